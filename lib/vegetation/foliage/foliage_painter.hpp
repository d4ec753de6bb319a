// Places a plant's organs (leaves, blossoms and berries) on its twigs. It draws those that are
// small on screen as splats (plain squares), and passes the others to OrganPainter. PlantPrototype
// makes one painter per kind of organ for each instance that it draws. grower.hpp defines segments
// of wood, limbs (chains of segments) and shoots (the state at a segment's start).
//
// Of splats smaller than LodThresholds::splat_area, only a random subset is drawn, enlarged to the
// same total area, so that a distant crown neither thins out nor changes colour. This follows Cook,
// Halstead, Planck and Ryu, "Stochastic Simplification of Aggregate Detail".
#pragma once

#include "vegetation/foliage/organ_painter.hpp"
#include "vegetation/growth/grower.hpp"
#include "vegetation/wind/wind_field.hpp"

namespace ramify {

/// Returns the factor by which an organ shrinks toward the end of a limb, as the leaflets of a
/// frond do. `length` is the local segment length on the limb that `shoot` belongs to.
inline float taper_of(const Organ& organ, float length, const Shoot& shoot) {
  return organ.taper == 0 ? 1 : blend(1.0F, length / shoot.limb_length, organ.taper);
}

/// Returns the mean number of clusters (groups of Organ::cluster organs at one point) on a shoot's
/// segment, which is 0 unless Grower::is_twig is true of it. `scale` is the plant instance's.
/// Smaller organs are spaced more closely.
inline float clusters_on(const Organ& organ, const Shoot& shoot, const Grower& grower,
                         float scale) {
  const bool bears = organ.on_trunk ? shoot.is_on_trunk && grower.node_of(shoot).branch_count > 0
                                    : grower.is_twig(shoot, organ.twig_length);
  if (!bears) return 0;
  const float length = shoot.full_length();
  const float count = length / (organ.spacing * scale * taper_of(organ, length, shoot));
  if (!organ.two_ranked) return count;
  // A frond must have no gaps, so its count is not randomly rounded.
  return std::max(grower.is_sprouting() ? count : std::floor(count + 0.5F), 1.0F);
}

/// Returns the fraction of their size that organs keep as their shoot dies.
inline float left_on_deadwood(const Organ& organ, const Shoot& shoot, const Grower& grower) {
  // On a sprouting plant they shrivel away over this range of decay.
  constexpr float shrivelling_decay = 0.04F;
  if (!grower.is_sprouting()) return shoot.decay > organ.withered ? 0 : 1;
  return smoothstep(organ.withered + shrivelling_decay, organ.withered, shoot.decay);
}

/// Returns the fraction of their full size that a shoot's organs have. It is below 1 on a twig that
/// is sprouting or dead.
inline float vigour_of(const Organ& organ, const Shoot& shoot, const Grower& grower) {
  return left_on_deadwood(organ, shoot, grower) *
         (organ.on_trunk ? shoot.extension : grower.leaf_scale(shoot, organ.twig_length));
}

/// The largest value of stagger_of.
inline constexpr float max_stagger = 1.25F;
/// Returns a random factor near 1, which multiplies a shoot's size on screen when a level of detail
/// is chosen. A crown then changes a few twigs at a time as the camera moves, instead of all at
/// once.
inline float stagger_of(const Shoot& shoot) {
  return shoot.key.child(stagger_stream).between(1 / max_stagger, max_stagger);
}

/// Draws one kind of organ on one plant instance, into one sink (a consumer of primitives).
class FoliagePainter {
 public:
  /// `grower` grows the instance, and `tint` multiplies the organs' colours.
  FoliagePainter(const OrganPrototype& prototype, const Grower& grower, const Color& tint,
                 const WindField& wind_field, PrimitiveSink& sink);

  /// Returns the pixels per world unit below which the organs are drawn as splats.
  [[nodiscard]] float min_card_pixels_per_unit() const { return min_card_pixels_per_unit_; }

  /// Draws the clusters of organs along a segment, if it is a twig.
  void draw_on(const LimbSegment& segment);
  /// Draws a single organ that the plant's model placed individually, with the shoot's position,
  /// orientation and length. `color`, if set, replaces the organ's own.
  void draw_placed(const Shoot& shoot, const std::optional<Color>& color);
  /// Returns whether this painter draws leaves, blossoms or berries.
  [[nodiscard]] Part part() const { return organ_.part; }
  /// Draws splats that stand for `count` organs of a distant branch; see SubtreeProxy. They fill a
  /// box about the cloud's centre, which is drawn out along the branch and has the cloud's
  /// root-mean-square radius. `thickness` is SubtreeProxy::thickness.
  void draw_cloud(const Shoot& shoot, const Sphere& cloud, float thickness, float count);

 private:
  /// Returns the mean area of one organ in square pixels.
  [[nodiscard]] float pixel_area(float pixels_per_unit) const {
    return prototype_.area * square(pixels_per_unit * scale_);
  }
  /// Returns where a shoot's organs lie between their two colours, from about 0 to 1.
  [[nodiscard]] float tone_of(const Shoot& shoot) const;
  /// Returns the colour of a cluster on a shoot of that tone. `random` is from -1 to 1.
  [[nodiscard]] Color cluster_color(const Shoot& shoot, float tone, float random) const;
  /// Draws one splat, enlarged to make up for only `drawn_fraction` of them being drawn.
  void draw_splat(const Vec3& position, const Color& color, float scale, float drawn_fraction,
                  RandomKey key);
  /// Poses one organ, flutters it in the wind, and draws it with its stalk.
  void draw_whole(const OrganAttachment& attachment, float pixels_per_unit);

  const OrganPrototype& prototype_;
  const Organ& organ_;
  const Grower& grower_;
  OrganPainter organs_;
  /// The index for RandomKey::child that keeps this kind of organ's random numbers independent of
  /// the other kinds'.
  int organ_stream_;
  float scale_;
  Color tint_;
  const WindField& wind_field_;
  PrimitiveSink& sink_;
  const View& view_;
  const LodThresholds& lod_;
  float min_card_pixels_per_unit_;
};

}  // namespace ramify
