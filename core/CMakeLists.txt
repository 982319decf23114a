# Eigen as we use it. Its own namespace keeps our copy, whose alignment follows our vector
# instructions, apart from one in a program that links us. Its fast square root is inexact, and
# g++ 12 warns falsely inside its own AVX-512 headers.
add_library(polyrate_eigen INTERFACE IMPORTED GLOBAL)
target_link_libraries(polyrate_eigen INTERFACE Eigen3::Eigen)
target_compile_definitions(polyrate_eigen INTERFACE Eigen=PolyrateEigen EIGEN_FAST_MATH=0)
target_compile_options(polyrate_eigen INTERFACE
  $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

polyrate_add_layer(core)
polyrate_embed(polyrate_core schema_files ${PROJECT_SOURCE_DIR}/docs/suite.schema.json)
target_include_directories(polyrate_core SYSTEM
  PRIVATE ${POLYRATE_CHOLMOD_INCLUDE} ${POLYRATE_LZ4_INCLUDE} ${POLYRATE_UTF8CPP_INCLUDE})
target_link_libraries(polyrate_core
  PUBLIC fmt::fmt
  PRIVATE $<BUILD_INTERFACE:polyrate_eigen> TBB::tbb pugixml::pugixml yaml-cpp::yaml-cpp ZLIB::ZLIB
          LibLZMA::LibLZMA ${POLYRATE_LZ4}
          nlohmann_json::nlohmann_json ${POLYRATE_CHOLMOD} ${POLYRATE_OPENBLAS} ${CMAKE_DL_LIBS})

add_subdirectory(linear/hypre)
