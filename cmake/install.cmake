# The rules for `cmake --install`, and for the Debian package of the same files. An installation can
# be moved: ramify finds its module, and ramify-slurm finds ramify, relative to their own paths.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS ramify RUNTIME DESTINATION bin)
install(PROGRAMS apps/slurm/ramify-slurm DESTINATION bin)
if(TARGET ramify_oiio)
  install(TARGETS ramify_oiio LIBRARY DESTINATION lib/ramify)
endif()

if(TARGET ramify_editor)
  install(TARGETS ramify_editor RUNTIME DESTINATION lib/ramify)
endif()

install(TARGETS ramify_api EXPORT ramify LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY lib/api/include/ramify TYPE INCLUDE)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ramify)
install(EXPORT ramify NAMESPACE ramify:: FILE ramify-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(ramify-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/ramify-config-version.cmake DESTINATION ${package_folder})

foreach(program ramify ramify-slurm)
  configure_file(packaging/${program}.1 ${program}.1 @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES packaging/ramify.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
install(DIRECTORY scenes examples DESTINATION ${CMAKE_INSTALL_DATADIR}/ramify)

# The manual comes with the files that it links to, at the paths that they have in the checkout.
install(DIRECTORY docs scenes examples TYPE DOC)
install(FILES README.md CONTRIBUTING.md LICENSE environment.yml TYPE DOC)
foreach(folder lib/api/include lib/models/plants/tree/species)
  install(DIRECTORY ${folder}/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/${folder})
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The ramify authors" CACHE STRING "Who maintains the package")
set(CPACK_PACKAGE_DESCRIPTION
    "A CPU rasterizer draws short JSON scenes, to the same pixels on every machine.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, slurm-client")
include(CPack)
