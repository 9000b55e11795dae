cmake_minimum_required(VERSION 3.25)
project(MixTube VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "A laboratory for shock waves in mixtures of two stiffened gases")

option(MIXTUBE_TESTS "Build the tests" ON)
option(MIXTUBE_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${MIXTUBE_WERROR})
# Designated initializers name only the members that differ from their defaults.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers)

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(PNG REQUIRED)
find_package(muparser REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(xsimd REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport Svg)
find_package(QCustomPlotQt6 REQUIRED)

add_subdirectory(resources)
add_subdirectory(core)
# With sanitizers, all but the core takes longer to optimize than to run. Without inlining, GCC 12
# takes the constructor of std::stop_source for a use of garbage; the release build keeps that warning.
if(CMAKE_CXX_FLAGS MATCHES "sanitize=")
  add_compile_options(-Og $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()
add_subdirectory(ui)
add_subdirectory(app)
include(resources/packaging.cmake)
if(MIXTUBE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
