add_library(terrane_serve STATIC)
terrane_sources(terrane_serve app/serve)
target_link_libraries(terrane_serve PUBLIC terrane_app)

# cpp-httplib comes with a .pc file from its Meson build, and a CMake package from its other one.
pkg_check_modules(TERRANE_HTTPLIB IMPORTED_TARGET cpp-httplib)
if(TERRANE_HTTPLIB_FOUND)
  target_link_libraries(terrane_serve PRIVATE PkgConfig::TERRANE_HTTPLIB)
else()
  find_package(httplib CONFIG REQUIRED)
  target_link_libraries(terrane_serve PRIVATE httplib::httplib)
endif()

# The web page and MapLibre are compiled into the program, so it has no files to find when it runs.
set(TERRANE_MAPLIBRE_DIR "" CACHE PATH "An unpacked maplibre-gl package (default: npm fetches it)")
if(TERRANE_MAPLIBRE_DIR)
  set(maplibre ${TERRANE_MAPLIBRE_DIR})
elseif(EXISTS ${PROJECT_SOURCE_DIR}/node_modules/maplibre-gl)
  set(maplibre ${PROJECT_SOURCE_DIR}/node_modules/maplibre-gl)
else()
  set(npm_folder ${PROJECT_BINARY_DIR}/npm)
  set(maplibre ${npm_folder}/node_modules/maplibre-gl)
  find_program(NPM npm REQUIRED)
  file(COPY package.json package-lock.json DESTINATION ${npm_folder})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS package-lock.json)
  add_custom_command(
    OUTPUT ${maplibre}/dist/maplibre-gl.js ${maplibre}/dist/maplibre-gl.css ${maplibre}/LICENSE.txt
    COMMAND ${NPM} ci --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error
    WORKING_DIRECTORY ${npm_folder}
    DEPENDS ${npm_folder}/package-lock.json
    COMMENT "Fetching MapLibre from npm")
endif()

set(page ${CMAKE_CURRENT_LIST_DIR}/page)
set(page_files ${page}/index.html ${page}/map.css ${page}/map.js ${maplibre}/dist/maplibre-gl.js
               ${maplibre}/dist/maplibre-gl.css ${maplibre}/LICENSE.txt)
set(page_styles ${page}/layers.json ${page}/shortbread.json)
add_custom_command(
  OUTPUT ${PROJECT_BINARY_DIR}/embedded_page.cpp
  COMMAND ${CMAKE_COMMAND} "-DFILES=${page_files}" "-DSTYLES=${page_styles}"
          -DOUTPUT=${PROJECT_BINARY_DIR}/embedded_page.cpp -P ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
  DEPENDS ${page_files} ${page_styles} ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
  COMMENT "Embedding the web page"
  VERBATIM)
target_sources(terrane_serve PRIVATE ${PROJECT_BINARY_DIR}/embedded_page.cpp)
