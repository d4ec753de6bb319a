# Run with -P. Writes OUTPUT, which defines what core/version.hpp declares, from VERSION and the
# files in the list SOURCES. A hash of the sources needs no repository, and a change to the docs
# leaves it alone.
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
