// One kind of organ (a leaf, blossom or berry), with its material, mean area and typical poses
// computed in advance. PlantPrototype holds one for each entry of Plant::organs, and FoliagePainter
// draws from it.
#pragma once

#include <array>
#include <memory>

#include "core/random.hpp"
#include "vegetation/foliage/organ_mesh.hpp"

namespace ramify {

/// Where one organ is attached to its twig, in world space, and what makes it individual.
struct OrganAttachment {
  Vec3 position{};
  /// Unit vectors: along the twig, and perpendicular to it on the organ's side.
  Vec3 twig{};
  Vec3 outward{};
  Color color{};
  /// Multiplies the organ's size and the length of its stalk.
  float scale = 1;
  /// The source of the organ's random size and pose.
  RandomKey key{};
  /// The twig's LimbSegment::up: the up direction, rotated with the twig by the wind.
  Vec3 up = world_up;
  /// The unit direction that leaves turn to face.
  Vec3 light = world_up;
};

/// The position and orientation of one organ, in world axes, on a plant of scale 1.
struct OrganPose {
  /// The offset from the attachment point to a leaf's base, or to any other organ's centre.
  Vec3 stalk{};
  /// The unit direction of a leaf's midrib or a berry's axis.
  Vec3 direction{};
  /// The unit normal of a leaf's or a blossom's face.
  Vec3 normal{};
  /// A random brightness factor near 1.
  float shade = 1;
};

/// Returns how far a blossom looks the same from every side, from 0 if it is open to 1 for a
/// goblet.
inline float roundness_of(const Organ& organ) {
  constexpr float flat_cup = 0.4F;
  return organ.shape == OrganShape::blossom ? smoothstep(flat_cup, 1, organ.cup) : 0;
}

/// What all the organs of one kind share. Lengths and areas are for a plant of scale 1.
class OrganPrototype {
 public:
  /// `lit` is false for a plant in the flat style, which is drawn without lighting.
  OrganPrototype(const Organ& source, bool lit);

  [[nodiscard]] bool is_lit() const { return material.kind != Material::Kind::flat; }
  /// True for an unlit round organ, which is drawn as a Disk instead of a Card.
  [[nodiscard]] bool is_flat_disk() const {
    return !is_lit() && (organ.shape == OrganShape::disk || organ.shape == OrganShape::ball);
  }

  /// True for a blossom that has not opened yet.
  [[nodiscard]] bool is_bud(RandomKey key) const {
    return organ.buds > 0 && key.child(2).uniform() < organ.buds;
  }
  /// Returns one of a few models of the organ, which are built on first use. `level` is below
  /// organ_mesh_levels. Several threads may call this at once.
  [[nodiscard]] const OrganMesh& mesh(int level, RandomKey key) const;
  /// Returns the material of those models.
  [[nodiscard]] const Material& mesh_material() const {
    return organ.is_leaf() && !organ.is_shoot() ? material : untextured_material;
  }
  /// Calls `change` on each material.
  template <class Change>
  void change_materials(const Change& change) {
    for (Material* each : {&material, &untextured_material, &stalk_material}) change(*each);
  }

  /// Returns the pose of one organ, which is random but fixed by the attachment's random key.
  [[nodiscard]] OrganPose pose_at(const OrganAttachment& attachment) const;
  /// Returns one of a set of precomputed poses on randomly oriented twigs, for splats (the small
  /// squares that stand for distant organs). Its `stalk` leads to the organ's centre, even for a
  /// leaf.
  [[nodiscard]] const OrganPose& typical_pose(RandomKey key) const {
    constexpr unsigned skipped_low_bits = 8;
    return typical_poses_[(key.bits() >> skipped_low_bits) % typical_poses_.size()];
  }
  /// Returns the random length of one organ, before the attachment's scale is applied.
  [[nodiscard]] float size_of(const OrganAttachment& attachment) const;
  /// Returns how far the largest organs extend from their twig, for framing.
  [[nodiscard]] float reach() const;
  /// Returns a bound on that distance which holds for every model, for culling.
  [[nodiscard]] float max_reach() const;
  /// Returns the average colour of a card (the textured quad that shows one organ) of the given
  /// colour, including its veins and shading.
  [[nodiscard]] Color mean_color(const Color& color) const {
    const Texel& mean = material.card_texture->mean();
    return blend(color, material.accent, mean.accent) * (is_lit() ? mean.shade : 1);
  }

  /// The parameters from the scene.
  Organ organ;
  Material material;
  Material untextured_material;
  Material stalk_material;
  /// The mean area of one side of an organ. A ball counts as a flat surface with the same mean
  /// projected area.
  float area;
  /// See Card::fold.
  float fold;

 private:
  struct Meshes;

  [[nodiscard]] OrganPose leaf_pose(const OrganAttachment& attachment) const;
  [[nodiscard]] OrganPose blossom_pose(const OrganAttachment& attachment) const;

  /// The cosine and sine of random samples of the angle between a leaf and its twig.
  std::array<Vec2, 16> angles_{};
  std::array<OrganPose, 256> typical_poses_{};
  std::shared_ptr<Meshes> meshes_;
};

}  // namespace ramify
