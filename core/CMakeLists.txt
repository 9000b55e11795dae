file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp ../compat/*.cpp)
file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS *_kernel.cpp)
list(REMOVE_ITEM sources ${kernel_sources})
if(WIN32)
  list(FILTER sources EXCLUDE REGEX "support/posix.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "support/windows.cpp$")
endif()
add_library(mixtube_core STATIC ${sources} ${PROJECT_BINARY_DIR}/embedded_files.cpp)
add_library(MixTube::core ALIAS mixtube_core)
target_include_directories(mixtube_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                           $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/compat>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/mixtube>)
set_target_properties(mixtube_core PROPERTIES EXPORT_NAME core)
target_compile_features(mixtube_core PUBLIC cxx_std_20)
target_compile_options(mixtube_core PRIVATE -fno-math-errno)
target_link_libraries(mixtube_core PUBLIC Threads::Threads
                      PRIVATE fmt::fmt PNG::PNG ZLIB::ZLIB muparser::muparser $<BUILD_INTERFACE:Boost::headers>
                              $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# Eigen is slow to compile, so the one file that uses it is kept out of the batches.
# The headers of Windows define many plain names as macros, so the file that uses them is too.
set_source_files_properties(support/small_matrix.cpp support/windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The kernels are compiled once for each instruction set; scheme/kernel.cpp picks at run time.
function(add_kernels name)
  add_library(kernels_${name} OBJECT ${kernel_sources})
  target_include_directories(kernels_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(kernels_${name} PRIVATE MIXTUBE_TARGET=${name})
  # Nothing traps on a floating-point exception, so constants may be found before a loop that needs them only in a branch.
  target_compile_options(kernels_${name} PRIVATE -O3 -ffp-contract=fast -fno-trapping-math ${ARGN})
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_BUILD_TYPE STREQUAL Release)
    # Scheduling before registers are chosen, with true latencies, interleaves the long chains of divisions. The
    # parameters let a whole node be inlined and held in registers.
    target_compile_options(kernels_${name} PRIVATE -fschedule-insns -fsched-pressure --param=inline-unit-growth=400
                           --param=sra-max-scalarization-size-Ospeed=8192)
  endif()
  if(CMAKE_CXX_FLAGS MATCHES "sanitize=address")
    # These checks pin every inlined temporary in memory, and make the kernels take thirty times as long to compile.
    # Reads and writes beyond an array are still caught.
    target_compile_options(kernels_${name} PRIVATE -fno-sanitize-address-use-after-scope
                           -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
  endif()
  target_link_libraries(kernels_${name} PRIVATE xsimd)
  target_sources(mixtube_core PRIVATE $<TARGET_OBJECTS:kernels_${name}>)
endfunction()

# Fused products round a sum and its mirror image differently, and an unstable flow would make that visible.
set_source_files_properties(scheme/plane/plane_kernel.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
add_kernels(baseline)
# GCC cannot align AVX vectors on the stack of Windows, so that system gets only the baseline.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT WIN32)
  add_kernels(avx2 -mavx2 -mfma -mtune=icelake-server)
  add_kernels(avx512 -mavx512f -mfma -mtune=icelake-server)
endif()
