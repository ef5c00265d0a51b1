"""Carries a dialect's talk over a link, one request at a time."""

import time
from typing import TypeVar

from radio.cat.dialect import NoAnswerError, RefusedError, Request, Talk
from radio.link import Bell, Link

T = TypeVar("T")
_MEMORY = 1024  # bytes; far longer than any answer


class Wire:
    def __init__(self, link: Link, bell: Bell, patience: float) -> None:
        self._link = link
        self._bell = bell
        self._patience = patience

    def run(self, talk: Talk[T]) -> T:
        try:
            request = next(talk)
            while True:
                try:
                    answer = self._exchange(request)
                except RefusedError as refusal:
                    request = talk.throw(refusal)
                else:
                    request = talk.send(answer)
        except StopIteration as end:
            result: T = end.value
            return result

    def close(self) -> None:
        self._link.close()

    def _exchange(self, request: Request) -> bytes:
        self._link.read(0, self._bell)  # what came before the question cannot answer it
        self._link.write(request.data)
        deadline = time.monotonic() + self._patience
        heard = b""
        while (left := deadline - time.monotonic()) > 0:
            heard = heard[-_MEMORY:] + self._link.read(left, self._bell)
            if (answer := request.find(heard)) is not None:
                return answer
        raise NoAnswerError("echo but no answer" if request.data in heard else "no answer")
