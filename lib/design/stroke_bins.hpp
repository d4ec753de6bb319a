// A canvas that keeps flat vectors, projected and sorted into bands. A picture has each band walk
// the world again, to save memory; a preview is small, and cannot spare the time.
#pragma once

#include <span>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "raster/blended/stroke.hpp"

namespace ramify {

class StrokeBins final : public PrimitiveSink {
 public:
  static constexpr int band_width = 128;
  static constexpr int band_height = 128;

  /// Empties it, but keeps its memory. Depth cues fade toward `background`.
  void begin(const View& view, const Color& background);

  [[nodiscard]] const View& view() const override { return projector_.view(); }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return true; }

  void add(const Vector& vector) override;
  void add(const Tube& /*tube*/) override {}
  void add(const Card& /*card*/) override {}
  void add(const Splat& /*splat*/) override {}
  void add(const Mesh& /*mesh*/) override {}

  /// By its place among `bands_over` the view.
  [[nodiscard]] std::span<const Stroke> strokes_in(int band) const { return bands_[band]; }

 private:
  Projector projector_;
  Color background_{};
  LodThresholds lod_{.flatness = 1.5F};
  int columns_ = 0;
  std::vector<std::vector<Stroke>> bands_;
};

}  // namespace ramify
