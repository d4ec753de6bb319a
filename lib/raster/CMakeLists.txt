ramify_library(raster
  band.cpp
  depth_band.cpp
  figure.cpp
  raster_canvas.cpp
  resolve.cpp
  sample_buffer.cpp
  scan.cpp
  stroke.cpp
  stroke_layer.cpp
  stroke_scan.cpp)
ramify_compile_alone(resolve.cpp scan.cpp stroke_scan.cpp)
target_link_libraries(ramify_raster PUBLIC ramify_geometry)
