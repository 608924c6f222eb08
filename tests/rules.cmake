# One test program for each top folder, such as `model_tests`. Parsing the headers and linking are
# most of the work of building one, so there are few.
enable_testing()
find_package(Boost CONFIG REQUIRED COMPONENTS unit_test_framework)
add_library(test_main OBJECT EXCLUDE_FROM_ALL tests/main.cpp)
target_link_libraries(test_main PUBLIC terrane_app Boost::unit_test_framework)
target_include_directories(test_main PUBLIC tests)
add_custom_target(unit_tests)

file(GLOB_RECURSE test_sources RELATIVE ${PROJECT_SOURCE_DIR}/tests CONFIGURE_DEPENDS tests/*_test.cpp)
foreach(source IN LISTS test_sources)
  string(REGEX MATCH "^[^/]+" name ${source})
  if(NOT TARGET ${name}_tests)
    add_executable(${name}_tests EXCLUDE_FROM_ALL)
    target_link_libraries(${name}_tests PRIVATE test_main)
    # The time of a test goes in the library, so its own code is optimised less.
    target_compile_options(${name}_tests PRIVATE -O1)
    add_dependencies(unit_tests ${name}_tests)
    add_test(NAME ${name} COMMAND ${name}_tests)
  endif()
  target_sources(${name}_tests PRIVATE tests/${source})
endforeach()

target_link_libraries(app_tests PRIVATE terrane_serve)
target_compile_definitions(test_main INTERFACE TERRANE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# These link only with TERRANE_SANITIZE, but are always declared so that the linter sees them.
add_custom_target(fuzzers)
file(GLOB fuzz_sources CONFIGURE_DEPENDS tests/fuzz/*_fuzz.cpp)
foreach(source IN LISTS fuzz_sources)
  cmake_path(GET source STEM fuzzer)
  add_executable(${fuzzer} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${fuzzer} PRIVATE terrane_serve)
  target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer -static-libsan)
  add_dependencies(fuzzers ${fuzzer})
endforeach()
target_sources(connection_fuzz PRIVATE src/app/gdal_driver/connection.cpp)
