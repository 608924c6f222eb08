cmake_minimum_required(VERSION 3.25)
project(Terrane VERSION 0.1.0 LANGUAGES C CXX)

# As another project's subproject, only the library is built.
option(TERRANE_PROGRAM "Build the program and the QGIS plugin" ${PROJECT_IS_TOP_LEVEL})
option(TERRANE_GDAL_DRIVER "Build the GDAL driver" ${PROJECT_IS_TOP_LEVEL})
option(TERRANE_SANITIZE "Build with Clang's AddressSanitizer and UBSan, and for fuzzing" OFF)

include(src/app/package/compiler.cmake)
include(src/app/package/dependencies.cmake)
include(src/app/package/targets.cmake)

# Each target sees its own headers and those of the targets that it names, and no others.
terrane_target(base USES fmt::fmt nlohmann_json::nlohmann_json TBB::tbb Boost::headers
                         PkgConfig::TERRANE_TEXT)
terrane_target(geo USES terrane_base GDAL::GDAL PkgConfig::TERRANE_GEO)
terrane_target(formats USES terrane_geo PkgConfig::TERRANE_FORMATS ZLIB::ZLIB)
terrane_target(schema USES terrane_formats)
terrane_target(model USES terrane_schema)
terrane_target(generate USES terrane_model)
terrane_target(output USES terrane_schema PkgConfig::TERRANE_DRAWING terrane_osmium)
terrane_target(app USES terrane_generate terrane_output FOLDER app/library)

include(src/schema/rules.cmake)
include(src/app/package/library.cmake)
if(TERRANE_PROGRAM)
  include(src/app/serve/rules.cmake)
  include(src/app/cli/rules.cmake)
  include(qgis/rules.cmake)
endif()
if(TERRANE_GDAL_DRIVER)
  include(src/app/gdal_driver/rules.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(src/app/package/install.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL AND TERRANE_PROGRAM)
  include(tests/rules.cmake)
endif()
