# Every file here is part of the program, and each command adds itself to it.
file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
if(TERRANE_SANITIZE) # The sanitizers bring their own allocator.
  list(FILTER cli_sources EXCLUDE REGEX "/memory\\.cpp$")
endif()
add_executable(terrane_cli ${cli_sources})
set_target_properties(terrane_cli PROPERTIES OUTPUT_NAME terrane)
target_link_libraries(terrane_cli PRIVATE terrane Boost::program_options)
