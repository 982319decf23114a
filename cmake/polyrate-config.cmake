# Gives the library polyrate::polyrate, the program polyrate::cli and polyrate_add_study().
include("${CMAKE_CURRENT_LIST_DIR}/polyrate-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/AddStudy.cmake")
