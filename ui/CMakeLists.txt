# The worker threads need no widgets, so their tests build without the rest of the window.
file(GLOB worker_sources CONFIGURE_DEPENDS workers/*.cpp workers/*.h)
add_library(mixtube_workers STATIC ${worker_sources})
set_target_properties(mixtube_workers PROPERTIES AUTOMOC ON)
target_link_libraries(mixtube_workers PUBLIC MixTube::core Qt6::Core)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(REMOVE_ITEM sources ${worker_sources})
include(${PROJECT_SOURCE_DIR}/resources/web_page.cmake)
add_library(mixtube_ui STATIC ${sources} ${PROJECT_SOURCE_DIR}/resources/resources.qrc ${PROJECT_BINARY_DIR}/web.qrc)
set_target_properties(mixtube_ui PROPERTIES AUTOMOC ON AUTORCC ON)
target_compile_definitions(mixtube_ui PUBLIC QCUSTOMPLOT_USE_LIBRARY
                           MIXTUBE_VERSION="${PROJECT_VERSION}")
cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_DATADIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE data_folder)
file(RELATIVE_PATH manual_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${data_folder}/mixtube/manual)
target_compile_definitions(mixtube_ui PRIVATE MIXTUBE_MANUAL_FROM_PROGRAM="${manual_from_program}")
target_link_libraries(mixtube_ui PUBLIC mixtube_workers Qt6::Widgets Qt6::PrintSupport Qt6::Svg mixtube_qcustomplot)
target_precompile_headers(mixtube_ui PRIVATE <QtWidgets> <qcustomplot.h>)
