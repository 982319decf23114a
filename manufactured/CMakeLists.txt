polyrate_add_layer(manufactured)
polyrate_embed(polyrate_manufactured builtin_problem_files problems/builtin/*.yaml
               equations/builtin/*.yaml)
target_link_libraries(polyrate_manufactured PUBLIC polyrate_core)
