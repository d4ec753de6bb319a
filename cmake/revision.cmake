# A script, run with `cmake -P`, that writes OUTPUT, the C++ file that defines the functions of
# core/version.hpp. VERSION is the release number, and SOURCES is a file that lists the sources to
# hash. Unlike a commit id, this hash needs no repository and does not change when only the docs do.
file(STRINGS "${SOURCES}" files ENCODING UTF-8)
set(hashes "")
foreach(file IN LISTS files)
  file(SHA256 "${file}" hash)
  string(APPEND hashes ${hash})
endforeach()
string(SHA256 hash "${hashes}")
string(SUBSTRING ${hash} 0 8 hash)

file(WRITE "${OUTPUT}" "// Written by revision.cmake.
#include \"core/version.hpp\"

std::string_view ramify::release_version() { return \"${VERSION}\"; }
std::string_view ramify::source_revision() { return \"${VERSION}+${hash}\"; }
")
