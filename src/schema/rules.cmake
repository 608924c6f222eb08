# Lists the files of the catalogue, as layer_files.hpp and raster_files.hpp.
foreach(kind layer raster)
  file(GLOB files RELATIVE ${PROJECT_SOURCE_DIR}/src CONFIGURE_DEPENDS
       ${CMAKE_CURRENT_LIST_DIR}/${kind}s/*.hpp)
  list(TRANSFORM files REPLACE "(.+)" "#include \"\\1\"\n")
  string(JOIN "" files ${files})
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/catalogue/${kind}_files.hpp CONTENT "${files}")
endforeach()
target_include_directories(terrane_schema PRIVATE ${PROJECT_BINARY_DIR}/catalogue)
