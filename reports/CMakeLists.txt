polyrate_add_layer(reports)
polyrate_embed(polyrate_reports page_styles page/*.css)
target_link_libraries(polyrate_reports
  PUBLIC polyrate_core
  PRIVATE nlohmann_json::nlohmann_json PNG::PNG)
