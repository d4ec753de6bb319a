// A band that keeps only nearness, at one sample a pixel: a piece of a shadow map.
#pragma once

#include "raster/raster_sink.hpp"

namespace ramify {

class DepthBand final : public RasterSink {
 public:
  DepthBand(int max_width, int max_height, const LodThresholds& lod)
      : RasterSink(max_width, max_height, 1, lod) {}

  /// Of a tube or the land, only what faces away is drawn: so a lit side cannot shadow itself.
  void add(const Tube& tube) override;
  /// Point-sampled: a thin one covers its true share of the samples on average.
  void add(const Vector& vector) override;
  void add(const Card& card) override;
  void add(const Splat& splat) override;
  void add(const Mesh& mesh) override;

  /// Writes the band to its place in a map of the whole view; -infinity where nothing is.
  void finish_into(float* map);

 private:
  void fill_all(const Mesh& mesh);
  void fill_splats();

  /// They wait to be filled together.
  std::array<Splat, splats_per_batch> splats_{};
  std::size_t waiting_ = 0;
};

}  // namespace ramify
