// A kind of leaf, blossom or berry, with what drawing it needs worked out in advance.
#pragma once

#include <array>

#include "core/random.hpp"
#include "geometry/primitives.hpp"

namespace ramify {

/// Where one organ leaves its twig.
struct OrganAttachment {
  Vec3 position{};
  /// Unit vectors along the twig and away from it.
  Vec3 twig{};
  Vec3 outward{};
  Color color{};
  float scale = 1;
  RandomKey key{};
  /// As for its segment.
  Vec3 up = world_up;
};

/// How one organ is held, on a plant of scale 1.
struct OrganPose {
  /// From its bud to where a leaf starts, or to the middle of anything else.
  Vec3 stalk{};
  /// Unit vectors: a leaf's midrib or a berry's axis, and its face.
  Vec3 direction{};
  Vec3 normal{};
  /// Multiplies its colour.
  float shade = 1;
};

class OrganPrototype {
 public:
  OrganPrototype(const Organ& source, bool lit);

  [[nodiscard]] bool is_lit() const { return material.kind != Material::Kind::flat; }
  [[nodiscard]] bool is_flat_disk() const {
    return !is_lit() && (organ.shape == OrganShape::disk || organ.shape == OrganShape::ball);
  }

  [[nodiscard]] OrganPose pose_at(const OrganAttachment& attachment) const;
  /// Some pose of a typical twig, with `stalk` leading to the organ's middle.
  [[nodiscard]] const OrganPose& typical_pose(RandomKey key) const {
    return typical_poses_[(key.bits() >> 8U) % typical_poses_.size()];
  }
  /// The length of one, on a plant of scale 1.
  [[nodiscard]] float size_of(const OrganAttachment& attachment) const;
  /// On a plant of scale 1, no part of one is farther from its twig.
  [[nodiscard]] float reach() const;
  /// What a card of this colour comes to, with its veins and shading, from afar.
  [[nodiscard]] Color mean_color(const Color& color) const {
    const Texel& mean = material.card_texture->mean();
    return blend(color, material.accent, mean.accent) * (is_lit() ? mean.shade : 1);
  }

  Organ organ;
  Material material;
  Material stalk_material{.kind = Material::Kind::wood};
  /// The mean area of one as a flat piece, on a plant of scale 1.
  float area;
  /// The cosine and sine of the fold.
  Vec2 fold;

 private:
  [[nodiscard]] OrganPose leaf_pose(const OrganAttachment& attachment) const;

  /// The cosine and sine of draws of the angle to the twig.
  std::array<Vec2, 16> angles_{};
  std::array<OrganPose, 256> typical_poses_{};
};

}  // namespace ramify
