file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(ramify ${sources})
target_include_directories(ramify PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ramify PRIVATE ramify_design ramify_export ramify_golden ramify_program
                      CLI11::CLI11 nlohmann_json::nlohmann_json)
ramify_warnings(ramify)
