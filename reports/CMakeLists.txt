polyrate_add_layer(reports)
target_link_libraries(polyrate_reports
  PUBLIC polyrate_core
  PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)
