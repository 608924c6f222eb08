pkg_check_modules(DRAWING REQUIRED IMPORTED_TARGET cairo-ft fontconfig harfbuzz libjpeg)
target_link_libraries(terrane PUBLIC PkgConfig::DRAWING)
