polyrate_add_layer(manufactured)
polyrate_embed(polyrate_manufactured builtin_problem_files problems/builtin/*.yaml
               equations/builtin/*.yaml)
target_include_directories(polyrate_manufactured SYSTEM PRIVATE ${POLYRATE_VORO_INCLUDE})
target_link_libraries(polyrate_manufactured PUBLIC polyrate_core PRIVATE ${POLYRATE_VORO})
