PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PYTEST_FLAGS ?= -n auto

# A strict editable install links each file, which mypy and editors need; it is repeated when the list of files changes.
SOURCES := $(sort $(shell find compat algorithms reference_cases tools -type f -not -path '*/__pycache__/*'))
STATE := $(shell { echo $(SOURCES); cat pyproject.toml; } | cksum | cut -d ' ' -f 1)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --config-settings editable_mode=strict

# The tests start Python hundreds of times.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint bench docs clean

demo: $(VENV)/core-$(STATE)
	$(BIN)/optimcompat demo

test: $(VENV)/test-$(STATE)
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest $(PYTEST_FLAGS)

lint: $(VENV)/test-$(STATE)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p optimcompat
	$(BIN)/lint-imports

bench: $(VENV)/bench-$(STATE)
	$(BIN)/optimcompat bench

docs: $(VENV)/core-$(STATE)
	$(BIN)/python -m optimcompat.tools.options_page docs/options.md

clean:
	rm -rf .venv build dist *.egg-info

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/core-$(STATE): | $(BIN)/python
	$(INSTALL) -e .
	@rm -f $(VENV)/core-* && touch $@

$(VENV)/test-$(STATE): | $(BIN)/python
	$(INSTALL) -e '.[test,lint]'
	@rm -f $(VENV)/test-* && touch $@

$(VENV)/bench-$(STATE): | $(BIN)/python
	$(INSTALL) -e '.[bench]'
	@rm -f $(VENV)/bench-* && touch $@
