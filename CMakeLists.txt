cmake_minimum_required(VERSION 3.25)
project(Terrane VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

# Fused multiply-add would make a world's bytes depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-semantic-interposition
                    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
# Another compiler's new warnings should not stop a user's build.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
  add_compile_options(-Werror)
endif()

option(TERRANE_SANITIZE "Build with Clang's AddressSanitizer and UBSan, and for fuzzing" OFF)
if(TERRANE_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only")
  add_compile_options(-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all
                      -fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls
                      -D_GLIBCXX_ASSERTIONS)
  # A shared runtime can also be preloaded into the programs that load the driver.
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-runtime-dir OUTPUT_VARIABLE runtime_folder
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  add_link_options(-fsanitize=address,undefined -shared-libasan LINKER:-rpath,${runtime_folder})
endif()

# Debian's GDAL looks for drivers under this folder, whatever the prefix was when configuring.
set(CMAKE_INSTALL_LIBDIR lib/${CMAKE_LIBRARY_ARCHITECTURE} CACHE STRING "Where libraries go")
include(GNUInstallDirs)

find_package(PkgConfig REQUIRED)
find_package(GDAL REQUIRED)
find_package(Boost REQUIRED COMPONENTS program_options unit_test_framework)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET
                  proj geos cairo sqlite3 libdeflate libhwy libcrypto icu-uc cpp-httplib)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/(cli|gdal_driver)/")
add_library(terrane STATIC ${library_sources})
target_include_directories(terrane PUBLIC include src)
target_compile_definitions(terrane PUBLIC GEOS_USE_ONLY_R_API TERRANE_VERSION="${PROJECT_VERSION}")
target_link_libraries(terrane PUBLIC GDAL::GDAL PkgConfig::LIBRARIES TBB::tbb fmt::fmt
                                     nlohmann_json::nlohmann_json Boost::headers)

# With -DCMAKE_UNITY_BUILD=ON, each folder is compiled as one unit.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(terrane PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS library_sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder_name)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder_name})
endforeach()

# A folder that needs more than its sources compiled says so in its own rules.cmake.
file(GLOB folder_rules CONFIGURE_DEPENDS src/*/rules.cmake qgis/rules.cmake tests/rules.cmake)
foreach(rules IN LISTS folder_rules)
  include(${rules})
endforeach()
include(src/package/install.cmake)
