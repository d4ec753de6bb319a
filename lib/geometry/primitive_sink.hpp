// The interface between geometry and whatever consumes it. Plants, terrain, grass, drawings and
// particles emit primitives into a PrimitiveSink, which may be a band (the rectangle of the image
// that one thread draws), a tile of a shadow map, the foliage density grid or an exporter.
// primitives.hpp defines the primitives.
//
// Primitives are not stored between sinks. Each sink traverses the world again, and culling keeps
// that cheap.
#pragma once

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"

namespace ramify {

/// The sizes at which simpler geometry takes over. Lengths are in pixels and areas in square
/// pixels. They depend only on the whole view, so that all bands make the same choices.
struct LodThresholds {
  /// A trunk or branch with a smaller radius is drawn as vectors (tapered lines) instead of tubes
  /// (triangulated surfaces).
  float tube_radius = 1.5F;
  /// A limb with a greater radius gets its full shape, with forks, roots, knots and bark in relief
  /// (see LimbSurface). The shape fades in until twice this radius.
  float relief_radius = 4;
  /// A longer leaf is a curved mesh instead of a card (a textured quad). Flowers and fruit become
  /// meshes at smaller sizes, and shoots of needles at larger ones.
  float organ_mesh_length = 28;
  /// The maximum distance between a curve and the straight lines that approximate it.
  float flatness = 0.3F;
  /// A limb segment shorter than straight_length_per_flatness * flatness is drawn straight.
  float straight_length_per_flatness = 8;
  /// Lit limb segments are split into vectors no longer than this. Each vector is shaded once, so a
  /// longer one could not show a shadow that crosses it.
  float vector_length = 20;
  /// A leaf with a smaller area is drawn as a splat (a small square that faces the eye) instead of
  /// a card.
  float card_area = 6;
  /// The minimum area of a splat. Smaller ones are replaced by fewer splats of this area, with the
  /// same total coverage.
  float splat_area = 3;
  /// A leafy branch whose root-mean-square radius across its own direction is smaller is drawn from
  /// statistics (see SubtreeProxy), without being traversed.
  float proxy_spread = 3;
  /// A scattered plant that is less tall is drawn as a copy of a sample of its kind (see
  /// BakedPlants), however large it is in the picture.
  float baked_height = 0;
  /// The foliage of a taller tree inside a wood gets no more detail than at this height.
  float detailed_height = infinity;
  /// A shorter sprout (SproutPainter) is left out.
  float sprout_length = infinity;
};

/// Receives world-space primitives, and tells the geometry what it may cull or simplify.
class PrimitiveSink {
 public:
  PrimitiveSink() = default;
  PrimitiveSink(const PrimitiveSink&) = delete;
  PrimitiveSink& operator=(const PrimitiveSink&) = delete;
  virtual ~PrimitiveSink() = default;

  /// Returns the view by which geometry is ordered and its size in pixels is measured.
  [[nodiscard]] virtual const View& view() const = 0;
  [[nodiscard]] virtual const LodThresholds& lod() const = 0;

  /// The culling test. It is conservative: false only if nothing inside the sphere can affect this
  /// sink, for example because it is outside the frustum or occluded.
  [[nodiscard]] virtual bool may_show(const Sphere& bounds) = 0;
  /// Like may_show, for geometry that is too flat or too tall for a sphere to bound tightly.
  [[nodiscard]] virtual bool may_show_box(const Box& bounds) { return may_show(bounds.sphere()); }

  // Each overload draws one primitive. The spans in a mesh or a polygon are valid only during the
  // call.
  virtual void add(const Tube& tube) = 0;
  virtual void add(const Vector& vector) = 0;
  virtual void add(const Card& card) = 0;
  virtual void add(const Splat& splat) = 0;
  virtual void add(const Mesh& mesh) = 0;
  // Flat fills and particles cast no shadows, so by default a sink ignores them.
  virtual void add(const Disk& /*disk*/) {}
  virtual void add(const Polygon& /*polygon*/) {}
  virtual void add(const Sprite& /*sprite*/) {}
  virtual void add(const MovingCard& /*moving*/) {}
};

}  // namespace ramify
