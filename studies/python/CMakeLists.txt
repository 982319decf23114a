# The package `polyrate`, in python/ of the build folder: the compiled module, beside links to the
# Python sources.

# Debian's own Python is the one that sees python3-* packages. pip names the one that runs it.
find_program(POLYRATE_PYTHON python3 HINTS /usr/bin REQUIRED)
set(Python3_EXECUTABLE ${POLYRATE_PYTHON})
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_path(POLYRATE_PYBIND11_INCLUDE pybind11/pybind11.h REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/polyrate)
file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
Python3_add_library(polyrate_python MODULE WITH_SOABI ${sources})
polyrate_configure_target(polyrate_python)
polyrate_compile_by_folder(polyrate_python)
target_include_directories(polyrate_python SYSTEM PRIVATE ${POLYRATE_PYBIND11_INCLUDE})
target_link_libraries(polyrate_python PRIVATE polyrate_studies)
# The cache tells builds apart by the identifier.
target_link_options(polyrate_python PRIVATE
  LINKER:--build-id LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(polyrate_python PROPERTIES
  OUTPUT_NAME _polyrate
  CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${package}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

file(GLOB stale ${package}/*.py)
file(REMOVE ${stale} ${package}/py.typed)
file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS polyrate/*.py polyrate/*.pyi polyrate/py.typed)
foreach(path IN LISTS files)
  cmake_path(GET path FILENAME name)
  file(CREATE_LINK ${path} ${package}/${name} SYMBOLIC)
endforeach()
