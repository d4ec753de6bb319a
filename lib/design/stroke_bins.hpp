// Collects the lines of the editor's preview (see preview.hpp). It takes vectors (thin, tapered
// lines in 3D), projects each to a stroke (the same line on the screen), and stores that in the bin
// of every band (rectangle of pixels) that it touches. A full render saves memory by generating the
// geometry again for each band; a preview is small and must be fast, so it generates it only once.
#pragma once

#include <span>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "raster/blended/stroke.hpp"

namespace ramify {

/// A PrimitiveSink (a consumer of generated geometry) that accepts only vectors, which it colours
/// with a depth cue (a fade with distance) and no lighting. It ignores the other primitives of
/// geometry/primitives.hpp, and culls nothing.
class StrokeBins final : public PrimitiveSink {
 public:
  // The size of a band, in pixels.
  static constexpr int band_width = 128;
  static constexpr int band_height = 128;

  /// Starts a picture: empties the bins, but keeps their memory. Depth cues fade to `background`.
  void begin(const View& view, const Color& background);

  [[nodiscard]] const View& view() const override { return projector_.view(); }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return true; }

  void add(const Vector& vector) override;
  void add(const Tube& /*tube*/) override {}
  void add(const Card& /*card*/) override {}
  void add(const Splat& /*splat*/) override {}
  void add(const Mesh& /*mesh*/) override {}

  /// Returns the strokes that touch one band. Bands are numbered row by row, as by `bands_over` in
  /// raster/band.hpp.
  [[nodiscard]] std::span<const Stroke> strokes_in(int band) const { return bands_[band]; }

 private:
  /// How far, in pixels, the lines may stray from a curved limb. It is more than in a full render,
  /// for speed.
  static constexpr float preview_flatness = 1.5F;

  Projector projector_;
  Color background_{};
  LodThresholds lod_{.flatness = preview_flatness};
  /// The number of bands across the view.
  int columns_ = 0;
  /// The bins, indexed by band.
  std::vector<std::vector<Stroke>> bands_;
};

}  // namespace ramify
