ramify_library(models)
ramify_compile_alone(environment/erosion.cpp environment/mountain_shape.cpp)
target_link_libraries(ramify_models PUBLIC ramify_core)
