# Installs the manual page and the shells' completions. The program prints them during the install,
# so they need no target of their own and are never older than it is.

# Installs, as `name` in `folder`, what the program prints for the further arguments.
function(polyrate_install_printed folder name)
  set(file "${PROJECT_BINARY_DIR}/help/${name}")
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/help")
  list(JOIN ARGN " " arguments)
  install(CODE "execute_process(COMMAND [[$<TARGET_FILE:polyrate_cli>]] ${arguments}
                                OUTPUT_FILE [[${file}]] COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES "${file}" DESTINATION "${folder}")
  # After an install by root, it would stand in the way of the owner's next one.
  install(CODE "file(REMOVE [[${file}]])")
endfunction()

# Under /usr, Debian's zsh looks in a folder of its own and not in the usual one.
set(zsh_functions site-functions)
if(CMAKE_INSTALL_PREFIX STREQUAL "/usr" AND EXISTS /etc/debian_version)
  set(zsh_functions vendor-completions)
endif()

set(data ${CMAKE_INSTALL_DATADIR})
polyrate_install_printed(${CMAKE_INSTALL_MANDIR}/man1 polyrate.1 man)
polyrate_install_printed(${data}/bash-completion/completions polyrate completion bash)
polyrate_install_printed(${data}/fish/vendor_completions.d polyrate.fish completion fish)
polyrate_install_printed(${data}/zsh/${zsh_functions} _polyrate completion zsh)
