ramify_library(shading)
ramify_shading_kernels(backdrop/backdrop.cpp materials/bark.cpp materials/foliage.cpp
                       materials/ground.cpp materials/rock.cpp materials/snow.cpp
                       materials/waves.cpp surface_lighting.cpp)
target_link_libraries(ramify_shading PUBLIC ramify_lighting)
