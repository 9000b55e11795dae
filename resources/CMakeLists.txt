# Compiles the text files that `core` reads into a table: see core/support/embedded.h.
file(GLOB embedded RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.json
     gallery.json materials.csv real-fluids.csv lessons/*.json)
set(rows "")
foreach(path IN LISTS embedded)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
  file(READ ${PROJECT_SOURCE_DIR}/${path} text)
  string(APPEND rows "    {\"${path}\", R\"embedded(${text})embedded\"},\n")
endforeach()
configure_file(embedded_files.cpp.in ${PROJECT_BINARY_DIR}/embedded_files.cpp @ONLY)
