PYTHON ?= python3
BIN := .venv/bin
# The tests run ethsql within their own process, so they are given what its command sets for itself.
TUNED := GLIBC_TUNABLES=glibc.malloc.tcache_count=8192

.PHONY: demo docs test test-slow lint bench

demo: .venv/installed
	rm -rf build/demo
	$(BIN)/ethsql demo build/demo

test: .venv/installed-dev
	$(TUNED) $(BIN)/pytest --numprocesses 2 --dist loadfile

test-slow: .venv/installed-dev
	$(TUNED) $(BIN)/pytest -m slow

docs: .venv/installed
	$(BIN)/python tests/outline.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/python tests/lint_sql.py

DATA ?= ../shared/data
BENCH := $(BIN)/python benchmarks
# Each prints its figures, and fails if it misses its target. The dash lets the rest run.
# The package is compiled first, as pip does for a user's install.
bench: .venv/installed
	$(BIN)/python -m compileall -q ethsql
	rm -rf build/bench
	-$(BENCH)/tries.py $(DATA)
	-$(BENCH)/nation.py $(DATA)
	-$(BENCH)/long_run.py
	-$(BENCH)/ethpop.py --scaling
	-$(BENCH)/england_wales.py $(DATA) build/bench
	-$(BENCH)/publishing.py build/bench estimates
	-$(BENCH)/district.py $(DATA)
	-$(BENCH)/small_areas.py $(DATA)
	-$(BENCH)/projection.py $(DATA) build/bench/today
	-$(BENCH)/synthetic_country.py uk
	-$(BENCH)/replicates.py
	-$(BENCH)/quick_commands.py
	-$(BENCH)/loading.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
