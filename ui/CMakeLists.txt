file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(mixtube_ui STATIC ${sources} ${PROJECT_SOURCE_DIR}/resources/resources.qrc)
set_target_properties(mixtube_ui PROPERTIES AUTOMOC ON AUTORCC ON)
target_compile_definitions(mixtube_ui PUBLIC QCUSTOMPLOT_USE_LIBRARY
                           MIXTUBE_VERSION="${PROJECT_VERSION}")
target_link_libraries(mixtube_ui PUBLIC MixTube::core Qt6::Widgets Qt6::PrintSupport Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_precompile_headers(mixtube_ui PRIVATE <QtWidgets> <qcustomplot.h>)
