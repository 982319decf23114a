cmake_minimum_required(VERSION 3.25)
project(polyrate VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Verification and convergence studies for elliptic interface problems")

option(POLYRATE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(POLYRATE_BENCHMARKS "Build the benchmarks" OFF)
option(POLYRATE_PYTHON_MODULE "Build the Python module, even without the tests" OFF)
option(POLYRATE_INSTALL "Add the rules for installing" ${PROJECT_IS_TOP_LEVEL})
option(POLYRATE_NATIVE "Use this processor's vector instructions" ON)
option(POLYRATE_MPI "Deal cases out to MPI ranks, if MPI is found" ON)
option(POLYRATE_MULTIGRID "Build the engine of the multigrid solver, if hypre is found" ON)
option(POLYRATE_UNITY "Compile the sources of a folder together" ON)
option(POLYRATE_QUICK "Optimise only the numerics, for quick edits" OFF)
option(POLYRATE_WERROR "Treat warnings as errors" OFF)
option(POLYRATE_FUZZ "Build the targets of tests/fuzz with libFuzzer" OFF)
set(POLYRATE_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)
include(cmake/Layers.cmake)
include(cmake/Embed.cmake)
include(cmake/AddStudy.cmake)

add_subdirectory(core)
add_subdirectory(manufactured)
add_subdirectory(reports)
add_subdirectory(studies)
add_subdirectory(studies/api)

# Python could not load a module that needs a sanitizer's runtime.
if(POLYRATE_PYTHON_MODULE OR (POLYRATE_TESTS AND NOT POLYRATE_SANITIZE))
  add_subdirectory(studies/python)
endif()

if(POLYRATE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(POLYRATE_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()

if(POLYRATE_INSTALL)
  include(cmake/Install.cmake)
endif()
