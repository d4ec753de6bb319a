// What every canvas of pixels does alike: cull, clip, project, and fill a sample buffer.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "geometry/tube_mesher.hpp"
#include "raster/opaque/sample_buffer.hpp"
#include "raster/opaque/scan.hpp"

namespace ramify {

class RasterSink : public PrimitiveSink {
 public:
  RasterSink(int max_width, int max_height, int samples, const LodThresholds& lod);

  /// Starts an empty band of this view.
  virtual void begin(const View& view, const PixelRect& pixels);

  [[nodiscard]] const View& view() const final { return projector_.view(); }
  [[nodiscard]] const LodThresholds& lod() const final { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& bounds) final;
  [[nodiscard]] bool may_show_box(const Box& bounds) final;

  [[nodiscard]] const SampleBuffer& samples() const { return samples_; }

 protected:
  /// Which side of a triangle is drawn.
  enum class Side { outside, inside, both };

  [[nodiscard]] const Projector& projector() const { return projector_; }
  [[nodiscard]] SampleBuffer& own_samples() { return samples_; }

  /// An empty mesh if the tube cannot show.
  Mesh mesh_of(const Tube& tube);
  /// Makes ready for `fill` on this mesh's triangles.
  void project(const Mesh& mesh);

  // Each returns whether the surface is now the nearest at any sample.
  bool fill(const Mesh& mesh, const Triangle& triangle, Side side, SurfaceId id);
  bool fill(const std::array<ScreenPoint, 3>& corners, Side side, SurfaceId id);
  bool fill(const Card& card, SurfaceId id, const SampleWindow& window = {});
  /// As ScanKernels::fill_splats.
  int fill(std::span<Splat> splats, SurfaceId first_id) {
    has_cover_ |= !splats.empty();
    return splats.empty() ? 0 : kernels_.fill_splats(samples_, view(), splats, first_id);
  }
  void fill_sliver(const Stroke& stroke) { kernels_.fill_sliver(samples_, stroke); }

 private:
  struct Projected {
    ScreenPoint point;
    /// One bit for each edge of the band, or clipping plane, that it lies beyond.
    unsigned beyond;
  };

  /// Of a box as the projector sees it.
  bool is_hidden(Float4 middle, Float4 half);
  bool fill_clipped(const std::array<Vec3, 3>& corners, Side side, SurfaceId id);

  LodThresholds lod_;
  ScanKernels kernels_ = scan_kernels();
  SampleBuffer samples_;
  Projector projector_;
  bool mirrored_ = false;
  /// Whether anything but wood has been filled.
  bool has_cover_ = false;
  Frustum frustum_;
  TubeMesher mesher_;
  std::vector<Projected> projected_;
};

}  // namespace ramify
