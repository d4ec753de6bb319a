# How ramify's own targets are compiled.
option(RAMIFY_WERROR "Treat compiler warnings as errors" OFF)

# A fused multiply-add rounds once where two operations round twice, so contraction would make
# pixels depend on the processor. The two -fno flags change no value.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math)

# Most of a file's compile time goes on library headers, so files are compiled in batches. A name in
# an unnamed namespace must therefore be unique in its library or test program.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile source files in batches")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 14)

# ramify_compile_alone(sources...) is for Highway's kernels, which include themselves once for each
# SIMD target, and for files that configure a library by macros.
function(ramify_compile_alone)
  set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

function(ramify_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                         -Wno-sign-conversion $<$<BOOL:${RAMIFY_WERROR}>:-Werror>)
endfunction()

# ramify_library(NAME sources...) makes the target ramify_NAME from lib/NAME. Its include path
# holds a link to that one folder, so including a library without linking it fails to compile.
function(ramify_library name)
  set(include_root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${include_root})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/${name} SYMBOLIC)
  add_library(ramify_${name} STATIC ${ARGN})
  target_include_directories(ramify_${name} PUBLIC ${include_root})
  ramify_warnings(ramify_${name})
endfunction()

# ramify_embed(TARGET HEADER FUNCTION NAME_PART PATTERN) builds files into a target; see embed.cmake.
function(ramify_embed target header function name_part pattern)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DHEADER=${header} -DFUNCTION=${function}
            -DNAME_PART=${name_part} -DOUTPUT=${output} -P ${script}
    DEPENDS ${files} ${script}
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  ramify_compile_alone(${output})
endfunction()
