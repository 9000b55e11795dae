add_test(NAME package/install COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DGUI=${MIXTUBE_GUI}
         -DCOMPILER=${CMAKE_CXX_COMPILER} "-DFLAGS=${CMAKE_CXX_FLAGS}"
         -P ${CMAKE_CURRENT_SOURCE_DIR}/package/install_and_use.cmake)

find_package(GTest REQUIRED)

add_library(core_test_support STATIC support/cases.cpp support/plain_schemes.cpp)
target_link_libraries(core_test_support PUBLIC MixTube::core fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(core_test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           $<$<PLATFORM_ID:Windows>:_USE_MATH_DEFINES>)

set(test_environment
    LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp:print_suppressions=0
    TSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/races.supp
    QTEST_FUNCTION_TIMEOUT=1200000)  # sanitizers slow the kernel some fifty times

# A program of GoogleTest suites, which need no Qt. FOLDER/NAME_test.cpp holds the suite that ctest calls FOLDER/NAME.
# GoogleTest knows it by the file's name in CamelCase, so case_file_test.cpp holds CaseFileTest.
function(add_google_tests program folder)
  add_executable(${program} ${ARGN})
  target_link_libraries(${program} PRIVATE core_test_support GTest::gmock GTest::gtest_main)
  target_compile_options(${program} PRIVATE $<$<CONFIG:Release>:-O1>)  # their own code takes longer to build than to run
  foreach(source IN LISTS ARGN)
    cmake_path(GET source STEM stem)
    string(REPLACE "_" ";" words ${stem})
    set(suite "")
    foreach(word IN LISTS words)
      string(SUBSTRING ${word} 0 1 initial)
      string(SUBSTRING ${word} 1 -1 rest)
      string(TOUPPER ${initial} initial)
      string(APPEND suite ${initial}${rest})
    endforeach()
    string(REGEX REPLACE "_test$" "" name ${stem})
    add_test(NAME ${folder}/${name} COMMAND ${program} --gtest_filter=${suite}.*:*/${suite}.*)
    # GoogleTest itself reports success when its filter matches nothing.
    set_tests_properties(${folder}/${name} PROPERTIES ENVIRONMENT "${test_environment}"
                         FAIL_REGULAR_EXPRESSION " 0 tests from 0 test suites ran")
  endforeach()
endfunction()

file(GLOB core_sources CONFIGURE_DEPENDS core/*_test.cpp)
add_google_tests(core_tests core ${core_sources})
file(GLOB team_sources CONFIGURE_DEPENDS thread/*team_test.cpp)
add_google_tests(team_tests thread ${team_sources})

if(NOT MIXTUBE_GUI)
  return()  # All the other suites are written with Qt Test.
endif()
add_test(NAME package/without_qt COMMAND ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR} -B ${PROJECT_BINARY_DIR}/without-qt
         --fresh -G Ninja -DMIXTUBE_GUI=OFF -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON -DCMAKE_DISABLE_FIND_PACKAGE_QCustomPlotQt6=ON)

# FOLDER/NAME_test.py holds the pytest suite that ctest calls FOLDER/NAME.
if(MIXTUBE_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  file(GLOB scripts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */*_test.py)
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE "_test.py$" "" suite ${script})
    add_test(NAME ${suite} COMMAND ${Python_EXECUTABLE} -B -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/${script})
    set_tests_properties(${suite} PROPERTIES ENVIRONMENT
                         "PYTHONPATH=${PROJECT_BINARY_DIR}/python;MIXTUBE_PROGRAM=${PROJECT_BINARY_DIR}/mixtube")
  endforeach()
endif()

find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(qt_test_support STATIC support/main.cpp support/qt_files.cpp)
set_target_properties(qt_test_support PROPERTIES UNITY_BUILD OFF)  # the benchmarks bring their own main
target_link_libraries(qt_test_support PUBLIC core_test_support Qt6::Test)
add_library(test_support OBJECT support/widget_application.cpp)
target_link_libraries(test_support PUBLIC qt_test_support mixtube_ui)

# One program of Qt Test suites for each folder. FOLDER/NAME_test.cpp holds the suite that ctest calls FOLDER/NAME.
add_custom_target(generated_sources)
foreach(folder IN ITEMS thread ui app desktop)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  list(REMOVE_ITEM sources ${team_sources})
  add_executable(${folder}_tests ${sources})
  set_target_properties(${folder}_tests PROPERTIES AUTOMOC ON)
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

target_sources(thread_tests PRIVATE thread/core_application.cpp)
target_link_libraries(thread_tests PRIVATE qt_test_support mixtube_workers)

foreach(tests IN ITEMS app_tests ui_tests desktop_tests)
  target_link_libraries(${tests} PRIVATE test_support)
  target_compile_definitions(${tests} PRIVATE PROGRAM="$<TARGET_FILE:mixtube>")
  add_dependencies(${tests} mixtube)
endforeach()

# The desktop suites drive the built program on an X server. A plugin in it tells them what is on screen.
add_library(inspector MODULE desktop/inspector.cpp)
set_target_properties(inspector PROPERTIES AUTOMOC ON LIBRARY_OUTPUT_DIRECTORY plugins/generic)
target_compile_definitions(inspector PRIVATE QCUSTOMPLOT_USE_LIBRARY)
target_link_libraries(inspector PRIVATE Qt6::Widgets Qt6::PrintSupport mixtube_qcustomplot)
add_dependencies(generated_sources inspector_autogen)
add_executable(file_icon desktop/file_icon.cpp)
target_link_libraries(file_icon PRIVATE Qt6::Widgets)
target_sources(desktop_tests PRIVATE desktop/desktop.cpp)
target_compile_definitions(desktop_tests PRIVATE PLUGIN_FOLDER="${CMAKE_CURRENT_BINARY_DIR}/plugins"
                           FILE_ICON="$<TARGET_FILE:file_icon>")
add_dependencies(desktop_tests inspector file_icon)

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

# Built against the installed headers by the test package/install; this target only gives the linter its flags.
add_library(outside OBJECT EXCLUDE_FROM_ALL package/outside.cpp package/client_1_0.cpp package/client_1_1.cpp)
target_link_libraries(outside PRIVATE MixTube::core)
set_target_properties(outside PROPERTIES UNITY_BUILD OFF)
