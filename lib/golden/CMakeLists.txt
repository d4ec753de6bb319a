ramify_library(golden)
target_link_libraries(ramify_golden PUBLIC ramify_render PRIVATE nlohmann_json::nlohmann_json)
