# Gathers the parts of an exported web page, with Chart.js and its licence from this machine, into web.qrc.
find_file(MIXTUBE_CHART_JS NAMES chart.min.js chart.umd.js PATHS /usr/share/javascript/chart.js
          DOC "The script of Chart.js 3 or 4" NO_CMAKE_FIND_ROOT_PATH)
find_file(MIXTUBE_CHART_LICENCE NAMES copyright PATHS /usr/share/doc/libjs-chart.js DOC "The licence of Chart.js"
          NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
if(NOT MIXTUBE_CHART_JS)
  message(FATAL_ERROR "Chart.js was not found. Install libjs-chart.js, or get it with `npm install chart.js@3` and give "
                      "its files as -DMIXTUBE_CHART_JS=…/dist/chart.min.js -DMIXTUBE_CHART_LICENCE=…/LICENSE.md")
endif()
if(NOT MIXTUBE_CHART_LICENCE)
  message(FATAL_ERROR "The licence of Chart.js was not found. Give its file as -DMIXTUBE_CHART_LICENCE=…")
endif()
configure_file(${CMAKE_CURRENT_LIST_DIR}/web/web.qrc.in ${PROJECT_BINARY_DIR}/web.qrc @ONLY)
