ramify_library(golden html_report.cpp junit_report.cpp manifest.cpp suite.cpp)
target_link_libraries(ramify_golden PUBLIC ramify_render PRIVATE nlohmann_json::nlohmann_json)
