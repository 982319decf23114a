# Gives a target the project's language level, warnings and floating-point rules.
function(polyrate_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # Fused multiply-adds would make cross(a, b) differ from -cross(b, a) in geometric tests.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    -ffp-contract=off -fno-math-errno
    $<$<BOOL:${POLYRATE_WERROR}>:-Werror>
    $<$<BOOL:${POLYRATE_NATIVE}>:-march=native>
    # A parent project may name no build type, and the solver is of no use unoptimised.
    $<$<CONFIG:>:-O2>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees an overlap in "literal" + std::string where there is none.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Makes a target's code fit for libpolyrate.so, at no cost to inlining.
function(polyrate_make_shareable target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# ccache knows a unit by its path from the top build folder, so a parent project that sets this to
# its own shares the entries of a plain checkout.
set(POLYRATE_UNITS_DIR ${PROJECT_BINARY_DIR} CACHE PATH "Where the generated units of compilation go")
mark_as_advanced(POLYRATE_UNITS_DIR)

include(${CMAKE_CURRENT_LIST_DIR}/Precompiled.cmake)

# The optimisation that the code of a folder repays: an option, or nothing for the build type's own.
function(polyrate_folder_optimisation folder result)
  set(numerics "^core/(field|hybrid|linear|methods|polynomial)|^manufactured/formula")
  set(meshing "^core/(geometry|mesh$|mesh/(curved|refinement|regions|repair/solids)|parallel)")
  string(APPEND meshing "|^manufactured/meshes")
  set(run_once "^studies/(cli|data|python|suite)|^manufactured/export|^core/diagnostics")
  if(folder MATCHES "${numerics}|${meshing}" OR POLYRATE_SANITIZE)
    set(quick -O2)
    set(release "")
  else()
    set(quick -O0)
    set(release -O2)
    if(folder MATCHES "${run_once}")
      set(release -O1)
    endif()
  endif()
  if(POLYRATE_QUICK)
    set(${result} ${quick} PARENT_SCOPE)
  else()
    set(${result} "$<$<CONFIG:Release>:${release}>" PARENT_SCOPE)
  endif()
endfunction()

# Compiles a target's sources a folder at a time, so that headers are parsed and templates are
# optimised once for each.
function(polyrate_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(RELATIVE_PATH path BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    cmake_path(GET path PARENT_PATH folder)
    polyrate_folder_optimisation(${folder} optimisation)
    if(POLYRATE_UNITY)
      set_property(SOURCE ${source} PROPERTY HEADER_FILE_ONLY ON)
      string(MAKE_C_IDENTIFIER ${folder} name)
      set(source ${POLYRATE_UNITS_DIR}/unity/${name}.cpp)
      if(NOT name IN_LIST units)
        list(APPEND units ${name})
        polyrate_use_precompiled(${target} ${source} ${optimisation} ${name}_text)
      endif()
      string(APPEND ${name}_text "#include \"${path}\"  // NOLINT\n")
    endif()
    set_property(SOURCE ${source} PROPERTY COMPILE_OPTIONS ${optimisation})
  endforeach()
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  foreach(name IN LISTS units)
    file(GENERATE OUTPUT ${POLYRATE_UNITS_DIR}/unity/${name}.cpp CONTENT "${${name}_text}")
    target_sources(${target} PRIVATE ${POLYRATE_UNITS_DIR}/unity/${name}.cpp)
  endforeach()
endfunction()
