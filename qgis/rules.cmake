# The zip that QGIS installs holds one folder, named after the plugin. Its `library` is the Python
# package.
set(plugin_stage ${PROJECT_BINARY_DIR}/qgis_plugin)
set(plugin_zip ${PROJECT_BINARY_DIR}/terrane-qgis.zip)
file(GLOB plugin_files CONFIGURE_DEPENDS qgis/terrane/*.py qgis/terrane/*.svg)
configure_file(qgis/terrane/metadata.txt.in ${plugin_stage}/metadata.txt @ONLY)
list(APPEND plugin_files ${PROJECT_SOURCE_DIR}/LICENSE ${plugin_stage}/metadata.txt)
add_custom_command(
  OUTPUT ${plugin_zip}
  COMMAND ${CMAKE_COMMAND} -E rm -rf terrane
  COMMAND ${CMAKE_COMMAND} -E make_directory terrane/library
  COMMAND ${CMAKE_COMMAND} -E copy ${plugin_files} terrane
  COMMAND ${CMAKE_COMMAND} -E copy ${python_files} terrane/library
  COMMAND ${CMAKE_COMMAND} -E tar cf ${plugin_zip} --format=zip terrane
  WORKING_DIRECTORY ${plugin_stage}
  DEPENDS ${plugin_files} ${python_files}
  VERBATIM)
add_custom_target(qgis_plugin_zip ALL DEPENDS ${plugin_zip})

install(FILES ${plugin_zip} DESTINATION ${CMAKE_INSTALL_DATADIR}/terrane)
