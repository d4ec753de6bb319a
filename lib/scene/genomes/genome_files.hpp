// A record of the genome files that were read for a scene. GenomeLibrary makes it and the Scene
// keeps it, so that editing one of the files changes the scene's digests.
#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace ramify {

struct GenomeFiles {
  /// Each file once, in the order first read. Built-in species are not included.
  std::vector<std::filesystem::path> paths;
  /// A hash of the files' JSON and of the names by which they were referred to.
  std::uint64_t digest = 0;
};

}  // namespace ramify
