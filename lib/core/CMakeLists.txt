# The source revision is a hash of these files; see cmake/revision.cmake.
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
# The version is a separate library, so that no other target waits for the hash or is recompiled
# when it changes.
add_library(ramify_version STATIC ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
target_include_directories(ramify_version PRIVATE ${PROJECT_BINARY_DIR}/include/core)

ramify_library(core)
target_link_libraries(ramify_core PUBLIC glm::glm fmt::fmt PkgConfig::hwy Threads::Threads
                      PRIVATE PkgConfig::sleef ${CMAKE_DL_LIBS} INTERFACE ramify_version)

# The SIMD targets are listed, because each release of Highway adds more, and each costs a
# compilation of every kernel. SVE and RVV cannot be among them: lanes are held in structs, which
# their sizeless vectors do not allow. HWY_COMPILE_ALL_ATTAINABLE keeps the scalar target, which
# Highway would drop wherever the compiler's baseline has SIMD.
set(simd_targets "HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR")
if(hwy_VERSION VERSION_GREATER_EQUAL 1.0.5)
  string(APPEND simd_targets "|HWY_NEON_WITHOUT_AES")
endif()
target_compile_definitions(ramify_core PUBLIC "HWY_DISABLED_TARGETS=(~(${simd_targets}))"
                           HWY_COMPILE_ALL_ATTAINABLE)
