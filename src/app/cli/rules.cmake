find_package(Boost CONFIG REQUIRED COMPONENTS program_options)

# Each command adds itself to the program.
add_executable(terrane_cli)
terrane_sources(terrane_cli app/cli)
terrane_sources(terrane_cli app/fixtures)
set_target_properties(terrane_cli PROPERTIES OUTPUT_NAME terrane)
target_link_libraries(terrane_cli PRIVATE terrane_serve Boost::program_options)
if(TERRANE_SANITIZE) # The sanitizers bring their own allocator.
  set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/memory.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
