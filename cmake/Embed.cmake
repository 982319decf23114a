# Compiles the files that match `pattern` into `target`, as the function
#   std::span<const EmbeddedFile> polyrate::<function>();
# Files come sorted by name. Editing, adding or removing one configures the build again.
function(polyrate_embed target function pattern)
  file(GLOB files CONFIGURE_DEPENDS ${pattern} ${ARGN})
  list(SORT files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(path IN LISTS files)
    cmake_path(GET path FILENAME name)
    file(READ ${path} text)
    string(APPEND entries "      {\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embedded.cpp.in ${source} @ONLY)
  target_sources(${target} PRIVATE ${source})
endfunction()
