file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(mixtube ${sources})
set_target_properties(mixtube PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(mixtube PRIVATE mixtube_ui CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
