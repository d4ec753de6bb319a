// The rasterizer for one band: a rectangle of the image that one thread draws. The renderer calls
// `begin`, calls `add` with each of the scene's primitives (geometry/primitives.hpp), and then
// passes the band to a BandShader.
//
// Opaque primitives (tubes, meshes, cards and splats; see SurfaceKind) are depth-tested into the
// band's sample buffer at once, and are stored for deferred shading only if they pass at some
// sample. Blended primitives are vectors (thin lines, such as twigs), disks, polygons and sprites
// (round particles). They are projected to the screen as Strokes, and queued until every opaque
// surface that could hide them has been drawn.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "raster/blended/stroke_layer.hpp"
#include "raster/raster_sink.hpp"

namespace ramify {

/// The class of an opaque surface, which decides how it is shaded. A `tube` is a length of a thick
/// limb, a `card` is a flat quad cut to the outline of a leaf or a petal, a `splat` is a small
/// square that stands for distant foliage, a `sheet` is a two-sided mesh, such as a petal, and a
/// `blade` is a sheet with a card's texture.
enum class SurfaceKind : std::uint32_t { tube, card, splat, sheet, blade, land, water, rock };
inline constexpr int surface_kind_count = 8;
/// The low bits of a SurfaceId index the band's list of triangles, cards or splats. The bits above
/// them hold the SurfaceKind.
inline constexpr unsigned surface_index_bits = 29;

inline SurfaceKind kind_of(SurfaceId id) { return SurfaceKind{id >> surface_index_bits}; }

/// A triangle that passed the depth test at some sample, with the world-space attributes that are
/// needed to shade any point on it.
class VisibleTriangle {
 public:
  VisibleTriangle(const Vertex& a, const Vertex& b, const Vertex& c);

  /// Returns the barycentric weights of corners `b` and `c` at a world-space point on the triangle.
  [[nodiscard]] Vec2 weights_at(const Vec3& point) const {
    const Vec3 offset = point - first_.position;
    // Rounding can put the point outside a thin triangle by many times the triangle's width.
    return {saturate(glm::dot(offset, to_second_.weight_gradient)),
            saturate(glm::dot(offset, to_third_.weight_gradient))};
  }
  /// Returns the interpolated normal, which is not of unit length.
  [[nodiscard]] Vec3 normal_at(Vec2 weights) const {
    return first_.normal + to_second_.normal * weights.x + to_third_.normal * weights.y;
  }
  /// Returns the interpolated Vertex::texture.
  [[nodiscard]] glm::vec4 texture_at(Vec2 weights) const {
    return first_.texture + to_second_.texture * weights.x + to_third_.texture * weights.y;
  }

  [[nodiscard]] Color color_at(Vec2 weights) const {
    return first_.color + to_second_.color * weights.x + to_third_.color * weights.y;
  }
  /// Returns the direction, of any length, in which the first texture coordinate grows.
  [[nodiscard]] Vec3 texture_gradient() const {
    return to_second_.weight_gradient * to_second_.texture.x +
           to_third_.weight_gradient * to_third_.texture.x;
  }

  Grain grain{};
  const Material* material = nullptr;

 private:
  /// How one of the other two corners contributes to the interpolation.
  struct Corner {
    /// The world-space gradient of the corner's barycentric weight.
    Vec3 weight_gradient{};
    /// The corner's attributes minus those of the first corner.
    Vec3 normal{};
    Color color{};
    glm::vec4 texture{};
  };

  Vertex first_;
  Corner to_second_;
  Corner to_third_;
};

/// Bands start at multiples of this many pixels, so that the blocks of pixels in which they are
/// processed line up however the image is divided.
inline constexpr int band_grid_pixels = 8;

/// Splits `area` into bands of at most `width` by `height` pixels, row by row from the top. The
/// first band starts at the area's corner, rounded down to a multiple of band_grid_pixels.
std::vector<PixelRect> bands_over(const PixelRect& area, int width, int height);

/// Rasterizes primitives and keeps what is needed to shade them. One Band object is reused for many
/// bands of the image.
class Band final : public RasterSink {
 public:
  /// Allocates for bands up to this size, with `samples` samples per pixel (1, 2, 8 or 16). `lod`
  /// sets the level of detail at which geometry is generated for the band.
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

  /// Queues vectors that the caller has already projected.
  void add(std::span<const Stroke> strokes) {
    strokes_.insert(strokes_.end(), strokes.begin(), strokes.end());
  }

  /// Returns the bounds of the pixels in which some sample currently shows a surface of this kind.
  /// The result is empty if there are none.
  [[nodiscard]] PixelRect extent_of(SurfaceKind kind) const;

  /// True if a disk, polygon or sprite is queued.
  [[nodiscard]] bool has_screen_shapes() const { return !screen_shapes_.empty(); }

  /// Finishes the opaque surfaces, and returns the queued strokes that may be visible. Call this
  /// after the last `add`, and replace each stroke's colour with its shaded colour.
  std::span<Stroke> strokes_to_shade();
  /// Blends the queued strokes into the stroke layer. Call this once they are shaded.
  /// `fragment_callback`, if given, receives each of their fragments.
  void draw_strokes(FragmentCallback fragment_callback = {}) {
    stroke_layer_.draw(strokes_, screen_shapes_, std::move(fragment_callback));
  }

  [[nodiscard]] const StrokeLayer& stroke_layer() const { return stroke_layer_; }
  // These look up a surface by an id from the sample buffer, which must be of the matching kind.
  [[nodiscard]] const VisibleTriangle& triangle(SurfaceId id) const {
    return triangles_[index_of(id)];
  }
  [[nodiscard]] const Card& card(SurfaceId id) const { return cards_[index_of(id)]; }
  [[nodiscard]] const Splat& splat(SurfaceId id) const { return splats_[index_of(id)]; }
  /// Returns a surface's place in the list of its kind, and the length of the list of splats.
  static std::size_t index_of(SurfaceId id) { return id & ((1U << surface_index_bits) - 1); }
  [[nodiscard]] std::size_t splat_count() const { return splats_.size(); }
  /// Returns the material of a surface of any kind.
  [[nodiscard]] const Material& material_of(SurfaceId id) const {
    if (kind_of(id) == SurfaceKind::splat) return *splat(id).material;
    return *(kind_of(id) == SurfaceKind::card ? card(id).material : triangle(id).material);
  }
  /// Returns the number of primitives added since construction, over all bands.
  [[nodiscard]] std::int64_t primitive_count() const { return primitive_count_; }

 private:
  static SurfaceId id_of(SurfaceKind kind, std::size_t index) {
    return static_cast<SurfaceId>(kind) << surface_index_bits | static_cast<SurfaceId>(index);
  }

  /// Rasterizes a mesh, and keeps those of its triangles that passed the depth test.
  void fill_mesh(const Mesh& mesh, SurfaceKind kind);
  /// Rasterizes the pending splats, which are batched for SIMD. This must run before any other
  /// opaque surface is drawn, so that ties in depth do not depend on where a batch ends.
  void fill_splats();

  LargeVector<VisibleTriangle> triangles_;
  LargeVector<Card> cards_;
  LargeVector<Splat> splats_;
  /// The number of leading entries of `splats_` that are rasterized. The others are pending.
  std::size_t filled_splats_ = 0;
  LargeVector<Stroke> strokes_;
  ScreenShapes screen_shapes_;
  StrokeLayer stroke_layer_;
  std::int64_t primitive_count_ = 0;
};

}  // namespace ramify
