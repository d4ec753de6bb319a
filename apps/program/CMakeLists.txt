ramify_library(program program.cpp)
target_link_libraries(ramify_program PUBLIC ramify_scene)
