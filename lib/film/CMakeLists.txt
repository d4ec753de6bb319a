ramify_library(film)
target_link_libraries(ramify_film PUBLIC ramify_image ramify_scene ramify_shading
                      PRIVATE nlohmann_json::nlohmann_json)
