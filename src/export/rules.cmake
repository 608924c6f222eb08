# libosmium is headers only; its writers need zlib and threads.
find_path(OSMIUM_INCLUDE_DIR osmium/version.hpp REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)
target_include_directories(terrane SYSTEM PRIVATE ${OSMIUM_INCLUDE_DIR})
target_link_libraries(terrane PUBLIC ZLIB::ZLIB Threads::Threads)
