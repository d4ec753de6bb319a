// The base of the two rasterizers, Band (the image) and DepthBand (shadow maps). It culls, clips
// and projects opaque primitives, and depth-tests them into a sample buffer that covers one band: a
// rectangle of the view's pixels. The primitives are in geometry/primitives.hpp: a tube is a length
// of a thick limb, a card is a quad cut to a leaf's outline, and a splat is a small square that
// stands for distant foliage.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "geometry/tube_mesher.hpp"
#include "raster/opaque/sample_buffer.hpp"
#include "raster/opaque/scan.hpp"

namespace ramify {

/// A sink (a consumer of primitives; see PrimitiveSink) with a sample buffer. Subclasses implement
/// `add` with the `fill` functions.
class RasterSink : public PrimitiveSink {
 public:
  /// Allocates for bands up to this size, with `samples` samples per pixel (1, 2, 8 or 16).
  RasterSink(int max_width, int max_height, int samples, const LodThresholds& lod);

  /// Starts an empty band that covers `pixels` of `view`.
  virtual void begin(const View& view, const PixelRect& pixels);

  [[nodiscard]] const View& view() const final { return projector_.view(); }
  [[nodiscard]] const LodThresholds& lod() const final { return lod_; }
  // These return false if the bounds are outside the band's frustum, or are found to be hidden
  // behind what has been drawn so far.
  [[nodiscard]] bool may_show(const Sphere& bounds) final;
  [[nodiscard]] bool may_show_box(const Box& bounds) final;

  [[nodiscard]] const SampleBuffer& samples() const { return samples_; }

 protected:
  /// Which triangles are drawn. A front face is one that is seen from outside its mesh.
  enum class Faces { front, back, both };

  [[nodiscard]] const Projector& projector() const { return projector_; }
  [[nodiscard]] SampleBuffer& mutable_samples() { return samples_; }

  /// Tessellates a tube, or returns an empty mesh if it is culled. The next call invalidates the
  /// mesh.
  Mesh mesh_of(const Tube& tube);
  /// Projects a mesh's vertices. Call this before `fill` on any of its triangles.
  void project(const Mesh& mesh);

  // Each of these rasterizes one primitive, writes `id` to the samples where it passes the depth
  // test, and returns true if there were any.
  bool fill(const Mesh& mesh, const Triangle& triangle, Faces faces, SurfaceId id);
  bool fill(const std::array<ScreenPoint, 3>& corners, Faces faces, SurfaceId id);
  bool fill(const Card& card, SurfaceId id, const SampleWindow& window = {});
  /// Rasterizes up to `splats_per_batch` (opaque/scan.hpp) splats. Moves those that passed the
  /// depth test to the front, with ids that count up from `first_id`, and returns their number.
  int fill(std::span<Splat> splats, SurfaceId first_id) {
    has_occluders_ |= !splats.empty();
    return splats.empty() ? 0 : kernels_.fill_splats(samples_, view(), splats, first_id);
  }
  /// Writes the depth of a stroke (a projected thin line) with no meaningful surface id. See
  /// ScanKernels::fill_sliver for the sizes that this suits.
  void fill_sliver(const Stroke& stroke) { kernels_.fill_sliver(samples_, stroke); }

 private:
  struct ProjectedVertex {
    ScreenPoint point;
    /// Has one bit for each edge of the band, or clipping plane, that the vertex is outside.
    unsigned outcode;
  };

  /// True if a box is behind the samples drawn so far. Its centre and half size are in view space,
  /// as Projector gives them.
  bool is_hidden(Float4 middle, Float4 half);
  /// Rasterizes a world-space triangle that crosses the near plane or View::floor (the water level,
  /// in a reflection).
  bool fill_clipped(const std::array<Vec3, 3>& corners, Faces faces, SurfaceId id);

  LodThresholds lod_;
  ScanKernels kernels_ = scan_kernels();
  SampleBuffer samples_;
  Projector projector_;
  /// True if the view is a reflection, which reverses the winding of triangles.
  bool mirrored_ = false;
  /// True once a card, a splat or a mesh without bark has been drawn. Bare limbs hide little, so
  /// until then `may_show` skips the occlusion test for spheres whose radius is under
  /// `min_occlusion_test_pixels` (raster_sink.cpp).
  bool has_occluders_ = false;
  Frustum frustum_;
  TubeMesher mesher_;
  /// The vertices of the mesh last given to `project`.
  std::vector<ProjectedVertex> projected_;
};

}  // namespace ramify
