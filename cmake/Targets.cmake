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
