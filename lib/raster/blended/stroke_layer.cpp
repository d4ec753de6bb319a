#include "raster/blended/stroke_layer.hpp"

#include <bit>
#include <numeric>
#include <utility>

namespace ramify {
namespace {

/// Ascends as nearness descends.
std::uint32_t depth_key(float inverse_depth) {
  const auto bits = std::bit_cast<std::uint32_t>(inverse_depth);
  return (bits >> 31U) != 0 ? bits : ~bits & 0x7fffffffU;
}

template <int samples>
void measure_row(const float* inverse_depth, int count, float* nearest, float* farthest) {
  for (int pixel = 0; pixel < count; ++pixel) {
    float most = inverse_depth[pixel * samples];
    float least = most;
    for (int sample = 1; sample < samples; ++sample) {
      most = std::max(most, inverse_depth[pixel * samples + sample]);
      least = std::min(least, inverse_depth[pixel * samples + sample]);
    }
    nearest[pixel] = most;
    farthest[pixel] = least;
  }
}

}  // namespace

StrokeLayer::StrokeLayer(int max_width, int max_height, const SampleBuffer& opaque)
    : opaque_(opaque),
      blocks_per_row_((max_width + 3) / StrokeBlock::side),
      blocks_(static_cast<std::size_t>(blocks_per_row_) * ((max_height + 3) / StrokeBlock::side)),
      sample_transmittance_(opaque.capacity()) {
  order_.reserve(reserved_strokes);
  spare_.reserve(reserved_strokes);
}

void StrokeLayer::draw(std::span<const Stroke> strokes, const ScreenShapes& screen_shapes,
                       PassCallback pass_callback) {
  pass_callback_ = std::move(pass_callback);
  empty_ = strokes.empty();
  if (empty_) return;
  clear();
  sort(strokes);
  scan_strokes(*this, strokes, screen_shapes, order_);
}

void StrokeLayer::clear() {
  constexpr int side = StrokeBlock::side;
  const auto measure =
      for_samples(opaque_.samples(), [](auto samples) { return measure_row<samples>; });
  for (int top = pixels().top; top < pixels().bottom; top += side) {
    const int rows = opaque_.untouched() ? 0 : std::min(side, pixels().bottom - top);
    for (int left = pixels().left; left < pixels().right; left += side) {
      StrokeBlock& block = block_at(left, top);
      block.nearest.fill(-infinity);
      block.farthest.fill(-infinity);
      block.transmittance.fill(1);
      block.mean_sample_transmittance.fill(1);
      block.red = block.green = block.blue = {};
      for (int row = 0; row < rows; ++row) {
        measure(opaque_.inverse_depth() + opaque_.index_of(left, top + row),
                std::min(side, pixels().right - left), &block.nearest[row * side],
                &block.farthest[row * side]);
      }
    }
  }
}

// A stable radix sort, from the last stroke to the first.
void StrokeLayer::sort(std::span<const Stroke> strokes) {
  constexpr int digit_bits = 11;
  constexpr std::uint64_t digit_mask = (1U << digit_bits) - 1;
  order_.resize(strokes.size());
  std::uint64_t differences = 0;
  for (std::size_t index = strokes.size(); std::uint64_t & entry : order_) {
    --index;
    entry = std::uint64_t{depth_key(strokes[index].order)} << 32U | index;
    differences |= entry ^ order_.front();
  }
  spare_.resize(order_.size());
  for (int shift = 32; shift < 64; shift += digit_bits) {
    if (((differences >> shift) & digit_mask) == 0) continue;
    std::array<std::uint32_t, digit_mask + 1> places{};
    for (const std::uint64_t entry : order_) ++places[(entry >> shift) & digit_mask];
    std::exclusive_scan(places.begin(), places.end(), places.begin(), 0U);
    for (const std::uint64_t entry : order_)
      spare_[places[(entry >> shift) & digit_mask]++] = entry;
    std::swap(order_, spare_);
  }
}

float StrokeLayer::transmittance_at(int x, int y, float inverse_depth) const {
  const bool is_even = block_at(x, y).mean_sample_transmittance[place_in_block(x, y)] == 1;
  const int first = opaque_.index_of(x, y);
  float sum = 0;
  for (int sample = first; sample < first + opaque_.samples(); ++sample) {
    if (inverse_depth > opaque_.inverse_depth()[sample])
      sum += is_even ? 1 : sample_transmittance_[sample];
  }
  return sum / to_float(opaque_.samples());
}

}  // namespace ramify
