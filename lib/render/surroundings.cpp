#include "render/surroundings.hpp"

#include "scene/build_world.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

/// The woods of a scene that has no tall trees of its own.
constexpr std::string_view default_woods = R"({"version": 2, "objects": [
  {"type": "tree", "genome": "beech"}, {"type": "tree", "genome": "spruce"}]})";

/// Returns frames that are spread evenly from the first keyframe of a path to its last.
std::vector<int> frames_across(const Scene& scene, std::string_view path, int count) {
  const std::vector<int> keys = scene.source.shot->key_frames(path);
  std::vector<int> frames;
  for (int index = 0; !keys.empty() && index < count; ++index)
    frames.push_back(keys.front() + (keys.back() - keys.front()) * index / (count - 1));
  return frames;
}

}  // namespace

std::vector<Framing> framings_of_shot(const Scene& scene, const Land& land, const Subject& subject,
                                      const Framing& framing) {
  constexpr int sampled_frames = 24;
  std::vector<Framing> framings;
  for (const int frame : frames_across(scene, "camera", sampled_frames))
    framings.push_back(frame_scene(scene.at_frame(frame), land, subject));
  if (framings.empty()) framings.push_back(framing);
  return framings;
}

std::vector<SightLine> sight_lines_of(std::span<const Framing> framings, const Subject& subject) {
  const Box objects = box_around(subject.at_rest);
  std::vector<SightLine> lines;
  for (const auto& [view, focus, misses_subject] : framings) {
    // A camera may look at a far mountain, and woods may stand in front of that.
    const float depth =
        objects.empty() ? 0 : std::max(std::min(view.depth_of(objects.center()), focus), 0.0F);
    lines.push_back({view.eye, view.eye + view.forward * depth});
  }
  return lines;
}

Wind prevailing_wind(const Scene& scene) {
  constexpr int sampled_frames = 4;
  const std::vector<int> frames = frames_across(scene, "wind", sampled_frames);
  if (frames.empty()) return scene.wind;
  Wind mean{.azimuth = 0};
  for (const int frame : frames) {
    const Wind wind = scene.at_frame(frame).wind;
    mean.speed += wind.speed / sampled_frames;
    mean.azimuth += wind.azimuth / sampled_frames;
  }
  return mean;
}

Vec2 cloud_drift(const Wind& wind, const Clock& clock) {
  // The wind at the height of the clouds, relative to that near the ground.
  constexpr float speed_aloft = 2.5F;
  // Clouds that drift could not come back to where they were.
  if (clock.loop != Clock::no_loop) return Vec2{0};
  const Vec3 heading = wind.heading();
  return Vec2{heading.x, heading.z} *
         (speed_aloft * wind.speed * to_float(clock.frame - 1) / clock.fps);
}

std::vector<WoodsKind> woods_kinds_of(const Scene& scene, const Land& land,
                                      const PlantInstances& vegetation, const View& view) {
  // Without perspective, distant trees are as large as near ones, and would fill a close view.
  constexpr float min_orthographic_height = 100;
  if (!land.is_solid() || land.ground().woods == 0 ||
      (!view.perspective && to_float(view.height) / view.scale < min_orthographic_height))
    return {};
  std::vector<WoodsKind> kinds = forest_trees_of(vegetation);
  if (!kinds.empty()) return kinds;
  Scene woods = parse_scene(default_woods);
  woods.season = scene.season;
  for (Plant& plant : world_of(woods, Land()).plants) kinds.push_back({std::move(plant)});
  return kinds;
}

}  // namespace ramify
