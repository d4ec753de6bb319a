// What every canvas of pixels does alike: cull, clip, project, and fill a sample buffer.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/canvas.hpp"
#include "geometry/tube.hpp"
#include "raster/sample_buffer.hpp"
#include "raster/scan.hpp"

namespace ramify {

class RasterCanvas : public Canvas {
 public:
  RasterCanvas(int max_width, int max_height, int samples, const Detail& detail);

  /// Starts an empty band of this view.
  virtual void begin(const View& view, const PixelRect& pixels);

  [[nodiscard]] const View& view() const final { return projector_.view(); }
  [[nodiscard]] const Detail& detail() const final { return detail_; }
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
  /// As ScanKernels::fill_specks.
  int fill(std::span<Speck> specks, SurfaceId first_id) {
    has_cover_ |= !specks.empty();
    return specks.empty() ? 0 : kernels_.fill_specks(samples_, view(), specks, first_id);
  }
  void fill_sliver(const Stroke& stroke) { kernels_.fill_sliver(samples_, stroke); }

 private:
  struct Projected {
    ScreenPoint point;
    /// One bit for each edge of the band, or clipping plane, that it lies beyond.
    unsigned beyond;
  };

  /// Of a box as the projector sees it.
  bool is_hidden(Quad middle, Quad half);
  bool fill_clipped(const std::array<Vec3, 3>& corners, Side side, SurfaceId id);

  Detail detail_;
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
