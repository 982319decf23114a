# A user's program of release 0.1 still compiles, as C++17, and passes.
add_executable(test_promises release_0_1/program.cpp)
set_target_properties(test_promises PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
target_compile_options(test_promises PRIVATE -O0)
target_link_libraries(test_promises PRIVATE polyrate::polyrate GTest::gtest_main)
# It writes beside its files, so it runs among copies of them.
file(COPY release_0_1 DESTINATION . PATTERN stored EXCLUDE)
gtest_discover_tests(test_promises DISCOVERY_MODE PRE_TEST
                     WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/release_0_1)
