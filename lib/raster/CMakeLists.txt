ramify_library(raster)
ramify_compile_alone(blended/stroke_scan.cpp opaque/scan.cpp resolve.cpp)
target_link_libraries(ramify_raster PUBLIC ramify_geometry)
