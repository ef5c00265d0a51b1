PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench picture

run: .venv/run-ready
	@$(BIN)/cooee $(ARGS)

test: .venv/dev-ready
	$(BIN)/pytest -n auto $(ARGS)

lint: .venv/dev-ready
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/dev-ready
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python benchmarks/beside_tlf.py $(ARGS)

picture: .venv/dev-ready
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python benchmarks/picture.py docs/screen.svg

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/run-ready: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/dev-ready: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/run-ready
