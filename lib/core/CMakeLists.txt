file(GLOB_RECURSE revised CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/*.[ch]pp
     ${PROJECT_SOURCE_DIR}/lib/*.json)
list(JOIN revised "\n" revised_lines)
file(CONFIGURE OUTPUT revised_files.txt CONTENT "${revised_lines}\n" @ONLY)
add_custom_command(
  OUTPUT version.cpp
  COMMAND ${CMAKE_COMMAND} -DSOURCES=revised_files.txt -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=version.cpp -P ${PROJECT_SOURCE_DIR}/cmake/revision.cmake
  DEPENDS ${revised} ${CMAKE_CURRENT_BINARY_DIR}/revised_files.txt
          ${PROJECT_SOURCE_DIR}/cmake/revision.cmake
  COMMENT "Hashing the sources"
  VERBATIM)
# A library of its own, so that no other waits for it or is compiled again with it.
add_library(ramify_version STATIC ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
target_include_directories(ramify_version PRIVATE ${PROJECT_BINARY_DIR}/include/core)

ramify_library(core allocation.cpp buffer.cpp color.cpp input_file.cpp math.cpp random.cpp simd.cpp
               spline.cpp text.cpp)
if(CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
  target_sources(ramify_core PRIVATE parallel_plain.cpp)
else()
  target_sources(ramify_core PRIVATE parallel.cpp)
endif()
target_link_libraries(ramify_core PUBLIC glm::glm fmt::fmt PkgConfig::hwy
                      PRIVATE PkgConfig::sleef TBB::tbb INTERFACE ramify_version)
# Lanes are held in structs, which the sizeless vectors of SVE and RVV do not allow.
target_compile_definitions(ramify_core PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
