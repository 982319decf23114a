find_package(GTest REQUIRED)
include(GoogleTest)

# One program for the *_test.cpp files of each folder: tests/core/mesh gives test_core_mesh.
foreach(layer core manufactured reports studies)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
       ${layer}/*_test.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    string(REPLACE "/" "_" program "test_${folder}")
    if(NOT TARGET ${program})
      add_executable(${program})
      polyrate_configure_target(${program})
      # The code under test is optimised; the tests themselves compile three times faster without.
      target_compile_options(${program} PRIVATE -O0)
      target_compile_definitions(${program} PRIVATE POLYRATE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
      target_link_libraries(${program} PRIVATE polyrate_${layer} polyrate_eigen GTest::gtest_main)
      gtest_discover_tests(${program} DISCOVERY_MODE PRE_TEST)
    endif()
    target_sources(${program} PRIVATE ${source})
  endforeach()
endforeach()
# The public interface is tested through the shared library, as its users see it.
set_property(TARGET test_studies_api PROPERTY LINK_LIBRARIES polyrate::polyrate GTest::gtest_main)
target_include_directories(test_studies_api PRIVATE ${PROJECT_SOURCE_DIR})

add_subdirectory(fuzz)
add_subdirectory(promises)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/cpp examples)
foreach(example solve_lambdas solve_solid own_solver_test)
  polyrate_configure_target(${example})
endforeach()

# One CTest entry for each test_*.py. Debian's own Python is the one that sees python3-* packages.
find_program(POLYRATE_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
if(NOT TARGET polyrate_python)
  list(FILTER scripts EXCLUDE REGEX "^studies/python/")
endif()
foreach(script IN LISTS scripts)
  add_test(NAME ${script} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
           COMMAND ${POLYRATE_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${script})
  set_tests_properties(${script} PROPERTIES
    ENVIRONMENT "POLYRATE_BUILD=${PROJECT_BINARY_DIR};POLYRATE_SANITIZE=${POLYRATE_SANITIZE}")
endforeach()
