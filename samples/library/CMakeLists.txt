# Build against an installed Terrane: cmake -S samples/library -B build-sample && cmake --build build-sample
cmake_minimum_required(VERSION 3.25)
project(LargestTowns LANGUAGES CXX)

find_package(Terrane 0.1 REQUIRED)
add_executable(largest_towns largest_towns.cpp)
target_link_libraries(largest_towns PRIVATE Terrane::terrane)
