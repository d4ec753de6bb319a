cmake_minimum_required(VERSION 3.25)
project(ramify VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An offline renderer of fractal trees and landscapes")

option(RAMIFY_TESTS "Build the tests" ON)
option(RAMIFY_BENCH "With the tests, build the benchmark, which needs Cairo and OSMesa" OFF)
option(RAMIFY_FUZZ "With the tests, build the fuzzers, which need Clang" OFF)
option(RAMIFY_EDITOR "Build the editor, if cpp-httplib is found" ON)
option(RAMIFY_OPENIMAGEIO "Build the OpenImageIO module, if that library is found" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# The libraries go into the public shared one too. Hidden symbols keep their calls direct.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

# In the order of the pipeline: a library may include only those that it links.
foreach(part core models scene geometry vegetation landscape particles raster lighting shading
             image film render export golden design api)
  add_subdirectory(lib/${part})
endforeach()

add_subdirectory(apps/program)
add_subdirectory(apps/ramify)
if(TARGET ramify_oiio)
  add_dependencies(ramify ramify_oiio)
endif()

if(TARGET httplib::httplib)
  add_subdirectory(apps/editor)
endif()
configure_file(apps/slurm/ramify-slurm ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/ramify-slurm COPYONLY)
include(cmake/install.cmake)

if(RAMIFY_TESTS)
  enable_testing()
  add_subdirectory(tests)
  # Here it is only compiled and linted; tests/pipeline builds it against an installation.
  add_executable(render_to_memory examples/render_to_memory/main.cpp)
  target_link_libraries(render_to_memory PRIVATE ramify::ramify)
  ramify_warnings(render_to_memory)
  if(RAMIFY_BENCH)
    add_subdirectory(apps/bench)
  endif()
endif()
