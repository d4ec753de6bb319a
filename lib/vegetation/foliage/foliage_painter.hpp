// Leaves, blossoms and berries on the twigs: cards, and from afar specks. Of specks smaller than a
// few pixels a keyed share is drawn, enlarged to the same area in all, after Cook, Halstead, Planck
// and Ryu's stochastic simplification. So a far crown neither thins nor changes colour.
#pragma once

#include "geometry/primitive_sink.hpp"
#include "vegetation/foliage/organ_prototype.hpp"
#include "vegetation/growth/grower.hpp"
#include "vegetation/wind/wind_field.hpp"

namespace ramify {

/// Multiplies the size of an organ at a place on a limb where segments have this length.
inline float taper_of(const Organ& organ, float length, const Shoot& shoot) {
  return organ.taper == 0 ? 1 : blend(1.0F, length / shoot.limb_length, organ.taper);
}

/// The mean number of clusters on a shoot's segment. Smaller organs stand closer together.
inline float clusters_on(const Organ& organ, const Shoot& shoot, const Grower& grower,
                         float scale) {
  if (!grower.is_twig(shoot, organ.twig_length)) return 0;
  const float length = shoot.full_length();
  const float count = length / (organ.spacing * scale * taper_of(organ, length, shoot));
  if (!organ.two_ranked) return count;
  // A feather must have no gaps, so its count is not left to chance.
  return std::max(grower.sprouts() ? count : std::floor(count + 0.5F), 1.0F);
}

/// Multiplies a shoot's size on screen where that chooses a level of detail. Each has its own, so
/// that a crown changes a few twigs at a time as the camera moves, and never all at once.
inline constexpr float max_stagger = 1.25F;
inline float stagger_of(const Shoot& shoot) {
  constexpr int stagger_step = -5;
  return shoot.key.child(stagger_step).between(1 / max_stagger, max_stagger);
}

/// Draws one kind of organ on one plant.
class FoliagePainter {
 public:
  FoliagePainter(const OrganPrototype& kind, float scale, const Color& tint,
                 const WindField& wind_field, PrimitiveSink& sink);

  /// Up to this many pixels a unit, one is too small and too short for its outline to show.
  [[nodiscard]] float splat_scale() const { return splat_scale_; }

  void draw_on(const LimbSegment& segment, const Grower& grower);
  /// The one that a node places, in its own colour unless it is given another.
  void draw_placed(const Shoot& shoot, const std::optional<Color>& color);
  [[nodiscard]] Part part() const { return organ_.part; }
  /// So many on average, anywhere in a cloud with this root mean square radius.
  void draw_cloud(const Shoot& shoot, const Sphere& cloud, float count);

 private:
  /// The area of one, in pixels, at this many pixels a unit.
  [[nodiscard]] float pixel_area(float pixels) const {
    return kind_.area * square(pixels * scale_);
  }
  [[nodiscard]] Color cluster_color(const Shoot& shoot, float chance) const;
  void draw_splat(const Vec3& position, const Color& color, float scale, float share,
                  RandomKey key);
  void draw_whole(const OrganAttachment& attachment, float pixels);
  void draw_posed(const OrganAttachment& attachment, const OrganPose& pose, float size,
                  float pixels);
  void draw_stalk(const OrganAttachment& attachment, const OrganPose& pose, float size,
                  float pixels);
  void draw_leaf(const OrganAttachment& attachment, const OrganPose& pose, float size,
                 float pixels);
  void draw_berry(const OrganAttachment& attachment, const OrganPose& pose, float size,
                  float pixels);
  void draw_disk(const Vec3& center, const Vec3& normal, const Vec3& spin, float size,
                 const Color& color);

  const OrganPrototype& kind_;
  const Organ& organ_;
  /// Tells this organ's randomness from that of the plant's others.
  int salt_;
  float scale_;
  Color tint_;
  const WindField& wind_field_;
  PrimitiveSink& sink_;
  const View& view_;
  const LodThresholds& lod_;
  float splat_scale_;
};

/// A round card, such as a blossom, about its centre.
Card disk_card(const Vec3& center, const Vec3& normal, const Vec3& spin, float size);

}  // namespace ramify
