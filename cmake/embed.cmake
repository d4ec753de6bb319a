# Run with -P. Writes OUTPUT, a C++ file that defines FUNCTION, which HEADER declares: a span of the
# name and the text of each of FILES. NAME_PART says what of a path is its name. The file includes
# next to nothing, so editing one of them costs a moment's compiling and a link.
list(LENGTH FILES count)
set(entries "")
foreach(file IN LISTS FILES)
  get_filename_component(name "${file}" ${NAME_PART})
  file(READ "${file}" text)
  string(APPEND entries "      {\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()

file(WRITE "${OUTPUT}" "// Written by embed.cmake.
#include <array>

#include \"${HEADER}\"

auto ramify::${FUNCTION}() -> decltype(${FUNCTION}()) {
  static constexpr std::array<decltype(${FUNCTION}())::value_type, ${count}> files{{
${entries}  }};
  return files;
}
")
