// The files that a scene took genomes from.
#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace ramify {

struct GenomeFiles {
  std::vector<std::filesystem::path> paths;
  /// Of what they say.
  std::uint64_t digest = 0;
};

}  // namespace ramify
