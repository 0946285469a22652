PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

.PHONY: run test lint catalogue

run: $(READY)
	$(BIN)/forgalom serve $(ARGS)

test: $(READY)
	$(BIN)/pytest -n auto $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx --yes @biomejs/biome@2.6.11 check --error-on-warnings

# Adds new English texts to the Hungarian catalogue, and drops those no longer used.
catalogue: $(READY)
	$(BIN)/python tests/catalogue.py

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@
