// Test helpers for inspecting geometry: a sink that records its primitives, a ready-made tree, and
// a list of a plant's segments.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "support/worlds.hpp"
#include "vegetation/placement/settle.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

/// Stores the primitives that are added to it. It culls nothing unless `visible_point` is set.
class RecordingSink final : public PrimitiveSink {
 public:
  /// Keeps limbs as tubes and foliage as cards however near they are, which makes them easy to
  /// measure.
  static constexpr LodThresholds without_meshes{.relief_radius = infinity,
                                                .organ_mesh_length = infinity};

  /// The view is orthographic and looks along -Z.
  explicit RecordingSink(float pixels_per_metre, const LodThresholds& lod = without_meshes)
      : view_{.scale = pixels_per_metre}, lod_(lod) {}

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return true; }
  [[nodiscard]] bool may_show_box(const Box& bounds) override {
    return !visible_point || bounds.distance_to(*visible_point) == 0;
  }
  void add(const Tube& tube) override { tubes.push_back(tube); }
  void add(const Vector& vector) override { vectors.push_back(vector); }
  void add(const Card& card) override { cards.push_back(card); }
  void add(const Splat& splat) override { splats.push_back(splat); }
  void add(const Mesh& mesh) override {
    vertices.insert(vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
    for (const Triangle& triangle : mesh.triangles) {
      const auto corner = [&](int index) { return mesh.vertices[triangle[index]].position; };
      if (mesh.material != nullptr && mesh.material->kind == Material::Kind::wood)
        wood.push_back({corner(0), corner(1), corner(2)});
      mesh_area += glm::length(glm::cross(corner(1) - corner(0), corner(2) - corner(0))) / 2;
    }
  }

  void add(const Disk& disk) override { disks.push_back(disk); }
  void add(const Polygon& polygon) override {
    polygons.emplace_back(polygon.corners.begin(), polygon.corners.end());
  }

  /// If set, may_show_box is true only for boxes that contain this point.
  std::optional<Vec3> visible_point;
  std::vector<Disk> disks;
  std::vector<std::vector<Vec3>> polygons;
  std::vector<Tube> tubes;
  std::vector<Vector> vectors;
  std::vector<Card> cards;
  std::vector<Splat> splats;
  /// The vertices and the total area of all the meshes.
  std::vector<Vertex> vertices;
  double mesh_area = 0;
  /// The triangles of the meshes that are wood.
  std::vector<std::array<Vec3, 3>> wood;

 private:
  View view_;
  LodThresholds lod_;
};

/// One tree, ready to draw. Primitives point at its materials, so it must outlive them.
struct Specimen {
  explicit Specimen(const std::string& genome, const std::vector<Override>& overrides = {})
      : world(settled(grown(tree_scene(genome, overrides)))), vegetation(world) {}

  World world;
  PlantInstances vegetation;
};

/// A copy of a LimbSegment that can outlive the walk, with its branch order.
struct GrownSegment {
  Shoot shoot;
  Shoot next;
  int order = 0;
  bool is_tip = false;
};

/// Returns the wood segments of every instance: parents first, and a stem before its siblings.
inline std::vector<GrownSegment> segments_of(const World& world) {
  const PlantInstances vegetation(world);
  std::vector<GrownSegment> segments;
  for (const PlantInstance& instance : world.instances) {
    const PlantPrototype& prototype = vegetation.prototype_of(instance);
    const Grower grower = prototype.grower(instance);
    prototype.for_each_segment(instance, [&](const LimbSegment& segment) {
      segments.push_back(
          {segment.shoot, segment.next, grower.order_of(segment.shoot), segment.is_tip});
    });
  }
  return segments;
}

/// Returns the segments of one tree; see tree_scene for the arguments.
inline std::vector<GrownSegment> segments_of(const std::string& genome,
                                             const std::vector<Override>& overrides = {}) {
  return segments_of(settled(grown(tree_scene(genome, overrides))));
}

}  // namespace ramify
