# What `cmake --install` and the Debian package deliver.
include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Terrane)
write_basic_package_version_file(TerraneConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS terrane_shared EXPORT Terrane INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT Terrane NAMESPACE Terrane:: FILE TerraneConfig.cmake DESTINATION ${config_folder})
install(FILES ${PROJECT_BINARY_DIR}/TerraneConfigVersion.cmake DESTINATION ${config_folder})
install(DIRECTORY include/terrane TYPE INCLUDE)
if(NOT TERRANE_PROGRAM)
  return()
endif()

set(manual_page ${PROJECT_BINARY_DIR}/terrane.1)
set(completion ${PROJECT_BINARY_DIR}/terrane.bash)
add_custom_command(
  OUTPUT ${manual_page} ${completion}
  COMMAND terrane_cli describe --format man > ${manual_page}
  COMMAND terrane_cli describe --format bash > ${completion}
  DEPENDS terrane_cli
  COMMENT "Writing the manual page and bash completion"
  VERBATIM)
add_custom_target(manual ALL DEPENDS ${manual_page} ${completion})

install(TARGETS terrane_cli)
install(FILES ${manual_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME terrane)

set(documents ${CMAKE_INSTALL_DATADIR}/doc/terrane)
install(FILES LICENSE DESTINATION ${documents} RENAME copyright)
install(FILES ${maplibre}/LICENSE.txt DESTINATION ${documents} RENAME copyright.maplibre-gl)
install(DIRECTORY docs samples/recipes DESTINATION ${documents})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME terrane)
set(CPACK_PACKAGE_CONTACT "The Terrane contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Synthetic worlds as real GIS data")
set(CPACK_PACKAGE_DESCRIPTION
    "Makes islands, landscapes and planets as GeoTIFFs, a GeoPackage and web maps.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-linuxlibertine, fonts-open-sans")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-geopandas, python3-rasterio")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "qgis, gdal-bin")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
