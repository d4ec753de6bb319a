// Test helpers that build scenes and worlds from short pieces of JSON, and simple statistics.
#pragma once

#include <string>
#include <vector>

#include "scene/build_world.hpp"
#include "scene/load.hpp"

namespace ramify {

/// Returns a scene of one tree on a plain background. `genome` is JSON: an object, or the name of a
/// species in quotes.
inline Scene tree_scene(const std::string& genome, const std::vector<Override>& overrides = {}) {
  return parse_scene(
      R"({"image": {"background": "white"}, "objects": [{"type": "tree", "genome": )" + genome +
          "}]}",
      "scene.json", overrides);
}

/// Returns the world that a scene's objects grow into.
inline World grown(const Scene& scene) { return world_of(scene, land_of(scene)); }

/// Returns a scene of one object, given as JSON, on a plain background.
inline Scene object_scene(const std::string& object, const std::vector<Override>& overrides = {}) {
  return parse_scene(R"({"image": {"background": "white"}, "objects": [)" + object + "]}",
                     "scene.json", overrides);
}

/// Returns the drawing that a flat model, given as JSON, produces.
inline Drawing drawing_of(const std::string& object, const std::vector<Override>& overrides = {}) {
  return grown(object_scene(object, overrides)).drawings.at(0);
}

/// Returns the plant that a genome produces; see tree_scene for the arguments.
inline Plant plant_of(const std::string& genome, const std::vector<Override>& overrides = {}) {
  return grown(tree_scene(genome, overrides)).plants.front();
}

inline float degrees_between(const Vec3& a, const Vec3& b) {
  return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)) * 180 / pi;
}

/// The mean and the population standard deviation of some values.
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
