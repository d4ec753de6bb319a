ramify_library(film)
ramify_shading_kernels(defocus_kernels.cpp finish_pixels.cpp)
target_link_libraries(ramify_film PUBLIC ramify_image ramify_scene ramify_shading
                      PRIVATE nlohmann_json::nlohmann_json)
