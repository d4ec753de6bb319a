// A record of the genome files (JSON files that each hold the parameters of a tree) that were read
// for a scene. GenomeLibrary makes it and the Scene keeps it, so that editing one of the files
// changes the hashes that identify the scene.
#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace ramify {

struct GenomeFiles {
  /// Each file once, in the order first read. Built-in genomes (species.hpp) are not included.
  std::vector<std::filesystem::path> paths;
  /// A hash of the files' JSON and of the names by which they were referred to.
  std::uint64_t digest = 0;
};

}  // namespace ramify
