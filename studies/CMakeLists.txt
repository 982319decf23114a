polyrate_add_layer(studies)
polyrate_embed(polyrate_studies builtin_suite_files suites/*.yaml suites/*.csv)
target_link_libraries(polyrate_studies
  PUBLIC polyrate_manufactured polyrate_reports
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json TBB::tbb ${POLYRATE_XXHASH})
