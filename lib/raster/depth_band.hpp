// A depth-only rasterizer with one sample per pixel. SunShadows uses it to draw one tile of a
// shadow map at a time: `begin`, then `add` for each primitive (geometry/primitives.hpp), then
// `finish_into`. Here a "band" is that tile: a rectangle of the map's pixels.
#pragma once

#include "raster/raster_sink.hpp"

namespace ramify {

/// Records only the inverse depth (greater is nearer; see ScreenPoint) of the nearest surface at
/// each pixel.
class DepthBand final : public RasterSink {
 public:
  DepthBand(int max_width, int max_height, const LodThresholds& lod)
      : RasterSink(max_width, max_height, 1, lod) {}

  /// Draws only the back faces, so that the lit side cannot shadow itself.
  void add(const Tube& tube) override;
  /// Point-samples the vector (a tapered line, such as a twig), so a thin one covers the right
  /// fraction of the samples on average.
  void add(const Vector& vector) override;
  void add(const Card& card) override;
  void add(const Splat& splat) override;
  /// Draws only the back faces of a solid mesh, such as the land, and both faces of a sheet (a thin
  /// surface, such as the blade of a close leaf).
  void add(const Mesh& mesh) override;

  /// Copies the band's inverse depths to their position in `map`, a row-major image of the whole
  /// view. Pixels that no surface covers get -infinity.
  void finish_into(float* map);

 private:
  void fill_mesh(const Mesh& mesh);
  /// Rasterizes the pending splats (small squares that stand for distant foliage).
  void fill_splats();

  /// Splats are rasterized in SIMD batches, whose size is set in opaque/scan.hpp. The first
  /// `pending_splats_` are still to be drawn.
  std::array<Splat, splats_per_batch> splats_{};
  std::size_t pending_splats_ = 0;
};

}  // namespace ramify
