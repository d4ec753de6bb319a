// Short ways from a few genes to a grown world.
#pragma once

#include <string>
#include <vector>

#include "scene/build_world.hpp"
#include "scene/load.hpp"

namespace ramify {

/// One tree on nothing. `genome` is JSON: an object, or a species in quotes.
inline Scene tree_scene(const std::string& genome, const std::vector<Override>& overrides = {}) {
  return parse_scene(
      R"({"image": {"background": "white"}, "objects": [{"type": "tree", "genome": )" + genome +
          "}]}",
      "scene.json", overrides);
}

inline World grown(const Scene& scene) { return world_of(scene, land_of(scene)); }

/// One object, given as JSON, on nothing.
inline Scene object_scene(const std::string& object, const std::vector<Override>& overrides = {}) {
  return parse_scene(R"({"image": {"background": "white"}, "objects": [)" + object + "]}",
                     "scene.json", overrides);
}

inline Drawing drawing_of(const std::string& object, const std::vector<Override>& overrides = {}) {
  return grown(object_scene(object, overrides)).drawings.at(0);
}

inline Plant plant_of(const std::string& genome, const std::vector<Override>& overrides = {}) {
  return grown(tree_scene(genome, overrides)).plants.front();
}

inline float degrees_between(const Vec3& a, const Vec3& b) {
  return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)) * 180 / pi;
}

struct Moments {
  double mean = 0;
  double sd = 0;
};

inline Moments moments_of(const std::vector<double>& values) {
  Moments moments;
  const auto count = static_cast<double>(values.size());
  for (const double value : values) moments.mean += value / count;
  for (const double value : values) moments.sd += std::pow(value - moments.mean, 2) / count;
  moments.sd = std::sqrt(moments.sd);
  return moments;
}

}  // namespace ramify
