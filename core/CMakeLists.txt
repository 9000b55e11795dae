file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/kernel_for_target.cpp$")
add_library(mixtube_core STATIC ${sources} ${PROJECT_BINARY_DIR}/embedded_files.cpp)
add_library(MixTube::core ALIAS mixtube_core)
target_include_directories(mixtube_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/mixtube>)
set_target_properties(mixtube_core PROPERTIES EXPORT_NAME core)
target_compile_features(mixtube_core PUBLIC cxx_std_20)
target_compile_options(mixtube_core PRIVATE -fno-math-errno)
target_link_libraries(mixtube_core PUBLIC Threads::Threads
                      PRIVATE fmt::fmt PNG::PNG muparser::muparser $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# One source, compiled once for each instruction set; scheme/kernel.cpp picks at run time.
function(add_kernel name)
  add_library(kernel_${name} OBJECT scheme/kernel_for_target.cpp)
  target_include_directories(kernel_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(kernel_${name} PRIVATE MIXTUBE_KERNEL=sweep_${name})
  target_compile_options(kernel_${name} PRIVATE -O3 -ffp-contract=fast ${ARGN})
  
  target_link_libraries(kernel_${name} PRIVATE xsimd)
  target_sources(mixtube_core PRIVATE $<TARGET_OBJECTS:kernel_${name}>)
endfunction()

add_kernel(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_kernel(avx2 -mavx2 -mfma)
  add_kernel(avx512 -mavx512f -mfma)
endif()
