# The optional engine of the multigrid solver. Only these two files link hypre and its MPI, and
# polyrate finds them when it runs.
set(POLYRATE_ENGINE_DIR ${PROJECT_BINARY_DIR}/libexec/polyrate)

# The glob makes a build notice when hypre is installed or removed.
file(GLOB hypre_headers CONFIGURE_DEPENDS /usr/include/hypre/HYPRE.h)
if(NOT EXISTS "${POLYRATE_HYPRE_INCLUDE}/HYPRE.h")
  unset(POLYRATE_HYPRE_INCLUDE CACHE)
endif()
find_path(POLYRATE_HYPRE_INCLUDE HYPRE.h PATH_SUFFIXES hypre)
find_library(POLYRATE_HYPRE HYPRE)
if(POLYRATE_MULTIGRID AND POLYRATE_HYPRE_INCLUDE AND POLYRATE_HYPRE)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(NOT (POLYRATE_MULTIGRID AND POLYRATE_HYPRE_INCLUDE AND POLYRATE_HYPRE AND MPI_CXX_FOUND))
  message(STATUS "Building without multigrid; 'make multigrid' brings it")
  file(REMOVE_RECURSE ${POLYRATE_ENGINE_DIR})
  return()
endif()

# MPI leaks by design, so the sanitizers stay out.
set_directory_properties(PROPERTIES COMPILE_OPTIONS "" LINK_OPTIONS "")

add_library(polyrate_boomer_amg OBJECT boomer_amg.cpp)
polyrate_make_shareable(polyrate_boomer_amg)
target_include_directories(polyrate_boomer_amg PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(polyrate_boomer_amg SYSTEM PUBLIC ${POLYRATE_HYPRE_INCLUDE})
target_link_libraries(polyrate_boomer_amg PUBLIC ${POLYRATE_HYPRE} MPI::MPI_CXX)

add_library(polyrate_hypre MODULE)
add_executable(polyrate_engine main.cpp)
foreach(target polyrate_boomer_amg polyrate_hypre polyrate_engine)
  polyrate_configure_target(${target})
endforeach()
target_link_libraries(polyrate_hypre PRIVATE polyrate_boomer_amg)
target_link_libraries(polyrate_engine PRIVATE polyrate_boomer_amg)
set_target_properties(polyrate_hypre PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${POLYRATE_ENGINE_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
set_target_properties(polyrate_engine PROPERTIES OUTPUT_NAME polyrate-hypre
  RUNTIME_OUTPUT_DIRECTORY ${POLYRATE_ENGINE_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(polyrate_engine polyrate_hypre)
add_dependencies(polyrate_core polyrate_engine)

if(POLYRATE_INSTALL)
  install(TARGETS polyrate_engine polyrate_hypre
          RUNTIME DESTINATION libexec/polyrate LIBRARY DESTINATION libexec/polyrate)
endif()
