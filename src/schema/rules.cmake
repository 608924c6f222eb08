# Lists the files of the catalogue for layers/all.cpp.
file(GLOB layer_files RELATIVE ${PROJECT_SOURCE_DIR}/src CONFIGURE_DEPENDS
     ${CMAKE_CURRENT_LIST_DIR}/layers/*.hpp)
list(TRANSFORM layer_files REPLACE "(.+)" "#include \"\\1\"\n")
string(JOIN "" layer_files ${layer_files})
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/catalogue/layer_files.hpp CONTENT "${layer_files}")
target_include_directories(terrane_schema PRIVATE ${PROJECT_BINARY_DIR}/catalogue)
