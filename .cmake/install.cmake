include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/ridley)

install(DIRECTORY include/ridley TYPE INCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
install(TARGETS ridley EXPORT ridley-targets)
install(EXPORT ridley-targets NAMESPACE ridley:: DESTINATION ${package_dir})

# Later releases keep the API, so find_package accepts the requested version and any newer one.
write_basic_package_version_file(ridley-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES .cmake/ridley-config.cmake .cmake/compiled.cmake ${PROJECT_BINARY_DIR}/ridley-config-version.cmake
        DESTINATION ${package_dir})

# The include path is relative to the .pc file, so that an archive works wherever it is unpacked.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(.cmake/ridley.pc.in ridley.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/ridley.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(RIDLEY_BUILD_CLI)
    install(TARGETS ridley-cli)
    install(FILES examples/cli/ridley.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

if(top_level)
    set(CPACK_GENERATOR TGZ DEB)
    set(CPACK_PACKAGE_CONTACT "The Ridley maintainers")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev (>= 1.74)")
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    include(CPack)
endif()
