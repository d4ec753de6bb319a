#include "scene_edits.hpp"

#include "core/error.hpp"

namespace ramify {

std::vector<Override> overrides_of(const SceneEdits& edits) {
  std::vector<Override> overrides = parse_overrides(edits.assignments);
  if (const auto& size = edits.size) {
    const std::string origin = "--size " + *size;
    const std::size_t by = size->find_first_of("xX");
    if (by == std::string::npos) throw InputError(origin + ": expected WxH, such as 1920x1080");
    overrides.push_back({"image.width", size->substr(0, by), origin});
    overrides.push_back({"image.height", size->substr(by + 1), origin});
  }
  if (const auto& seed = edits.seed) overrides.push_back({"seed", *seed, "--seed " + *seed});
  if (const auto& quality = edits.quality) {
    overrides.push_back({"image.quality", *quality, "--quality " + *quality});
  }
  return overrides;
}

}  // namespace ramify
