PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
READY := .venv/.ready

.PHONY: book serve lab test test-install bench

book: $(READY)
	$(BIN)/companion build . $(BUILD_FLAGS)

serve: book
	$(BIN)/python -m http.server -b 127.0.0.1 -d _build/html $(PORT)

# Containers often run as root, which Jupyter otherwise refuses.
lab: $(READY)
	$(BIN)/jupyter lab --allow-root notebooks

test: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/pytest -n 2

test-install: $(READY)
	$(BIN)/pytest -n 2 -m install

bench: $(READY)
	$(BIN)/python tests/benchmark.py

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11+ is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -c constraints.txt -e ".[dev]"
	touch $@
