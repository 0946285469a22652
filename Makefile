PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt --editable
RUNNABLE := .venv/runnable
READY := .venv/ready
SUMO := .venv/sumo

.PHONY: run test stress lint bench catalogue reference

run: $(RUNNABLE)
	$(BIN)/forgalom serve $(ARGS)

test: $(READY)
	$(BIN)/pytest -n auto --dist worksteal $(ARGS)

# A longer search than the tests make, on other seeds. See docs/stress.md.
RUNS ?= 70
SEED ?= 1000
stress: $(READY)
	status=0; for line in 155 140 80 35 48; do \
		echo "Line $$line"; $(BIN)/forgalom stress $$line --runs $(RUNS) --seed $(SEED) || status=1; \
	done; exit $$status

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx --yes @biomejs/biome@2.6.11 check --error-on-warnings

# ARGS names the benchmarks to run, or says --quick. See docs/performance.md.
bench: $(READY) $(SUMO)/ready
	SUMO_PYTHON=$(SUMO)/bin/python $(BIN)/python -m benchmarks $(ARGS)

# Adds new English texts to the Hungarian catalogue, and drops those no longer used.
catalogue: $(READY)
	$(BIN)/python tests/catalogue.py

# Writes docs/commands.md from the code.
reference: $(READY)
	$(BIN)/python tests/reference.py

$(RUNNABLE): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) '.[optimise]'
	touch $@

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) '.[dev]'
	touch $@ $(RUNNABLE)

# SUMO is only a yardstick, so it has an environment of its own.
$(SUMO)/ready: benchmarks/requirements.txt
	$(PYTHON) -m venv $(SUMO)
	$(SUMO)/bin/pip install --quiet --requirement $<
	touch $@
