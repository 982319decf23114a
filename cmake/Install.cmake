include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(POLYRATE_CONFIG_DIR ${CMAKE_INSTALL_LIBDIR}/cmake/polyrate)

install(TARGETS polyrate_cli polyrate_api EXPORT polyrate-targets FILE_SET HEADERS)
install(EXPORT polyrate-targets NAMESPACE polyrate:: DESTINATION ${POLYRATE_CONFIG_DIR})
write_basic_package_version_file(polyrate-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/polyrate-config.cmake cmake/AddStudy.cmake
              ${PROJECT_BINARY_DIR}/polyrate-config-version.cmake
        DESTINATION ${POLYRATE_CONFIG_DIR})
install(FILES docs/suite.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/polyrate)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE PATTERN results EXCLUDE)
include(${CMAKE_CURRENT_LIST_DIR}/InstallHelp.cmake)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The polyrate project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Runs convergence studies from a YAML file, with a weak Galerkin solver on any
polygon mesh or with your own, and gives tables, plots and an exit status.
Holds the program, the C++ library and its CMake package.")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  # Loaded only for an XDMF file, so no link shows it.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libhdf5-103-1)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, libgtest-dev, openmpi-bin")
  include(CPack)
endif()
