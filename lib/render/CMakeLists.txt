ramify_library(render band_renderer.cpp cast.cpp film.cpp framing.cpp passes.cpp quality.cpp
               render.cpp scene_warnings.cpp sight_line.cpp stage.cpp subject.cpp)
target_link_libraries(ramify_render PUBLIC ramify_image ramify_scene ramify_shading
                      PRIVATE nlohmann_json::nlohmann_json)
