# The standard library and fmt, precompiled by g++: parsing them is a third of a typical unit's cost.
# target_precompile_headers() would put the result on the command line, where clang-tidy rejects it,
# and would build it again for each target. Here g++ finds it through a plain #include.

# g++ passes over a precompiled header whose options differ from the unit's, so both get these.
function(polyrate_match_precompiled target)
  target_compile_options(${target} PRIVATE -fPIC -fpch-preprocess)
  if(CMAKE_CXX_COMPILER_LAUNCHER MATCHES ccache)
    set_property(TARGET ${target} PROPERTY CXX_COMPILER_LAUNCHER
      env CCACHE_SLOPPINESS=pch_defines,time_macros ${CMAKE_CXX_COMPILER_LAUNCHER})
  endif()
endfunction()

# Adds the target polyrate_precompiled_<kind>, which builds precompiled/<kind>.hpp.gch.
function(polyrate_add_precompiled kind)
  set(headers algorithm array chrono cmath filesystem functional map memory mutex numeric optional
              set span string vector fmt/format.h)
  list(TRANSFORM headers REPLACE ".+" "#include <\\0>\n")
  string(JOIN "" text ${headers})
  set(header ${POLYRATE_UNITS_DIR}/precompiled/${kind}.hpp)
  file(CONFIGURE OUTPUT ${header} CONTENT "${text}")

  set(object polyrate_precompiled_${kind}_object)
  add_library(${object} OBJECT ${header})
  set_property(SOURCE ${header} PROPERTY LANGUAGE CXX)
  polyrate_configure_target(${object})
  polyrate_match_precompiled(${object})
  target_compile_options(${object} PRIVATE -x c++-header ${ARGN})
  target_link_libraries(${object} PRIVATE fmt::fmt)
  add_custom_command(
    OUTPUT ${header}.gch
    COMMAND ${CMAKE_COMMAND} -E create_symlink $<TARGET_OBJECTS:${object}> ${header}.gch
    DEPENDS ${object} $<TARGET_OBJECTS:${object}>
    VERBATIM)
  add_custom_target(polyrate_precompiled_${kind} DEPENDS ${header}.gch)
endfunction()

# Sets `opening` to the lines with which `unit`, a source of `target`, must start.
function(polyrate_use_precompiled target unit optimisation opening)
  set(kind standard)
  if(optimisation STREQUAL -O0)
    set(kind unoptimised)
  endif()
  if(NOT TARGET polyrate_precompiled_${kind})
    return()
  endif()
  polyrate_match_precompiled(${target})
  add_dependencies(${target} polyrate_precompiled_${kind})
  set_property(SOURCE ${unit} PROPERTY OBJECT_DEPENDS
    ${POLYRATE_UNITS_DIR}/precompiled/${kind}.hpp.gch)
  set(${opening} "#ifndef __clang__\n#include \"../precompiled/${kind}.hpp\"\n#endif\n" PARENT_SCOPE)
endfunction()

if(POLYRATE_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  polyrate_add_precompiled(standard)
  if(POLYRATE_QUICK)
    polyrate_add_precompiled(unoptimised -O0)
  endif()
endif()
