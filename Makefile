export TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/marangoni
export PATH := $(TOOLS)/bin:$(CURDIR)/node_modules/.bin:$(PATH)
# The make that macOS ships looks commands up on the old PATH unless it goes through a shell.
SHELL := /usr/bin/env bash
PORT ?= 8080

.PHONY: serve build test lint test-native test-wasm test-browser test-engines bench bench-peer format setup-build setup-test
.NOTPARALLEL:

serve: setup-build
	trunk serve --port $(PORT)

build: setup-build
	trunk build

test: lint test-native test-wasm test-browser

lint: setup-test build
	cargo fmt --check
	rustfmt --check --edition 2024 .fuzz/formula.rs
	cargo clippy --locked --all-targets -- -D warnings
	cargo clippy --locked --all-targets --target wasm32-unknown-unknown -- -D warnings
	biome ci --error-on-warnings
	tsc

test-native:
	cargo test --locked

# The command is built first because this test compares its numbers with those of the wasm.
test-browser: setup-test build
	cargo test --locked --no-run
	playwright test

test-wasm: setup-test
	WASM_BINDGEN_TEST_WEBDRIVER_JSON=$(TOOLS)/webdriver.json wasm-pack test --headless --chrome --mode no-install --test wasm

test-engines: setup-test build
	@scripts/setup.sh engines
	tsx scripts/engines.ts

bench: setup-test build
	tsx benches/run.ts $(ONLY)

bench-peer: setup-test build
	@scripts/setup.sh peer
	tsx benches/run.ts race quadrants

format: setup-build
	cargo fmt
	biome check --write

setup-build setup-test:
	@scripts/setup.sh $(@:setup-%=%)
