add_executable(ramify_editor access_guard.cpp controls.cpp editor_api.cpp edits.cpp main.cpp
               main_parameters.cpp marks.cpp outline.cpp render_queue.cpp scene_file.cpp
               server.cpp tree_description.cpp)
ramify_embed(ramify_editor page.hpp page_files NAME ${CMAKE_CURRENT_SOURCE_DIR}/page/*)
target_include_directories(ramify_editor PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ramify_editor PRIVATE ramify_design ramify_export ramify_program
                      httplib::httplib nlohmann_json::nlohmann_json)
set_target_properties(ramify_editor PROPERTIES OUTPUT_NAME editor
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/ramify)
ramify_warnings(ramify_editor)
add_dependencies(ramify ramify_editor)
