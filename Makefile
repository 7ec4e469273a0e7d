# make run            reproduce Table 1, or run another command: make run ARGS="count x^2-2"
# make check          the quick part of make test, for after an edit: make check ARGS=sturm
# make test           every check and test; its parts are lint, test-rust and test-python
# make cross-check    the Rust tests on AArch64, under QEMU
# make mutants        weaken each error bound in turn, and see that a test fails
# make lock           bring the three lock files up to date with the manifests
# make bench          time zerocount beside its peers: make bench ARGS="table1 plot"
# make agree          compare the two methods on a million inputs, and ten million rows' roots with exact ones
# make install-check  build outside the checkout in three ways, and compare with the checkout
# Each installs what it needs and the machine lacks.

export PATH := $(PATH):$(CURDIR)/target/tools/bin

# .cargo/config.toml asks for x86-64-v3. Empty RUSTFLAGS override it on a CPU that lacks that.
CPU := $(shell rustc --print cfg -C target-cpu=native 2>/dev/null)
V3 := $(patsubst %,target_feature="%",avx2 bmi1 bmi2 f16c fma lzcnt movbe)
ifneq ($(filter target_arch="x86_64",$(CPU)),)
ifneq ($(filter-out $(CPU),$(V3)),)
export RUSTFLAGS :=
else
# Only here is there a second interval type to check: the portable one, of builds for any x86-64.
HAS_BOTH_INTERVALS := yes
endif
endif

CRATES := . python fuzz/.crate
HOST := $(shell rustc --print host-tuple 2>/dev/null)
# One folder and profile for all three crates, so that they share their dependencies. With --target,
# macros and build scripts get no RUSTFLAGS, and are shared with the Python package's build too.
ONCE := --locked --profile once --target $(HOST)
test lint test-rust test-python: export CARGO_TARGET_DIR := $(abspath $(or $(CARGO_TARGET_DIR),target))
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile

.PHONY: run check test lint format-check lint-python test-rust test-python cross-check mutants lock
.PHONY: bench agree install-check build-tools venv package
.NOTPARALLEL:

run: build-tools
	cargo run --release --locked -- $(or $(ARGS),table1)

# Shares its dependencies with make test, but compiles this package incrementally.
check: ONCE += $(addprefix --config profile.once.package.zerocount.,incremental=true codegen-units=256)
check: build-tools format-check lint-python
	cargo clippy $(ONCE) --all-targets -- -D warnings
	RUSTC_WORKSPACE_WRAPPER="$(CURDIR)/scripts/rustc-tests.sh" cargo test $(ONCE) --tests --quiet -- $(ARGS)

test: lint test-rust test-python

# CUSTOM_LIBFUZZER_PATH spares the build of libFuzzer, which needs a C++ compiler.
lint: build-tools format-check lint-python
	cargo clippy $(ONCE) --all-targets -- -D warnings
	cargo clippy $(ONCE) --no-default-features -- -D warnings $(if $(HAS_BOTH_INTERVALS),-C target-cpu=x86-64)
	PYO3_PYTHON="$(CURDIR)/$(BIN)/python" cargo clippy $(ONCE) --manifest-path python/Cargo.toml -- -D warnings
	CUSTOM_LIBFUZZER_PATH=./libnone.a cargo clippy $(ONCE) --manifest-path fuzz/.crate/Cargo.toml --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc $(ONCE) --no-deps

format-check: .venv/requirements-dev.txt
	@sh scripts/prepare.sh lint
	for crate in $(CRATES); do cargo fmt --check --manifest-path $$crate/Cargo.toml || exit; done
	$(BIN)/ruff format --check

lint-python: .venv/requirements-dev.txt
	$(BIN)/ruff check
	$(BIN)/mypy

test-rust: build-tools
	RUSTC_WORKSPACE_WRAPPER="$(CURDIR)/scripts/rustc-tests.sh" cargo test $(ONCE)
ifdef HAS_BOTH_INTERVALS
	RUSTC_WORKSPACE_WRAPPER="$(CURDIR)/scripts/rustc-tests-portable.sh" cargo test $(ONCE)
endif

test-python: build-tools .venv/requirements-dev.txt
	MATURIN_PEP517_ARGS="$(ONCE)" $(PIP) ./python
	$(BIN)/pytest python/tests

cross-check: build-tools
	@sh scripts/prepare.sh cross
	sh scripts/cross.sh test --no-fail-fast -- $(ARGS)

mutants: build-tools
	RUSTC_WORKSPACE_WRAPPER="$(CURDIR)/scripts/rustc-tests.sh" CARGO_FLAGS="$(ONCE)" sh scripts/mutants.sh $(ARGS)

lock:
	for crate in $(CRATES); do cargo update --workspace --manifest-path $$crate/Cargo.toml || exit; done

bench: package .venv/benches/requirements.txt
	$(BIN)/python benches/compare.py $(ARGS)

agree: build-tools
	ZEROCOUNT_EFFORT=1000 cargo test --release --locked --test line --test plane -- agreement::on_ short_rows_agree

install-check: build-tools .venv/benches/requirements.txt
	$(BIN)/python benches/compare.py install

build-tools:
	@sh scripts/prepare.sh build

venv:
	@sh scripts/prepare.sh python

package: build-tools .venv/requirements-dev.txt
	MATURIN_PEP517_ARGS=--locked $(PIP) ./python

# A copy of each list records that it is installed.
.venv/%.txt: %.txt | venv
	$(PIP) --requirement $<
	@mkdir -p $(@D) && cp $< $@
