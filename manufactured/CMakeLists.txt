polyrate_add_layer(manufactured)
polyrate_embed(polyrate_manufactured builtin_problem_files problems/*.yaml)
target_link_libraries(polyrate_manufactured PUBLIC polyrate_core PRIVATE Boost::headers)
