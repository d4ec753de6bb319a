# One test program for each folder here, made of every .cpp file in that folder and below.
find_package(Catch2 REQUIRED)
find_package(ZLIB REQUIRED)

# Tests spend their time in the libraries, so their own code is built for a short compilation.
add_compile_options(-O1)
add_compile_definitions(RAMIFY_CATCH_VERSION=${Catch2_VERSION_MAJOR})

if(Catch2_VERSION_MAJOR GREATER_EQUAL 3)
  set(catch_main Catch2::Catch2WithMain)
else()
  add_library(ramify_catch_main STATIC support/main.cpp)
  target_link_libraries(ramify_catch_main PUBLIC Catch2::Catch2)
  target_compile_options(ramify_catch_main PRIVATE -O0 -fno-sanitize=all)
  set(catch_main ramify_catch_main)
endif()

# The slow, independent judge of coverage, which the benchmark uses too.
add_library(ramify_reference STATIC support/segments.cpp support/true_coverage.cpp)
target_include_directories(ramify_reference PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ramify_reference PUBLIC ramify_render)
ramify_warnings(ramify_reference)

# ramify_tests(FOLDER libraries...) makes the program FOLDER_tests and the CTest test FOLDER.
function(ramify_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
  # The tests of the optional OpenImageIO module are a program of their own.
  list(FILTER sources EXCLUDE REGEX ^${folder}/oiio/)
  string(REPLACE / _ program ${folder}_tests)
  add_executable(${program} ${sources})
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_include_directories(${program} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${program} PRIVATE ${ARGN} ${catch_main} nlohmann_json::nlohmann_json)
  target_compile_definitions(${program} PRIVATE
    RAMIFY_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/ramify"
    RAMIFY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  ramify_warnings(${program})
  add_test(NAME ${folder} COMMAND ${program})
endfunction()

ramify_compile_alone(image/files/write_test.cpp support/main.cpp)
ramify_tests(core ramify_core)
ramify_tests(models ramify_scene)
ramify_tests(scene ramify_scene)
ramify_tests(geometry ramify_scene ramify_vegetation)
ramify_tests(vegetation ramify_scene ramify_vegetation)
ramify_tests(particles ramify_particles ramify_scene)
ramify_tests(landscape ramify_render)
ramify_tests(raster ramify_raster ramify_vegetation)
ramify_tests(lighting ramify_render)
ramify_tests(shading ramify_render)
ramify_tests(image ramify_image stb::headers GIF::GIF ZLIB::ZLIB)
if(TARGET ramify_oiio)
  ramify_tests(image/oiio ramify_image PkgConfig::oiio)
  add_dependencies(image_oiio_tests ramify_oiio)
endif()
ramify_tests(film ramify_render)
ramify_tests(render ramify_reference)
ramify_tests(export ramify_export)
ramify_tests(design ramify_design)
add_subdirectory(fuzz)
ramify_tests(api ramify::ramify)
ramify_tests(cli ramify_render)
add_dependencies(cli_tests ramify)

# A failure leaves golden-report.html in this folder of the build.
add_test(NAME golden COMMAND ramify golden check ${PROJECT_SOURCE_DIR}/golden_images
         ${PROJECT_SOURCE_DIR}/golden_images)
