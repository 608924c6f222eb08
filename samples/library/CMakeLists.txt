# cmake -S samples/library -B build-sample && cmake --build build-sample
# That needs an installed Terrane. With -DTERRANE_REPOSITORY=URL, its source is fetched instead.
cmake_minimum_required(VERSION 3.25)
project(LargestTowns LANGUAGES CXX)

if(TERRANE_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(Terrane GIT_REPOSITORY ${TERRANE_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(Terrane)
else()
  find_package(Terrane 0.1 REQUIRED)
endif()
add_executable(largest_towns largest_towns.cpp)
target_link_libraries(largest_towns PRIVATE Terrane::terrane)
