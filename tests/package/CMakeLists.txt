# Programs outside MixTube that use its installed core.
cmake_minimum_required(VERSION 3.25)
project(Outside LANGUAGES CXX)
find_package(MixTube 1.0 REQUIRED)
foreach(program IN ITEMS outside client_1_0 client_1_1)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE MixTube::core)
endforeach()

# Every header that a release has promised is installed, and compiles from there.
file(STRINGS ../../core/public_headers.txt headers)
list(TRANSFORM headers REPLACE ".+" "#include <\\0>\n")
file(WRITE ${PROJECT_BINARY_DIR}/all_headers.cpp ${headers})
target_sources(outside PRIVATE ${PROJECT_BINARY_DIR}/all_headers.cpp)
