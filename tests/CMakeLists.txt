find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(test_support STATIC support/main.cpp support/cases.cpp support/plain_schemes.cpp)
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)  # the benchmarks bring their own main
target_link_libraries(test_support PUBLIC mixtube_ui Qt6::Test nlohmann_json::nlohmann_json)
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")

set(test_environment
    LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp:print_suppressions=0
    TSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/races.supp
    QTEST_FUNCTION_TIMEOUT=1200000)  # sanitizers slow the kernel some fifty times

# One program for each folder. FOLDER/NAME_test.cpp holds the suite that ctest calls FOLDER/NAME.
add_custom_target(generated_sources)
foreach(folder IN ITEMS core thread ui app)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  add_executable(${folder}_tests ${sources})
  set_target_properties(${folder}_tests PROPERTIES AUTOMOC ON)
  target_link_libraries(${folder}_tests PRIVATE test_support)
  target_compile_options(${folder}_tests PRIVATE $<$<CONFIG:Release>:-O1>)  # their own code takes longer to build than to run
  add_dependencies(generated_sources ${folder}_tests_autogen)
  set_target_properties(${folder}_tests PROPERTIES AUTOGEN_ORIGIN_DEPENDS OFF AUTOGEN_TARGET_DEPENDS Qt6::moc)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM suite)
    string(REGEX REPLACE "_test$" "" suite ${suite})
    add_test(NAME ${folder}/${suite} COMMAND ${folder}_tests ${suite})
    set_tests_properties(${folder}/${suite} PROPERTIES ENVIRONMENT "${test_environment}")
  endforeach()
endforeach()

foreach(tests IN ITEMS app_tests ui_tests)
  target_compile_definitions(${tests} PRIVATE PROGRAM="$<TARGET_FILE:mixtube>")
  add_dependencies(${tests} mixtube)
endforeach()

find_package(benchmark REQUIRED)
add_executable(kernel_bench EXCLUDE_FROM_ALL bench/kernel_bench.cpp)
target_link_libraries(kernel_bench PRIVATE MixTube::core benchmark::benchmark)
foreach(source IN ITEMS bench/window_bench.cpp bench/plane_bench.cpp tools/pictures.cpp)
  cmake_path(GET source STEM program)
  add_executable(${program} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${program} PRIVATE test_support)
  target_compile_definitions(${program} PRIVATE PROGRAM="$<TARGET_FILE:mixtube>")
endforeach()

add_executable(case_fuzzer EXCLUDE_FROM_ALL fuzz/case_fuzzer.cpp)
target_link_libraries(case_fuzzer PRIVATE MixTube::core)
target_link_options(case_fuzzer PRIVATE -fsanitize=fuzzer)

add_test(NAME package/install COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
         "-DFLAGS=${CMAKE_CXX_FLAGS}" -P ${CMAKE_CURRENT_SOURCE_DIR}/package/install_and_use.cmake)
# Built against the installed headers by that test; this target only gives the linter its flags.
add_library(outside OBJECT EXCLUDE_FROM_ALL package/outside.cpp package/client_1_0.cpp)
target_link_libraries(outside PRIVATE MixTube::core)
set_target_properties(outside PROPERTIES UNITY_BUILD OFF)
