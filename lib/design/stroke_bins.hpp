// The primitive sink of the editor's preview (see preview.hpp). It projects each vector to a
// screen-space stroke, and stores that in the bin of every band (rectangle of pixels) that it
// touches. A full render saves memory by walking the scene again for each band; a preview is small
// and must be fast, so it walks once and keeps the strokes.
#pragma once

#include <span>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "raster/blended/stroke.hpp"

namespace ramify {

/// Accepts only vectors, which it colours with a depth cue and no lighting. It ignores all other
/// primitives, and culls no subtree.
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

  /// Returns the strokes that touch one band. Bands are numbered row by row, as by `bands_over`.
  [[nodiscard]] std::span<const Stroke> strokes_in(int band) const { return bands_[band]; }

 private:
  Projector projector_;
  Color background_{};
  /// Curves are divided more coarsely than in a full render, for speed.
  LodThresholds lod_{.flatness = 1.5F};
  /// The number of bands across the view.
  int columns_ = 0;
  /// The bins, indexed by band.
  std::vector<std::vector<Stroke>> bands_;
};

}  // namespace ramify
