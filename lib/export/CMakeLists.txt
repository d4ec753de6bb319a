ramify_library(export)
target_link_libraries(ramify_export PUBLIC ramify_render PRIVATE nlohmann_json::nlohmann_json)
