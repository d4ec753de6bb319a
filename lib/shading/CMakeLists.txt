ramify_library(shading
  atmosphere.cpp
  band_shader.cpp
  bark.cpp
  blades.cpp
  cascades.cpp
  cloud_lattice.cpp
  cloud_march.cpp
  clouds.cpp
  foliage_grid.cpp
  ground.cpp
  light_grid.cpp
  light_sweep.cpp
  lighting.cpp
  sky.cpp
  snow.cpp
  sun_shadows.cpp
  water.cpp)
set(kernels bark.cpp blades.cpp cloud_march.cpp ground.cpp light_sweep.cpp lighting.cpp sky.cpp snow.cpp)
ramify_compile_alone(${kernels})
target_link_libraries(ramify_shading PUBLIC ramify_raster)

# The kernels inline thousands of temporaries, and tracking each one's scope makes them compile
# twenty times as slowly.
if(CMAKE_CXX_FLAGS MATCHES "sanitize=address")
  target_compile_options(ramify_shading PRIVATE -fno-sanitize-address-use-after-scope)
endif()
# Clang takes many minutes to instrument even one kernel, so the fuzzers' build leaves them bare.
# GCC's build under the sanitizers checks them, and replays what the fuzzers found.
if(RAMIFY_FUZZ)
  set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
endif()
