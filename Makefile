PYTHON ?= python3
SOURCES := pyproject.toml $(wildcard grammar/*.lark)
# Before pip is asked, which would search for minutes for releases that suit an older Python.
CHECK_PYTHON = @$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit( \
	"lhsdrv needs Python 3.11 or later, but $(PYTHON) is %d.%d. " % sys.version_info[:2] \
	+ "Name another, as in: make $(MAKECMDGOALS) PYTHON=python3.12")'

.PHONY: run test lint bench oracles windows arm clean

# Sample an example deck, with lhsdrv installed as a user would have it.
run: .venv-run/installed
	mkdir -p build/example
	cp docs/tutorial/cooling.lhs build/example
	cd build/example && ../../.venv-run/bin/lhsdrv cooling.lhs
	@echo "The sample is build/example/cooling.lsp, and the report build/example/cooling.lmo"

test: .venv/installed
	.venv/bin/python -m pytest --numprocesses auto --maxprocesses 4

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

# The wheel, the tests and the recorded cases, under Wine and qemu. They need Debian on x86-64.
windows arm: .venv/installed
	tests/platforms/$@.sh $(TESTS)

clean:
	rm -rf .venv .venv-run build grammar/*.tables

.venv-run/installed: $(SOURCES) $(shell find lhsdrv -name '*.py')
	$(CHECK_PYTHON)
	$(PYTHON) -m venv .venv-run
	.venv-run/bin/pip install --quiet --disable-pip-version-check .
	touch $@

.venv/installed: $(SOURCES)
	$(CHECK_PYTHON)
	$(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@
