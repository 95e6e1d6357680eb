PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
NEWEST := build/newest-python
# tests/conftest.py forms the groups and puts them in order.
PYTEST := $(BIN)/pytest --numprocesses 2 --dist loadgroup --no-loadscope-reorder

export NO_MKDOCS_2_WARNING := 1
# The tests start hundreds of processes. Without bytecode, each would compile the package anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: catalog entries test lint site bench installed newest

# Recompute and check every entry, and build the site into build/site. The site is made from the pinned records, so the
# two run side by side.
catalog: $(READY)
	$(MAKE) --jobs 2 entries site

entries: $(READY)
	$(PYTEST) -m entries tests/catalog

site: $(READY)
	$(BIN)/mkdocs build --strict

test: $(READY)
	$(PYTEST) -m "not entries"

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python -m benchmarks $(BENCH)

# Try a built wheel and a git+file:// install, outside the checkout.
installed: $(READY)
	bash .ci/installed

# Run the tests of jobs and time limits on the newest Python that is installed, since processes differ between versions.
newest:
	python=$$(bash .ci/newest-python) && "$$python" -m venv --clear $(NEWEST)
	$(NEWEST)/bin/pip install --quiet --constraint constraints.txt --editable ".[dask]" pytest
	$(NEWEST)/bin/pytest tests/running tests/cli/test_endings.py

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[site,dask,dev]"
	touch $@
