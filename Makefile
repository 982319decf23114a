# Short ways in to the CMake build. Each goal first installs the packages that it lacks.
#   make           builds build/polyrate
#   make paper     also regenerates the paper's tables, in results/
#   make multigrid builds it with the engine for large cases, which needs hypre and MPI
#   make python    builds the Python package, in build/python/
#   make test      builds and runs the tests
#   make bench     builds and runs the benchmarks
#   make package   builds a .deb, in build-package/
#   make lint      checks the style of all code
#   make clean     removes what the preset has built

# One of CMakePresets.json.
PRESET ?= default
# With SETUP=no, nothing is installed.
SETUP ?= yes
# A job for each core and each 2 GiB of memory, and at most 16.
JOBS ?= $(shell awk -v cores="$$(nproc)" '/^MemTotal/ { n = int($$2 / 2097152); \
  if (n > cores) n = cores; if (n > 16) n = 16; print (n < 1 ? 1 : n) }' /proc/meminfo \
  2>/dev/null || echo 2)

BUILD = $(if $(filter default,$(PRESET)),build,build-$(PRESET))
setup = $(if $(filter no,$(SETUP)),,@tools/setup $(1) $(if $(filter clang fuzz,$(PRESET)),clang))
build = cmake --build --preset $(PRESET) -j $(JOBS)

.PHONY: all paper multigrid python test bench package lint clean
.NOTPARALLEL:

all:
	$(call setup,build)
	@test -f $(BUILD)/build.ninja || \
	  cmake --preset $(PRESET) -DPOLYRATE_TESTS=OFF -DPOLYRATE_BENCHMARKS=OFF
	$(build) --target polyrate_cli polyrate_api

paper: all
	$(BUILD)/polyrate run paper

multigrid:
	$(call setup,build multigrid)
	@test ! -f $(BUILD)/build.ninja || cmake --preset $(PRESET) -DPOLYRATE_MULTIGRID=ON
	@$(MAKE) --no-print-directory all

python:
	$(call setup,build python)
	cmake --preset $(PRESET) -DPOLYRATE_PYTHON_MODULE=ON \
	  $(if $(wildcard $(BUILD)/build.ninja),,-DPOLYRATE_TESTS=OFF)
	$(build) --target polyrate_python

test:
	$(call setup,build multigrid python test package $(if $(filter ci,$(PRESET)),bench))
	cmake --preset $(PRESET) -DPOLYRATE_TESTS=ON
	$(build)
	ctest --preset $(PRESET) -j $(JOBS)

bench:
	$(call setup,build multigrid bench)
	cmake --preset $(PRESET) -DPOLYRATE_BENCHMARKS=ON \
	  $(if $(wildcard $(BUILD)/build.ninja),,-DPOLYRATE_TESTS=OFF)
	$(build) --target bench

package: override PRESET = package
package:
	$(call setup,build package)
	cmake --preset $(PRESET)
	$(build)
	cpack --preset $(PRESET)

lint: override PRESET = ci
lint:
	$(call setup,build multigrid python test bench lint)
	cmake --preset $(PRESET)
	tools/lint $(BUILD) $(JOBS)

clean:
	cmake -E rm -rf "$(BUILD)"
