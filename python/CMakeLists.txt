# Leaves the whole package in python/mixtube of the build folder.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

pybind11_add_module(mixtube_python MODULE NO_EXTRAS module.cpp)
set_target_properties(mixtube_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY mixtube)
target_link_libraries(mixtube_python PRIVATE MixTube::core nlohmann_json::nlohmann_json)
target_compile_definitions(mixtube_python PRIVATE MIXTUBE_VERSION="${PROJECT_VERSION}")

file(GLOB package_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS mixtube/*.py mixtube/*.pyi mixtube/py.typed)
foreach(file IN LISTS package_files)
  configure_file(${file} ${file} COPYONLY)
endforeach()

if(SKBUILD)
  set(package_folder mixtube)
else()
  set(package_folder lib/python3/dist-packages/mixtube)
endif()
install(TARGETS mixtube_python DESTINATION ${package_folder} COMPONENT python EXCLUDE_FROM_ALL)
install(FILES ${package_files} DESTINATION ${package_folder} COMPONENT python EXCLUDE_FROM_ALL)
if(NOT SKBUILD)
  install(FILES ${PROJECT_SOURCE_DIR}/resources/copyright figure.ipynb DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/python3-mixtube
          COMPONENT python EXCLUDE_FROM_ALL)
  math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
  configure_file(package.cmake.in ${PROJECT_BINARY_DIR}/CPackPython.cmake @ONLY)
endif()
