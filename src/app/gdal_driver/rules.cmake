# GDAL loads gdal_NAME.so from its plugin folder and calls GDALRegister_NAME.
add_library(gdal_TERRANE MODULE)
terrane_sources(gdal_TERRANE app/gdal_driver)
set_target_properties(gdal_TERRANE PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden)
target_link_libraries(gdal_TERRANE PRIVATE terrane_app)
# One virtual function is declared in both of the forms that GDAL has given it.
target_compile_options(gdal_TERRANE PRIVATE -Wno-inconsistent-missing-override)
# Every GDAL program loads the plugin, so it hides the library and needs only what it calls. It
# is never unloaded, as its worker threads outlive GDAL's own clean-up.
if(NOT APPLE)
  target_link_options(gdal_TERRANE PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed
                      LINKER:-z,nodelete)
endif()

set(TERRANE_GDAL_PLUGIN_DIR ${CMAKE_INSTALL_LIBDIR}/gdalplugins
    CACHE STRING "Where to install the GDAL driver, relative to the prefix")
install(TARGETS gdal_TERRANE LIBRARY DESTINATION ${TERRANE_GDAL_PLUGIN_DIR})
