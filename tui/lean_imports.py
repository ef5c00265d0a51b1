"""Imports asyncio and Textual without the parts that Cooee's screen never uses, which a small Pi would wait for."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType

_UNUSED = (
    *("textual.command", "textual.widgets._toast"),  # the command palette and notifications
    *("textual.markup", "rich.markup", "pickle"),  # markup and links
    *("textual.css._help_text", "difflib", "rich.panel", "rich.table", "rich.tree"),  # help for programmers
    "mimetypes",  # downloads
)


def import_for_the_screen() -> None:
    """Whatever does need one of those parts can still import it later."""
    with _standing_in({"ssl": None}):  # asyncio does without it if it finds none.
        import_module("asyncio")
    with _standing_in({name: _Deferred(name) for name in _UNUSED}):
        import_module("textual.app")


class _Deferred(ModuleType):
    """Stands in for a module. Each name in it is an empty class, and calling that imports and calls the real thing."""

    def __getattr__(self, name: str) -> type:
        if name.startswith("__"):
            raise AttributeError(name)

        def call(_: type, *arguments: object, **named: object) -> object:
            _stand_down(self.__name__, self)  # Another version of a library may call it as it is imported.
            return getattr(import_module(self.__name__), name)(*arguments, **named)

        return type(name, (), {"__new__": call})


@contextmanager
def _standing_in(modules: Mapping[str, ModuleType | None]) -> Iterator[None]:
    absent = {name: module for name, module in modules.items() if name not in sys.modules}
    sys.modules.update(absent)  # type: ignore[arg-type]
    try:
        yield
    finally:
        for name, module in absent.items():
            _stand_down(name, module)


def _stand_down(name: str, stand_in: ModuleType | None) -> None:
    if name in sys.modules and sys.modules[name] is stand_in:
        del sys.modules[name]
