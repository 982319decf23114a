find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(ZLIB REQUIRED)

# Asked for a version, Eigen refuses any later major one.
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "polyrate needs Eigen 3.4 or later, but ${Eigen3_DIR} has ${Eigen3_VERSION}")
endif()

# The target has its namespace from yaml-cpp 0.8 on.
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

# These ship no CMake package on Debian 12.
find_path(POLYRATE_CHOLMOD_INCLUDE cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(POLYRATE_CHOLMOD cholmod REQUIRED)
find_path(POLYRATE_LZ4_INCLUDE lz4.h REQUIRED)
find_library(POLYRATE_LZ4 lz4 REQUIRED)
find_library(POLYRATE_OPENBLAS openblas REQUIRED)
find_path(POLYRATE_VORO_INCLUDE voro++/voro++.hh REQUIRED)
find_library(POLYRATE_VORO voro++ REQUIRED)
find_library(POLYRATE_XXHASH xxhash REQUIRED)
find_library(POLYRATE_JEMALLOC jemalloc)

# Headers only.
find_path(POLYRATE_UTF8CPP_INCLUDE utf8cpp/utf8.h REQUIRED)

if(POLYRATE_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
  find_path(POLYRATE_METIS_INCLUDE metis.h)
  find_library(POLYRATE_METIS metis)
endif()
