cmake_minimum_required(VERSION 3.16)
project(render_to_memory LANGUAGES CXX)

find_package(ramify 0.1 REQUIRED)

add_executable(render_to_memory main.cpp)
target_link_libraries(render_to_memory PRIVATE ramify::ramify)
