# polyrate_add_study(NAME <test> SUITE <file or built-in>
#                    [ONLY <study>...] [OUTPUT <folder>] [BASELINE <results.json>] [JOBS <n>]
#                    [ALLOW_COMMANDS] [ARGS <argument>...])
#
# Adds a CTest test that runs a suite and fails unless every gate passes. SUITE and BASELINE are
# relative to the current source folder. OUTPUT is relative to the current build folder, and
# defaults to <test>.results. JOBS defaults to 1, as CTest runs tests side by side.
function(polyrate_add_study)
  cmake_parse_arguments(PARSE_ARGV 0 study "ALLOW_COMMANDS" "NAME;SUITE;OUTPUT;BASELINE;JOBS"
                        "ONLY;ARGS")
  if(NOT DEFINED study_NAME OR NOT DEFINED study_SUITE)
    message(FATAL_ERROR "polyrate_add_study needs NAME and SUITE")
  endif()
  if(DEFINED study_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "polyrate_add_study does not know: ${study_UNPARSED_ARGUMENTS}")
  endif()
  if(DEFINED study_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "polyrate_add_study needs a value for: ${study_KEYWORDS_MISSING_VALUES}")
  endif()
  if(NOT DEFINED study_OUTPUT)
    set(study_OUTPUT "${study_NAME}.results")
  endif()
  if(NOT DEFINED study_JOBS)
    set(study_JOBS 1)
  endif()
  cmake_path(ABSOLUTE_PATH study_OUTPUT BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

  set(arguments run "${study_SUITE}" -o "${study_OUTPUT}" -j "${study_JOBS}")
  foreach(study IN LISTS study_ONLY)
    list(APPEND arguments --only "${study}")
  endforeach()
  if(DEFINED study_BASELINE)
    list(APPEND arguments --baseline "${study_BASELINE}")
  endif()
  if(study_ALLOW_COMMANDS)
    list(APPEND arguments --allow-commands)
  endif()
  add_test(NAME "${study_NAME}" COMMAND polyrate::cli ${arguments} ${study_ARGS}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties("${study_NAME}" PROPERTIES LABELS polyrate PROCESSORS "${study_JOBS}")
endfunction()
