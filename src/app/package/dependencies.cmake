# What the library needs. The program's own needs are in the rules of its folders.
find_package(PkgConfig REQUIRED)
find_package(GDAL REQUIRED)
find_package(Boost CONFIG REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(TERRANE_TEXT REQUIRED IMPORTED_TARGET icu-uc)
pkg_check_modules(TERRANE_GEO REQUIRED IMPORTED_TARGET proj geos libhwy)
pkg_check_modules(TERRANE_FORMATS REQUIRED IMPORTED_TARGET sqlite3 libdeflate libcrypto libjpeg)
pkg_check_modules(TERRANE_DRAWING REQUIRED IMPORTED_TARGET cairo cairo-ft fontconfig harfbuzz)

# libosmium is headers only; its writers need zlib and threads.
find_path(OSMIUM_INCLUDE_DIR osmium/version.hpp REQUIRED)
add_library(terrane_osmium INTERFACE IMPORTED)
target_include_directories(terrane_osmium INTERFACE ${OSMIUM_INCLUDE_DIR})
target_link_libraries(terrane_osmium INTERFACE ZLIB::ZLIB Threads::Threads)
