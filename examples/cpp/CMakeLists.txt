# Builds on its own against an installed polyrate:
#   cmake -S . -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.25)
project(polyrate_example LANGUAGES CXX)

if(NOT TARGET polyrate::polyrate)
  find_package(polyrate 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)
enable_testing()

add_executable(solve_lambdas solve_lambdas.cpp)
target_link_libraries(solve_lambdas PRIVATE polyrate::polyrate)
add_test(NAME example_solve_lambdas COMMAND solve_lambdas)

add_executable(solve_solid solve_solid.cpp)
target_link_libraries(solve_solid PRIVATE polyrate::polyrate)
add_test(NAME example_solve_solid COMMAND solve_solid)

add_executable(own_solver_test own_solver_test.cpp)
target_link_libraries(own_solver_test PRIVATE polyrate::polyrate GTest::gtest_main)
add_test(NAME example_own_solver COMMAND own_solver_test)

polyrate_add_study(NAME example_smoke SUITE smoke)
