#include "raster/blended/stroke_layer.hpp"

#include <bit>
#include <numeric>
#include <utility>

namespace ramify {
namespace {

/// Maps an inverse depth to an integer that increases with distance from the eye.
std::uint32_t depth_key(float inverse_depth) {
  const auto bits = std::bit_cast<std::uint32_t>(inverse_depth);
  return (bits >> 31U) != 0 ? bits : ~bits & 0x7fffffffU;
}

/// Finds the maximum and minimum inverse depth among the samples of each of `count` pixels.
template <int samples>
void measure_row(const float* inverse_depth, int count, float* nearest, float* farthest) {
  for (int pixel = 0; pixel < count; ++pixel) {
    float maximum = inverse_depth[pixel * samples];
    float minimum = maximum;
    for (int sample = 1; sample < samples; ++sample) {
      maximum = std::max(maximum, inverse_depth[pixel * samples + sample]);
      minimum = std::min(minimum, inverse_depth[pixel * samples + sample]);
    }
    nearest[pixel] = maximum;
    farthest[pixel] = minimum;
  }
}

}  // namespace

StrokeLayer::StrokeLayer(int max_width, int max_height, const SampleBuffer& opaque)
    : opaque_(opaque),
      blocks_per_row_((max_width + StrokeBlock::side - 1) / StrokeBlock::side),
      blocks_(static_cast<std::size_t>(blocks_per_row_) *
              ((max_height + StrokeBlock::side - 1) / StrokeBlock::side)),
      sample_transmittance_(opaque.capacity()) {
  order_.reserve(reserved_strokes);
  sort_scratch_.reserve(reserved_strokes);
}

void StrokeLayer::draw(std::span<const Stroke> strokes, const ScreenShapes& screen_shapes,
                       FragmentCallback fragment_callback) {
  fragment_callback_ = std::move(fragment_callback);
  const auto lit = std::ranges::count_if(strokes, [](const Stroke& one) { return one.is_lit; });
  has_lit_ = lit > 0;
  has_unlit_ = lit < std::ssize(strokes);
  if (empty()) return;
  clear();
  sort(strokes);
  scan_strokes(*this, strokes, screen_shapes, order_);
}

void StrokeLayer::clear() {
  constexpr int side = StrokeBlock::side;
  const auto measure =
      with_sample_count(opaque_.samples(), [](auto samples) { return measure_row<samples>; });
  for (int top = pixels().top; top < pixels().bottom; top += side) {
    const int rows = opaque_.untouched() ? 0 : std::min(side, pixels().bottom - top);
    for (int left = pixels().left; left < pixels().right; left += side) {
      StrokeBlock& block = block_at(left, top);
      block.nearest.fill(-infinity);
      block.farthest.fill(-infinity);
      block.transmittance.fill(1);
      block.mean_sample_transmittance.fill(1);
      if (has_unlit_) block.color = {};
      if (has_lit_) {
        block.radiance = {};
        block.lit_coverage = {};
      }
      for (int row = 0; row < rows; ++row) {
        measure(opaque_.inverse_depth() + opaque_.index_of(left, top + row),
                std::min(side, pixels().right - left), &block.nearest[row * side],
                &block.farthest[row * side]);
      }
    }
  }
}

// A stable radix sort. The strokes are entered last to first, so a later one wins a tie.
void StrokeLayer::sort(std::span<const Stroke> strokes) {
  constexpr int digit_bits = 11;
  constexpr std::uint64_t digit_mask = (1U << digit_bits) - 1;
  order_.resize(strokes.size());
  std::uint64_t differences = 0;
  for (std::size_t index = strokes.size(); std::uint64_t & entry : order_) {
    --index;
    entry = std::uint64_t{depth_key(strokes[index].sort_key)} << 32U | index;
    differences |= entry ^ order_.front();
  }
  sort_scratch_.resize(order_.size());
  for (int shift = 32; shift < 64; shift += digit_bits) {
    if (((differences >> shift) & digit_mask) == 0) continue;
    std::array<std::uint32_t, digit_mask + 1> offsets{};
    for (const std::uint64_t entry : order_) ++offsets[(entry >> shift) & digit_mask];
    std::exclusive_scan(offsets.begin(), offsets.end(), offsets.begin(), 0U);
    for (const std::uint64_t entry : order_)
      sort_scratch_[offsets[(entry >> shift) & digit_mask]++] = entry;
    std::swap(order_, sort_scratch_);
  }
}

float StrokeLayer::transmittance_at(int x, int y, float inverse_depth) const {
  const bool is_uniform = block_at(x, y).mean_sample_transmittance[index_in_block(x, y)] == 1;
  const int first = opaque_.index_of(x, y);
  float sum = 0;
  for (int sample = first; sample < first + opaque_.samples(); ++sample) {
    if (inverse_depth > opaque_.inverse_depth()[sample])
      sum += is_uniform ? 1 : sample_transmittance_[sample];
  }
  return sum / to_float(opaque_.samples());
}

}  // namespace ramify
