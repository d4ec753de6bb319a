#include "scene_edits.hpp"

namespace ramify {

std::vector<std::string> flags_of(const SceneEdits& edits) {
  std::vector<std::string> flags;
  flags.reserve(edits.assignments.size());
  for (const std::string& assignment : edits.assignments) flags.push_back("--set " + assignment);
  if (edits.size) flags.push_back("--size " + *edits.size);
  if (edits.seed) flags.push_back("--seed " + *edits.seed);
  if (edits.quality) flags.push_back("--quality " + *edits.quality);
  return flags;
}

}  // namespace ramify
