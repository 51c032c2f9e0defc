export TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/marangoni
export PATH := $(TOOLS)/bin:$(CURDIR)/node_modules/.bin:$(PATH)
# The make that macOS ships looks commands up on the old PATH unless it goes through a shell.
SHELL := /usr/bin/env bash
PORT ?= 8080
SETUPS := $(addprefix setup-,rust build lint browser wasm-pack documents engines peer)

.PHONY: serve build test lint test-native test-wasm test-browser test-documents test-engines bench bench-peer format setup-test $(SETUPS)
.NOTPARALLEL:

serve: setup-build
	trunk serve --port $(PORT)

build: setup-build
	trunk build

test: lint test-native test-wasm test-browser

lint: build setup-lint
	cargo fmt --check
	rustfmt --check --edition 2024 .fuzz/*.rs
	cargo clippy --locked --all-targets -- -D warnings
	cargo clippy --locked --all-targets --target wasm32-unknown-unknown -- -D warnings
	biome ci --error-on-warnings
	tsc

test-native: setup-rust
	cargo test --locked

# The command is built first because this test compares its numbers with those of the wasm.
test-browser: setup-browser build
	cargo test --locked --no-run
	playwright test --grep-invert @documents

test-wasm: setup-wasm-pack setup-browser
	WASM_BINDGEN_TEST_WEBDRIVER_JSON=$(TOOLS)/webdriver.json wasm-pack test --headless --chrome --mode no-install --test wasm

# The tests that need TeX or MkDocs. TeX is installed for the whole system, so `make test` leaves them out.
test-documents: setup-documents setup-browser build
	cargo test --locked --test solver latex:: -- --ignored
	playwright test --grep @documents

test-engines: setup-engines build
	tsx scripts/engines.ts

bench: setup-browser build
	tsx benches/run.ts $(ONLY)

bench-peer: setup-peer setup-browser build
	tsx benches/run.ts race raceOverBed quadrants

format: setup-lint
	cargo fmt
	biome check --write

setup-test: setup-rust setup-build setup-lint setup-browser setup-wasm-pack

$(SETUPS):
	@scripts/setup.sh $(@:setup-%=%)
