# Users link a shared library that exports include/terrane alone, so they need none of our
# dependencies' headers.
add_library(terrane_shared SHARED $<TARGET_OBJECTS:terrane_app> $<TARGET_OBJECTS:terrane_generate>
                                  $<TARGET_OBJECTS:terrane_output> $<TARGET_OBJECTS:terrane_schema>)
add_library(Terrane::terrane ALIAS terrane_shared)
set_target_properties(terrane_shared PROPERTIES
  OUTPUT_NAME terrane EXPORT_NAME terrane VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(terrane_shared INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(terrane_shared PRIVATE terrane_app)
target_compile_features(terrane_shared PUBLIC cxx_std_20)

# Apple's linker has no version scripts, and there the library exports everything.
if(NOT APPLE)
  set(exported_symbols ${CMAKE_CURRENT_LIST_DIR}/exports.map)
  set_target_properties(terrane_shared PROPERTIES LINK_DEPENDS ${exported_symbols})
  target_link_options(terrane_shared PRIVATE LINKER:--version-script=${exported_symbols})
endif()

# Debian's GDAL looks for drivers under this folder, whatever the prefix was when configuring.
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_INSTALL_LIBDIR lib/${CMAKE_LIBRARY_ARCHITECTURE} CACHE STRING "Where libraries go")
endif()
include(GNUInstallDirs)
