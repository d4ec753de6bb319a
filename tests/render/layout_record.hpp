// Measures where things are in a scene, in the form that tests/frozen records it. A scene's
// `version` promises these numbers to the last bit, while its look may change.
#pragma once

#include <fmt/format.h>

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

#include "render/prepared_scene.hpp"
#include "scene/build_world.hpp"
#include "support/segments.hpp"

namespace ramify {

inline float without_negative_zero(float number) { return number + 0.0F; }

/// A digest of a set of tuples of floats. It ignores their order, so that a walk may be reordered,
/// and it uses none of ramify's own hashes, so that those may change.
class SetDigest {
 public:
  void add(std::initializer_list<float> tuple) {
    // FNV-1a, taking a 32-bit word at a time and folding the high half down after each.
    std::uint64_t hash = 0xcbf29ce484222325U;
    for (const float number : tuple) {
      hash = (hash ^ std::bit_cast<std::uint32_t>(without_negative_zero(number))) * 0x100000001b3U;
      hash ^= hash >> 32U;
    }
    sum_ += hash;
    ++count_;
  }

  [[nodiscard]] nlohmann::json record() const {
    return {{"count", count_}, {"digest", fmt::format("{:016x}", sum_)}};
  }

 private:
  std::uint64_t sum_ = 0;
  std::int64_t count_ = 0;
};

/// The shortest digits that give each float back exactly.
inline std::string exact_text(std::initializer_list<float> numbers) {
  std::string text;
  for (const float number : numbers) {
    text += fmt::format("{}{}", text.empty() ? "" : " ", without_negative_zero(number));
  }
  return text;
}

inline std::string exact_text(const Vec3& v) { return exact_text({v.x, v.y, v.z}); }

inline nlohmann::json skeleton_record(const Scene& scene) {
  SetDigest end_points;
  for_each_segment(scene, [&end_points](const Segment& segment) {
    const Vec3& start = segment.start;
    const Vec3& end = segment.end;
    end_points.add({start.x, start.y, start.z, end.x, end.y, end.z});
  });
  return end_points.record();
}

inline nlohmann::json placement_record(const Scene& scene) {
  SetDigest placements;
  for (const PlantInstance& instance : world_of(scene, land_of(scene)).instances) {
    const Vec3& place = instance.position;
    placements.add(
        {to_float(instance.plant), place.x, place.y, place.z, instance.turn, instance.scale});
  }
  return placements.record();
}

/// Along a spiral, from beside the origin out to the horizons.
inline nlohmann::json height_record(const Scene& scene) {
  const Land land = land_of(scene);
  nlohmann::json heights;
  for (Vec2 place{0.75F, -0.5F}; std::abs(place.x) + std::abs(place.y) < 30'000;) {
    heights[exact_text({place.x, place.y})] = exact_text({land.height(place)});
    place = {-place.x - 2 * place.y, 2 * place.x - place.y};
  }
  return heights;
}

inline nlohmann::json camera_record(const Scene& scene) {
  PreparedScene prepared;
  prepared.set(scene);
  const View& view = prepared.framing.view;
  return {{"eye", exact_text(view.eye)},
          {"forward", exact_text(view.forward)},
          {"up", exact_text(view.up)},
          {"scale", exact_text({view.scale})}};
}

/// `kind` is "skeletons", "placements", "heights" or "cameras".
inline nlohmann::json layout_record(const std::string& kind, const Scene& scene) {
  if (kind == "skeletons") return skeleton_record(scene);
  if (kind == "placements") return placement_record(scene);
  if (kind == "heights") return height_record(scene);
  if (kind == "cameras") return camera_record(scene);
  throw std::invalid_argument("no such record: " + kind);
}

}  // namespace ramify
