ramify_library(program program.cpp starvation.cpp)
target_link_libraries(ramify_program PUBLIC ramify_scene PRIVATE ramify_image)
