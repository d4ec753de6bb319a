#include "raster/resolve.hpp"

#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "raster/resolve.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Resolves one scanline, a pixel at a time, with the pixel's samples in the SIMD lanes.
template <int samples>
class Resolver {
 public:
  Resolver(const Band& band, int y, BandPixels& pixels, FragmentsByKind& fragments)
      : layer_(band.stroke_layer()),
        pattern_(band.samples().pattern()),
        left_(pixels.area.left),
        y_(y),
        first_sample_(band.samples().index_of(left_, y)),
        first_pixel_(pixels.index_of(left_, y)),
        surfaces_(band.samples().surfaces() + first_sample_),
        inverse_depth_(band.samples().inverse_depth() + first_sample_),
        uncovered_(&pixels.uncovered[first_pixel_]),
        fragments_(fragments) {}

  HWY_INLINE void resolve(int column) {
    const int first = column * samples;
    const unsigned matching_first = samples_of(first, surfaces_[first]);
    // A pixel with no opaque surface already has its final transmittance from the strokes.
    if (matching_first == all_samples && surfaces_[first] == no_surface) return;
    const float transmittance = uncovered_[column];
    if (transmittance == 0) return;
    uncovered_[column] = 0;
    const int x = left_ + column;
    const bool is_uniform =
        layer_.empty() ||
        layer_.block_at(x, y_).mean_sample_transmittance[StrokeLayer::index_in_block(x, y_)] == 1;
    if (matching_first == all_samples && is_uniform) return emit(column, 0, transmittance);

    for (unsigned remaining = all_samples; remaining != 0;) {
      const int leader = std::countr_zero(remaining);
      const unsigned members = fragment_samples(first, leader) & remaining;
      remaining &= ~members;
      const float count =
          is_uniform ? to_float(std::popcount(members)) : transmittance_of(first, members);
      const float weight = transmittance * count / samples;
      if (surfaces_[first + leader] == no_surface) {
        uncovered_[column] = weight;
      } else if (weight > 0) {
        emit(column, leader, weight);
      }
    }
  }

 private:
  static constexpr unsigned all_samples = (1U << samples) - 1;
  /// Samples of land or water whose depths differ by a greater fraction are shaded separately.
  static constexpr float max_relative_depth_gap = 0.03F;

  /// Returns one bit for each sample that shows surface `id`, in the pixel that starts at `first`.
  [[nodiscard]] HWY_INLINE unsigned samples_of(int first, SurfaceId id) const {
    unsigned members = 0;
    for (int i = 0; i < samples; i += lane_count) {
      members |= bits_of(load(surfaces_ + first + i) == id) << i;
    }
    return members & all_samples;
  }

  /// Returns one bit for each sample that belongs to the same fragment as sample `leader`.
  /// Triangles of land, or of water, are merged into one fragment if their depths are close.
  [[nodiscard]] HWY_INLINE unsigned fragment_samples(int first, int leader) const {
    const SurfaceId id = surfaces_[first + leader];
    unsigned members = samples_of(first, id);
    if (kind_of(id) != SurfaceKind::land && kind_of(id) != SurfaceKind::water) return members;
    const float inverse_depth = inverse_depth_[first + leader];
    for (int i = 0; i < samples; i += lane_count) {
      const Ints kinds = load(surfaces_ + first + i) >> surface_index_bits;
      const Floats gap = abs(inverse_depth - load(inverse_depth_ + first + i));
      members |= bits_of((kinds == (id >> surface_index_bits)) &
                         (gap < max_relative_depth_gap * std::abs(inverse_depth)))
                 << i;
    }
    return members;
  }

  /// Returns the summed transmittance of the samples whose bits are set in `members`.
  [[nodiscard]] HWY_INLINE float transmittance_of(int first, unsigned members) const {
    const float* transmittance = layer_.sample_transmittance() + first_sample_ + first;
    float sum = 0;
    for (int i = 0; i < samples; ++i) sum += transmittance[i] * to_float(members >> i & 1U);
    return sum;
  }

  HWY_INLINE void emit(int column, int sample, float weight) {
    const int index = column * samples + sample;
    const SurfaceId surface = surfaces_[index];
    Fragment& fragment = fragments_[static_cast<std::size_t>(kind_of(surface))].emplace_back();
    fragment.point = {to_float(left_ + column) + pattern_[sample].x,
                      to_float(y_) + pattern_[sample].y, inverse_depth_[index]};
    fragment.surface = surface;
    fragment.weight = weight;
    fragment.pixel_index = first_pixel_ + column;
  }

  const StrokeLayer& layer_;
  std::span<const Vec2> pattern_;
  int left_;
  int y_;
  int first_sample_;
  int first_pixel_;
  const SurfaceId* surfaces_;
  const float* inverse_depth_;
  float* uncovered_;
  FragmentsByKind& fragments_;
};

}  // namespace

void resolve_samples(const Band& band, int y, BandPixels& pixels, FragmentsByKind& fragments) {
  with_sample_count(band.samples().samples(), [&](auto samples) HWY_ATTR {
    Resolver<samples> resolver(band, y, pixels, fragments);
    const int width = pixels.area.width();
    for (int column = 0; column < width; ++column) resolver.resolve(column);
  });
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {
namespace {

/// Copies row `y` of the stroke layer into `pixels`.
void start_from_strokes(const StrokeLayer& layer, int y, BandPixels& pixels) {
  constexpr int side = StrokeBlock::side;
  const int row = pixels.index_of(pixels.area.left, y);
  for (float* channel : pixels.channels()) std::fill_n(channel + row, pixels.stride, 0.0F);
  if (layer.empty()) {
    std::fill_n(&pixels.uncovered[row], pixels.stride, 1.0F);
    return;
  }
  const int first_in_row = StrokeLayer::index_in_block(0, y);
  for (int column = 0; column < pixels.area.width(); column += side) {
    const StrokeBlock& block = layer.block_at(pixels.area.left + column, y);
    const auto copy = [&](const StrokeBlock::Plane& from, std::vector<float>& to) {
      std::memcpy(&to[row + column], &from[first_in_row], side * sizeof(float));
    };
    copy(block.transmittance, pixels.uncovered);
    if (layer.has_unlit()) {
      copy(block.color[0], pixels.red);
      copy(block.color[1], pixels.green);
      copy(block.color[2], pixels.blue);
    }
    if (!layer.has_lit()) continue;
    for (int channel = 0; channel < 3; ++channel)
      copy(block.radiance[channel], pixels.radiance[channel]);
    copy(block.lit_coverage, pixels.lit_coverage);
  }
}

}  // namespace

BandPixels::BandPixels(int max_width, int max_height)
    : stride(padded_to_lanes(max_width)),
      red(static_cast<std::size_t>(stride) * max_height),
      green(red.size()),
      blue(red.size()),
      uncovered(red.size()),
      radiance{red, red, red},
      lit_coverage(red.size()) {}

HWY_EXPORT(resolve_samples);
void resolve_scanline(const Band& band, int y, BandPixels& pixels, FragmentsByKind& fragments) {
  start_from_strokes(band.stroke_layer(), y, pixels);
  if (band.samples().untouched()) return;
  HWY_DYNAMIC_DISPATCH(resolve_samples)(band, y, pixels, fragments);
}

}  // namespace ramify
#endif
