# A program outside MixTube that uses its installed core.
cmake_minimum_required(VERSION 3.25)
project(Outside LANGUAGES CXX)
find_package(MixTube 1.0 REQUIRED)
add_executable(outside outside.cpp)
target_link_libraries(outside PRIVATE MixTube::core)
