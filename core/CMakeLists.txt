polyrate_add_layer(core)
target_include_directories(polyrate_core SYSTEM PRIVATE ${POLYRATE_CHOLMOD_INCLUDE})
target_link_libraries(polyrate_core
  PUBLIC fmt::fmt
  PRIVATE Eigen3::Eigen TBB::tbb pugixml::pugixml yaml-cpp ZLIB::ZLIB
          ${POLYRATE_CHOLMOD} ${POLYRATE_OPENBLAS} ${CMAKE_DL_LIBS})
