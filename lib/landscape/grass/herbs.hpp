// The small plants among the grass and on a woodland floor: rosettes, clover, low shrubs, ferns and
// bushes. Each is a handful of cards. Lengths are in metres.
#pragma once

#include "landscape/ground_scatter.hpp"

namespace ramify {

struct GroundHerb {
  enum class Kind : std::uint8_t { plantain, dandelion, clover, sprig, fern, bush };

  Vec3 root{};
  /// No part of it is further than this from its root.
  float size = 0;
  Color color{};
  RandomKey key{};
  Kind kind = Kind::plantain;

  [[nodiscard]] Box bounds() const { return {root - size * Vec3{1, 0.4F, 1}, root + size}; }
};

/// A layer of a GroundScatter.
class Herbs {
 public:
  using Item = GroundHerb;

  /// The map must outlive this object.
  explicit Herbs(const CoverMap& map);

  [[nodiscard]] float max_reach() const;
  [[nodiscard]] static float density_for(float pixels_per_unit, float sine);
  [[nodiscard]] float abundance_near(Vec2 position, float radius) const;
  [[nodiscard]] std::optional<GroundHerb> item_at(const GroundSpot& spot) const;

  void draw(const GroundHerb& herb, PrimitiveSink& sink) const;

 private:
  void draw_rosette(const GroundHerb& herb, PrimitiveSink& sink) const;
  void draw_clover(const GroundHerb& herb, PrimitiveSink& sink) const;
  void draw_sprig(const GroundHerb& herb, PrimitiveSink& sink) const;
  void draw_fern(const GroundHerb& herb, PrimitiveSink& sink) const;
  void draw_bush(const GroundHerb& herb, PrimitiveSink& sink) const;
  /// Returns the fraction of its size that a bush may have without hiding the camera's subject.
  [[nodiscard]] float room_for_bush(Vec2 position) const;
  /// Draws a leaf that is about level across, `width` times as wide as it is long.
  void draw_leaf(const GroundHerb& herb, const Vec3& base, const Vec3& along, float width,
                 RandomKey key, PrimitiveSink& sink) const;

  const CoverMap& map_;
  /// Indexed by GroundHerb::Kind.
  std::array<Material, 6> leaves_{};
};

}  // namespace ramify
