# Fails if an include points the wrong way: studies -> {manufactured, reports} -> core.
# The public headers may include none of them.
#   cmake -D SOURCE_DIR=CHECKOUT -P CheckIncludes.cmake
cmake_minimum_required(VERSION 3.25)

set(problems "")

function(check folder forbidden)
  file(GLOB_RECURSE files RELATIVE ${SOURCE_DIR}
       ${SOURCE_DIR}/${folder}/*.cpp ${SOURCE_DIR}/${folder}/*.hpp)
  foreach(file IN LISTS files)
    # A path with . or .. in it could reach any layer.
    file(STRINGS ${SOURCE_DIR}/${file} lines ENCODING UTF-8
         REGEX "^[ \t]*#[ \t]*include[ \t]*[\"<]((${forbidden}|tests|examples|\\.)/|[^\">]*\\.\\./)")
    foreach(line IN LISTS lines)
      string(APPEND problems "\n  ${file}: ${line}")
    endforeach()
  endforeach()
  set(problems "${problems}" PARENT_SCOPE)
endfunction()

check(core "manufactured|reports|studies|polyrate")
check(manufactured "reports|studies|polyrate")
check(reports "manufactured|studies|polyrate")
check(studies "tests")
check(studies/api/include "core|manufactured|reports|studies")

if(problems)
  message(FATAL_ERROR "These includes point the wrong way. They start at the top folder and go "
                      "studies -> {manufactured, reports} -> core.${problems}")
endif()
