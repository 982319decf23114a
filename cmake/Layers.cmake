# Builds the sources below the current folder as the static library polyrate_<layer>. The program,
# the public library and the Python module are built on top of the layers.
function(polyrate_add_layer layer)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "^(api|cli|python|linear/hypre)/")
  add_library(polyrate_${layer} STATIC ${sources})
  polyrate_configure_target(polyrate_${layer})
  polyrate_compile_by_folder(polyrate_${layer})
  polyrate_make_shareable(polyrate_${layer})
  target_include_directories(polyrate_${layer} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  add_dependencies(polyrate_${layer} polyrate_check_includes)
  if(POLYRATE_FUZZ)
    target_compile_options(polyrate_${layer} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# No layer is built while an include points the wrong way.
block()
  file(GLOB_RECURSE files CONFIGURE_DEPENDS
       core/*.?pp manufactured/*.?pp reports/*.?pp studies/*.?pp)
  set(script ${CMAKE_CURRENT_LIST_DIR}/CheckIncludes.cmake)
  add_custom_command(
    OUTPUT includes.checked
    COMMAND ${CMAKE_COMMAND} -D SOURCE_DIR=${PROJECT_SOURCE_DIR} -P ${script}
    COMMAND ${CMAKE_COMMAND} -E touch includes.checked
    DEPENDS ${files} ${script}
    COMMENT "Checking which way the includes point"
    VERBATIM)
  add_custom_target(polyrate_check_includes DEPENDS includes.checked)
endblock()
