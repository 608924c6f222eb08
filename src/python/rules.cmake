# Installs the Python package as pip would, with the metadata by which pytest finds its plugin.
set(TERRANE_PYTHON_DIR lib/python3/dist-packages CACHE STRING
    "Where the Python package is installed, under the prefix")
file(GLOB python_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/terrane/*.py)
install(FILES ${python_files} ${CMAKE_CURRENT_LIST_DIR}/terrane/py.typed
        DESTINATION ${TERRANE_PYTHON_DIR}/terrane)

set(python_metadata ${PROJECT_BINARY_DIR}/python/terrane-${PROJECT_VERSION}.dist-info)
file(CONFIGURE OUTPUT ${python_metadata}/METADATA
     CONTENT "Metadata-Version: 2.1\nName: terrane\nVersion: ${PROJECT_VERSION}\n")
file(CONFIGURE OUTPUT ${python_metadata}/entry_points.txt
     CONTENT "[pytest11]\nterrane = terrane.pytest_plugin\n")
install(DIRECTORY ${python_metadata} DESTINATION ${TERRANE_PYTHON_DIR})
