// One band of the picture, owned by one thread. Opaque surfaces go straight into its samples, and
// are remembered only if they win one; vectors wait until all that could hide them is known.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "raster/blended/stroke_layer.hpp"
#include "raster/raster_sink.hpp"

namespace ramify {

/// What a surface is, held in the top bits of its id. Each is shaded in its own way.
enum class SurfaceKind : std::uint32_t { tube, card, splat, sheet, land, water };
inline constexpr int surface_kind_count = 6;
inline constexpr unsigned surface_index_bits = 29;

inline SurfaceKind kind_of(SurfaceId id) { return SurfaceKind{id >> surface_index_bits}; }

/// A triangle that won a sample, with all that is needed to shade any point of it.
class VisibleTriangle {
 public:
  VisibleTriangle(const Vertex& a, const Vertex& b, const Vertex& c);

  /// The weights of the second and the third corner.
  [[nodiscard]] Vec2 weights_at(const Vec3& point) const {
    const Vec3 offset = point - first_.position;
    // Rounding can put a point off a sliver, and by many times its width.
    return {saturate(glm::dot(offset, to_second_.position)),
            saturate(glm::dot(offset, to_third_.position))};
  }
  [[nodiscard]] Vec3 normal_at(Vec2 weights) const {
    return first_.normal + to_second_.normal * weights.x + to_third_.normal * weights.y;
  }
  [[nodiscard]] Vec3 texture_at(Vec2 weights) const {
    return first_.texture + to_second_.texture * weights.x + to_third_.texture * weights.y;
  }

  /// Of the tube that it is part of, if any.
  Vec3 axis{};
  float radius = 0;
  int ridges = 0;
  const Material* material = nullptr;

 private:
  Vertex first_;
  /// Differences from the first corner, except that a position is the gradient of the weight.
  Vertex to_second_;
  Vertex to_third_;
};

/// Rows of bands that cover an area, from the multiple of 8 at or before its corner.
std::vector<PixelRect> bands_over(const PixelRect& area, int width, int height);

class Band final : public RasterSink {
 public:
  Band(int max_width, int max_height, int samples, const LodThresholds& lod);

  void begin(const View& view, const PixelRect& pixels) override;

  void add(const Tube& tube) override;
  void add(const Vector& vector) override;
  void add(const Card& card) override;
  void add(const Splat& splat) override;
  void add(const Mesh& mesh) override;
  void add(const Disk& disk) override;
  void add(const Polygon& polygon) override;
  void add(const Sprite& sprite) override;
  void add(const MovingCard& moving) override;

  /// Vectors that have been projected already.
  void add(std::span<const Stroke> strokes) {
    strokes_.insert(strokes_.end(), strokes.begin(), strokes.end());
  }

  /// Around the pixels where a surface of this kind is so far the nearest at any sample.
  [[nodiscard]] PixelRect extent_of(SurfaceKind kind) const;

  [[nodiscard]] bool has_screen_shapes() const { return !screen_shapes_.empty(); }

  /// After the last add: the strokes that may show, for the caller to shade in place.
  std::span<Stroke> strokes_to_shade();
  /// Then this blends them.
  void draw_strokes(PassCallback pass_callback = {}) {
    stroke_layer_.draw(strokes_, screen_shapes_, std::move(pass_callback));
  }

  [[nodiscard]] const StrokeLayer& stroke_layer() const { return stroke_layer_; }
  [[nodiscard]] const VisibleTriangle& facet(SurfaceId id) const { return facets_[index_of(id)]; }
  [[nodiscard]] const Card& card(SurfaceId id) const { return cards_[index_of(id)]; }
  [[nodiscard]] const Splat& splat(SurfaceId id) const { return splats_[index_of(id)]; }
  [[nodiscard]] const Material& material_of(SurfaceId id) const {
    if (kind_of(id) == SurfaceKind::splat) return *splat(id).material;
    return *(kind_of(id) == SurfaceKind::card ? card(id).material : facet(id).material);
  }
  /// How many were added since this was made.
  [[nodiscard]] std::int64_t primitive_count() const { return primitive_count_; }

 private:
  static std::size_t index_of(SurfaceId id) { return id & ((1U << surface_index_bits) - 1); }
  static SurfaceId id_of(SurfaceKind kind, std::size_t index) {
    return static_cast<SurfaceId>(kind) << surface_index_bits | static_cast<SurfaceId>(index);
  }

  /// Returns the facets that it added.
  std::span<VisibleTriangle> fill_mesh(const Mesh& mesh, SurfaceKind kind);
  /// Specks wait to be filled together, but never past a surface of another kind: which of two
  /// that are equally near shows must not depend on where a batch ends.
  void fill_splats();

  LargeVector<VisibleTriangle> facets_;
  LargeVector<Card> cards_;
  LargeVector<Splat> splats_;
  std::size_t filled_splats_ = 0;
  LargeVector<Stroke> strokes_;
  ScreenShapes screen_shapes_;
  StrokeLayer stroke_layer_;
  std::int64_t primitive_count_ = 0;
};

}  // namespace ramify
