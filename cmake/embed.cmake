# A script, run with `cmake -P`, that embeds text files in a program. It writes OUTPUT, a C++ file
# that defines FUNCTION, which HEADER declares. The function returns a span with the name and the
# text of each of FILES. NAME_PART is the get_filename_component mode, such as NAME or NAME_WLE,
# that turns a path into that name; IN_FOLDER is NAME_WLE after the file's folder and a slash.
# OUTPUT includes few headers, so it recompiles quickly when one of FILES is edited.
list(LENGTH FILES count)
set(entries "")
foreach(file IN LISTS FILES)
  if(NAME_PART STREQUAL IN_FOLDER)
    string(REGEX REPLACE "^.*/([^/]+/[^/]+)\\.[^.]+$" "\\1" name "${file}")
  else()
    get_filename_component(name "${file}" ${NAME_PART})
  endif()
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
