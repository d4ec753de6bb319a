# Compiler options and helper functions for ramify's own targets.
option(RAMIFY_WERROR "Treat compiler warnings as errors" OFF)

# A fused multiply-add rounds once where two operations round twice, so contraction would make
# pixels depend on the processor. The two -fno flags change no value.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math)

# Most of a file's compile time goes on library headers, so files are compiled in batches. A name in
# an unnamed namespace must therefore be unique in its library or test program.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile source files in batches")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 14)

# ramify_compile_alone(sources...) keeps files out of the batches. It is for Highway's kernels,
# which include themselves once for each SIMD target, and for files that configure a library by
# macros.
function(ramify_compile_alone)
  set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# ramify_warnings(TARGET) turns on the project's compiler warnings.
function(ramify_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                         -Wno-sign-conversion $<$<BOOL:${RAMIFY_WERROR}>:-Werror>)
endfunction()

# ramify_library(NAME [EXCLUDE regex]) makes the target ramify_NAME from every source file in the
# current folder and below. Its include path holds a link to that one folder, so including a library
# without linking it fails to compile.
function(ramify_library name)
  cmake_parse_arguments(PARSE_ARGV 1 option "" EXCLUDE "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  if(option_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX ${option_EXCLUDE})
  endif()
  set(include_root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${include_root})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/${name} SYMBOLIC)
  add_library(ramify_${name} STATIC ${sources})
  target_include_directories(ramify_${name} PUBLIC ${include_root})
  ramify_warnings(ramify_${name})
endfunction()

# ramify_shading_kernels(sources...) is for the large SIMD kernels of lighting and shading.
function(ramify_shading_kernels)
  ramify_compile_alone(${ARGN})
  if(RAMIFY_FUZZ)
    # Clang takes many minutes to instrument even one kernel, so the fuzzers' build does not. GCC's
    # build under the sanitizers checks the kernels, and replays what the fuzzers found.
    set_source_files_properties(${ARGN} PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
  elseif(CMAKE_CXX_FLAGS MATCHES "sanitize=address")
    # The kernels inline thousands of temporaries, and tracking each one's scope makes them compile
    # twenty times as slowly.
    set_source_files_properties(${ARGN} PROPERTIES
                                COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
  endif()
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
