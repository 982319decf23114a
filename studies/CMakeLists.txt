polyrate_add_layer(studies)
polyrate_embed(polyrate_studies builtin_suite_files suites/*.yaml suites/*.csv)
target_link_libraries(polyrate_studies
  PUBLIC polyrate_manufactured polyrate_reports
  PRIVATE nlohmann_json::nlohmann_json TBB::tbb ${POLYRATE_XXHASH})
target_compile_definitions(polyrate_studies PRIVATE POLYRATE_VERSION="${PROJECT_VERSION}")

# The program's allocator and its start, which the benchmarks share. Sanitizers bring an allocator of their own.
add_library(polyrate_startup OBJECT cli/startup.cpp)
polyrate_configure_target(polyrate_startup)
if(POLYRATE_JEMALLOC AND NOT POLYRATE_SANITIZE)
  target_link_libraries(polyrate_startup PUBLIC ${POLYRATE_JEMALLOC})
endif()

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER program_sources EXCLUDE REGEX "/startup\\.cpp$")
add_executable(polyrate_cli ${program_sources})
add_executable(polyrate::cli ALIAS polyrate_cli)
polyrate_configure_target(polyrate_cli)
polyrate_compile_by_folder(polyrate_cli)
set_target_properties(polyrate_cli PROPERTIES
  EXPORT_NAME cli OUTPUT_NAME polyrate RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(polyrate_cli PRIVATE polyrate_studies polyrate_startup CLI11::CLI11)
# The cache tells builds apart by this identifier.
target_link_options(polyrate_cli PRIVATE LINKER:--build-id)
if(POLYRATE_MPI AND MPI_CXX_FOUND)
  target_link_libraries(polyrate_cli PRIVATE MPI::MPI_CXX)
  target_compile_definitions(polyrate_cli PRIVATE POLYRATE_WITH_MPI)
  if(POLYRATE_METIS AND POLYRATE_METIS_INCLUDE)
    target_include_directories(polyrate_cli SYSTEM PRIVATE ${POLYRATE_METIS_INCLUDE})
    target_link_libraries(polyrate_cli PRIVATE ${POLYRATE_METIS})
    target_compile_definitions(polyrate_cli PRIVATE POLYRATE_WITH_METIS)
  endif()
endif()
