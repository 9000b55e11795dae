# Makes the target mixtube_qcustomplot. QCustomPlot has no CMake package of its own, so each system names it differently.
add_library(mixtube_qcustomplot INTERFACE)
find_package(QCustomPlotQt6 QUIET)
if(QCustomPlotQt6_FOUND)
  target_link_libraries(mixtube_qcustomplot INTERFACE QCustomPlotQt6::QCustomPlotQt6)
  return()
endif()

# The names that say Qt 6 come first. Where both are installed, the plain one is for Qt 5, and would abort at the start.
find_library(QCUSTOMPLOT_LIBRARY NAMES QCustomPlotQt6 qcustomplot-qt6 qcustomplot6 qcustomplot2 qcustomplot QCustomPlot
             DOC "QCustomPlot 2.1, built for Qt 6" REQUIRED)
find_path(QCUSTOMPLOT_INCLUDE_DIR qcustomplot.h PATH_SUFFIXES qcustomplot-qt6 qcustomplot QCustomPlot REQUIRED)
file(STRINGS ${QCUSTOMPLOT_LIBRARY} qt5_names REGEX "Qt5Core" LIMIT_COUNT 1)
if(qt5_names)
  message(FATAL_ERROR "${QCUSTOMPLOT_LIBRARY} is built for Qt 5. Set QCUSTOMPLOT_LIBRARY to one that is built for Qt 6.")
endif()
target_include_directories(mixtube_qcustomplot SYSTEM INTERFACE ${QCUSTOMPLOT_INCLUDE_DIR})
target_link_libraries(mixtube_qcustomplot INTERFACE ${QCUSTOMPLOT_LIBRARY})
