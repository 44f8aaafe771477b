PYTHON ?= python3
SOURCES := pyproject.toml $(wildcard grammar/*.lark)

.PHONY: run test lint bench oracles clean

# Sample an example deck, with lhsdrv installed as a user would have it.
run: .venv-run/installed
	mkdir -p build/example
	cp docs/tutorial/cooling.lhs build/example
	cd build/example && ../../.venv-run/bin/lhsdrv cooling.lhs
	@echo "The sample is build/example/cooling.lsp, and the report build/example/cooling.lmo"

test: .venv/installed
	.venv/bin/python -m pytest

lint: .venv/installed
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports

bench: .venv/installed
	.venv/bin/python -m tests.benchmark $(CASES)

# The long simulations, and the comparisons with Dakota and OpenTURNS.
oracles: .venv/installed
	.venv/bin/pip install --quiet --editable ".[oracles]"
	.venv/bin/python -m pytest -m oracle

clean:
	rm -rf .venv .venv-run build grammar/*.tables

.venv-run/installed: $(SOURCES) $(shell find lhsdrv -name '*.py')
	$(PYTHON) -m venv .venv-run
	.venv-run/bin/pip install --quiet --disable-pip-version-check .
	touch $@

.venv/installed: $(SOURCES)
	$(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@
