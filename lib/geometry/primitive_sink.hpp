// What geometry is drawn on: a band of the picture, a piece of a shadow map, or a grid of foliage.
// Nothing is stored between bands. Each one walks the world again, and culling keeps that cheap.
#pragma once

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"

namespace ramify {

/// Where simpler geometry takes over. All are in pixels of the whole view, never of a band.
struct LodThresholds {
  /// A thinner limb is a vector.
  float tube_radius = 1.5F;
  /// How far a chord may stray from a curve.
  float flatness = 0.3F;
  /// A segment shorter than so many times that is taken to be straight.
  float straight_length = 8;
  /// A lit vector is no longer than this, so that shadows can cross it.
  float vector_length = 20;
  /// A leaf of less area is a speck.
  float card_area = 7;
  /// Smaller specks give way to fewer of this area, which cover as much in all.
  float splat_area = 3;
  /// A leafy subtree with a smaller spread is drawn from statistics, without being walked.
  float proxy_spread = 3;
  /// The finest shadow that is cast; 0 if none are.
  float shadow_size = 0;
};

class PrimitiveSink {
 public:
  PrimitiveSink() = default;
  PrimitiveSink(const PrimitiveSink&) = delete;
  PrimitiveSink& operator=(const PrimitiveSink&) = delete;
  virtual ~PrimitiveSink() = default;

  [[nodiscard]] virtual const View& view() const = 0;
  [[nodiscard]] virtual const LodThresholds& lod() const = 0;

  /// False only if nothing inside the sphere can change this canvas.
  [[nodiscard]] virtual bool may_show(const Sphere& bounds) = 0;
  /// The same, for what is too flat or too tall for a sphere to fit it well.
  [[nodiscard]] virtual bool may_show_box(const Box& bounds) { return may_show(bounds.sphere()); }

  virtual void add(const Tube& tube) = 0;
  virtual void add(const Vector& vector) = 0;
  virtual void add(const Card& card) = 0;
  virtual void add(const Splat& splat) = 0;
  virtual void add(const Mesh& mesh) = 0;
  // Flat fills and particles cast no shadows, so only a picture draws them.
  virtual void add(const Disk& /*disk*/) {}
  virtual void add(const Polygon& /*polygon*/) {}
  virtual void add(const Sprite& /*sprite*/) {}
  virtual void add(const MovingCard& /*moving*/) {}
};

}  // namespace ramify
