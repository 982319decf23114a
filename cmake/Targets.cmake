# Gives a target the project's language level, warnings and floating-point rules.
function(polyrate_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # Fused multiply-adds would make cross(a, b) differ from -cross(b, a) in geometric tests.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    -ffp-contract=off -fno-math-errno
    $<$<BOOL:${POLYRATE_WERROR}>:-Werror>
    $<$<BOOL:${POLYRATE_NATIVE}>:-march=native>)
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

# Builds the sources below the current folder as the static library polyrate_<layer>. The program
# and the public library are built on top of the layers.
function(polyrate_add_layer layer)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "^(api|cli)/")
  add_library(polyrate_${layer} STATIC ${sources})
  polyrate_configure_target(polyrate_${layer})
  polyrate_make_shareable(polyrate_${layer})
  target_include_directories(polyrate_${layer} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
endfunction()
