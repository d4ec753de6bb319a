// Draws single organs (leaves, blossoms and berries) that are too large on screen to be splats:
// each as a card (a textured quad) or, nearer still, as a small mesh, and with its stalk.
// FoliagePainter decides where they are.
#pragma once

#include <vector>

#include "geometry/primitive_sink.hpp"
#include "vegetation/foliage/organ_prototype.hpp"

namespace ramify {

/// One organ, ready to draw. Its length is in world units.
struct PosedOrgan {
  const OrganAttachment& attachment;
  OrganPose pose;
  float size = 0;
  float pixels_per_unit = 0;

  /// Returns the base of a leaf, or the centre of any other organ.
  [[nodiscard]] Vec3 origin() const { return attachment.position + pose.stalk * attachment.scale; }
};

/// Draws one kind of organ into one sink (a consumer of primitives). Both must outlive it.
class OrganPainter {
 public:
  OrganPainter(const OrganPrototype& prototype, PrimitiveSink& sink);

  /// Draws an organ without its stalk.
  void draw(const PosedOrgan& posed);
  void draw_stalk(const PosedOrgan& posed);

  /// Returns the colour of a leaf at a point, which is that of its underside if that faces the eye.
  [[nodiscard]] Color seen_color(const Color& color, const Vec3& point, const Vec3& normal) const {
    if (!organ_.underside || glm::dot(normal, view_.toward_eye(point)) >= 0) return color;
    return blend(color, *organ_.underside, underside_weight);
  }

 private:
  /// The rest of an underside's colour is the leaf's own, so that it still varies.
  static constexpr float underside_weight = 0.8F;

  /// `nearness` is the organ's size as a multiple of that at which it becomes a mesh.
  void draw_mesh(const PosedOrgan& posed, const Color& color, float nearness);
  [[nodiscard]] Card card_of(const PosedOrgan& posed) const;

  const OrganPrototype& prototype_;
  const Organ& organ_;
  PrimitiveSink& sink_;
  const View& view_;
  /// 1 / the size in pixels at which the organ becomes a mesh, or 0 if it never does.
  float per_mesh_pixels_;
  std::vector<Vertex> vertices_;
};

/// Returns a square card of side `size`, centred on a point, for a round shape such as a blossom.
/// Its u axis is the direction in its plane that is nearest to `spin`. The caller sets its colour
/// and material.
Card disk_card(const Vec3& center, const Vec3& normal, const Vec3& spin, float size);

}  // namespace ramify
