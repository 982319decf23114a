# Settings for every target of the project: the compiler cache and the sanitizers.

if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  find_program(POLYRATE_CCACHE ccache)
  if(POLYRATE_CCACHE)
    # With paths relative to the checkout, copies of it share their cache entries.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${POLYRATE_CCACHE}
        CACHE STRING "What runs the compiler")
  endif()
endif()

if(POLYRATE_SANITIZE)
  add_compile_options(-fsanitize=${POLYRATE_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${POLYRATE_SANITIZE})
endif()

if(POLYRATE_FUZZ)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang" OR NOT POLYRATE_SANITIZE)
    message(FATAL_ERROR "POLYRATE_FUZZ needs clang++ and a sanitizer. Use the preset fuzz.")
  endif()
endif()
