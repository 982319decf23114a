find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
add_executable(polyrate_benchmarks ${sources})
polyrate_configure_target(polyrate_benchmarks)
target_link_libraries(polyrate_benchmarks PRIVATE
  polyrate_studies polyrate_startup polyrate_eigen benchmark::benchmark_main)

find_program(POLYRATE_PYTHON python3 HINTS /usr/bin REQUIRED)
add_custom_target(bench USES_TERMINAL
  COMMAND polyrate_benchmarks
  COMMAND ${POLYRATE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/whole_process.py
          $<TARGET_FILE:polyrate_cli>
  COMMAND ${POLYRATE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/linear_solvers.py
          $<TARGET_FILE:polyrate_cli>)
