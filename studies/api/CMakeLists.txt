# libpolyrate.so. It holds the layers and hides them, so its users need none of our dependencies'
# headers.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
file(GLOB headers CONFIGURE_DEPENDS include/polyrate/*.hpp)
add_library(polyrate_api SHARED ${sources})
add_library(polyrate::polyrate ALIAS polyrate_api)
polyrate_configure_target(polyrate_api)
polyrate_compile_by_folder(polyrate_api)
target_sources(polyrate_api PUBLIC FILE_SET HEADERS BASE_DIRS include FILES ${headers})
target_link_libraries(polyrate_api PRIVATE polyrate_studies)
target_link_options(polyrate_api PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(polyrate_api PROPERTIES
  EXPORT_NAME polyrate
  OUTPUT_NAME polyrate
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  INTERFACE_COMPILE_FEATURES cxx_std_17
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
