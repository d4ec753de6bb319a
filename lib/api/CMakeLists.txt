# The public library. It is shared, and shows only what its header declares, so that a program that
# uses it needs none of ramify's own dependencies to build.
add_library(ramify_api SHARED ramify.cpp)
add_library(ramify::ramify ALIAS ramify_api)
target_include_directories(ramify_api PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(ramify_api INTERFACE cxx_std_17)
target_link_libraries(ramify_api PRIVATE ramify_render)
if(NOT APPLE)
  target_link_options(ramify_api PRIVATE LINKER:--exclude-libs,ALL)
endif()
set_target_properties(ramify_api PROPERTIES OUTPUT_NAME ramify EXPORT_NAME ramify
                      VERSION ${PROJECT_VERSION} SOVERSION 0
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
ramify_warnings(ramify_api)
