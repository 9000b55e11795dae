# Installs the component "program", which is all that the Debian package holds.
set(resources ${CMAKE_CURRENT_LIST_DIR})
set(CMAKE_INSTALL_DOCDIR ${CMAKE_INSTALL_DATADIR}/doc/mixtube)

configure_file(${resources}/mixtube.1.in mixtube.1 @ONLY)
execute_process(COMMAND gzip -9nkf ${PROJECT_BINARY_DIR}/mixtube.1 COMMAND_ERROR_IS_FATAL ANY)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS mixtube RUNTIME COMPONENT program)
install(FILES ${resources}/mixtube.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${resources}/mixtube-mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages RENAME mixtube.xml)
install(FILES ${resources}/mixtube.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${resources}/mixtube.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/128x128/apps)
install(FILES ${resources}/case.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/mixtube)
install(DIRECTORY presets ${resources}/lessons DESTINATION ${CMAKE_INSTALL_DATADIR}/mixtube)  # as examples to copy
install(FILES ${PROJECT_BINARY_DIR}/mixtube.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${resources}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
# Help reads the manual, so it does not go under doc, which some systems leave out. A link there leads to it.
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/mixtube/manual)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/mixtube/manual)
file(CREATE_LINK ../../mixtube/manual ${PROJECT_BINARY_DIR}/manual-link SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/manual-link DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME manual)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME mixtube)
set(CPACK_PACKAGE_CONTACT "The MixTube maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Runs the QGD and QHD regularized schemes live, beside the exact solution,
with lessons, parameter studies, and export of figures and movies.")
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} ${PROJECT_NAME} program /)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, shared-mime-info, desktop-file-utils, fonts-inter, fonts-dejavu-core, fonts-dejavu-extra")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ffmpeg)
include(CPack)
