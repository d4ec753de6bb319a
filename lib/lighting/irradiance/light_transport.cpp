// These are plain loops, which the compiler vectorizes for each SIMD target. No sum runs along a
// row, so vectorizing cannot change a result.
#include "lighting/irradiance/light_transport.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lighting/irradiance/light_transport.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Returns the length of a path across a slice, as it counts toward the optical depth. Leaves tend
/// to face up, so they stop more of a steep ray, and less of a level one, than their mean.
float effective_length(float path_length) {
  constexpr float level_leaves = 0.4F;
  return blend(path_length, 1 + path_length / 2, level_leaves);
}

/// Returns about exp(-depth / 2): the transmittance to the middle of a cell.
HWY_INLINE float to_mid_cell(float depth) { return 1 / (1 + depth * (0.5F + depth * 0.125F)); }

/// The radiance of one beam, on one horizontal slice of the grid at a time.
class Wavefront {
 public:
  explicit Wavefront(const GridShape& shape)
      : columns_(shape.cells.x),
        rows_(shape.cells.z),
        light_(shape.slice_size()),
        scratch_(light_.size()),
        padded_(columns_ + 2 * max_shift + 2) {}

  static constexpr int max_shift = 7;

  [[nodiscard]] std::span<float> light() { return light_; }

  /// Moves on to the next slice, in which each cell gets its light from `source` cells away. The
  /// fraction `blur` goes to each neighbour, since a beam stands for a cone of directions. Light
  /// from outside the grid is taken to equal the light at the nearest edge.
  void advance(glm::ivec2 source, float blur) {
    const float keep = 1 - 2 * blur;
    const auto row_at = [this](int z) { return &light_[std::clamp(z, 0, rows_ - 1) * columns_]; };
    const int columns = columns_;
    float* middle = &padded_[max_shift + 1];
    for (int z = 0; z < rows_; ++z) {
      const float* before = row_at(z + source.y - 1);
      const float* here = row_at(z + source.y);
      const float* after = row_at(z + source.y + 1);
      for (int x = 0; x < columns; ++x) middle[x] = keep * here[x] + blur * (before[x] + after[x]);
      std::fill_n(padded_.begin(), max_shift + 1, middle[0]);
      std::fill_n(middle + columns, max_shift + 1, middle[columns - 1]);
      const float* from = middle + source.x;
      float* to = &scratch_[z * columns];
      for (int x = 0; x < columns; ++x) to[x] = keep * from[x] + blur * (from[x - 1] + from[x + 1]);
    }
    std::swap(light_, scratch_);
  }

 private:
  int columns_;
  int rows_;
  std::vector<float> light_;
  std::vector<float> scratch_;
  std::vector<float> padded_;
};

void add_scaled(std::span<const float> values, float weight, float* sums) {
  for (std::size_t i = 0; i < values.size(); ++i) sums[i] += weight * values[i];
}

/// Solves for one channel.
class Transport {
 public:
  Transport(const GridContents& contents, std::span<const float> sun_fractions,
            const OpenLight& open, int channel)
      : contents_(contents),
        sun_fractions_(sun_fractions),
        open_(open),
        channel_(channel),
        slice_(contents.shape.slice_size()),
        fronts_(beams.size(), Wavefront(contents.shape)),
        depths_(slice_),
        sources_(slice_),
        kept_(slice_),
        at_middle_(slice_),
        ground_(slice_) {
    // Starting from the open light makes a white plant under a uniform sky exact in any round.
    float mean_above = 0;
    float mean_below = 0;
    for (std::size_t index = 0; index < beams.size(); ++index) {
      mean_above += beams[index].solid_angle * open.above[index][channel];
      mean_below += beams[index].solid_angle * open.below[index][channel];
    }
    mean_above_.assign(sun_fractions.size(), mean_above);
    mean_below_.assign(sun_fractions.size(), mean_below);
    result_.from_above.resize(sun_fractions.size());
    result_.from_below.resize(sun_fractions.size());
  }

  ChannelLight solve() && {
    constexpr int rounds = 3;
    constexpr int green = 1;
    for (int round = 1; round <= rounds; ++round) {
      if (round == rounds && channel_ == green) {
        for (auto* sums : {&result_.upright, &result_.lean_x, &result_.lean_z})
          sums->resize(sun_fractions_.size());
      }
      sweep_down();
      sweep_up();
    }
    return std::move(result_);
  }

 private:
  void sweep_down() {
    start_fronts(open_.above);
    const float albedo = open_.ground_albedo.value_or(Color{0})[channel_];
    const float sun = open_.sunlight[channel_] * std::max(open_.to_sun.y, 0.0F);
    for (int y = contents_.shape.cells.y - 1; y >= 0; --y) {
      cross_slice(y, false, mean_above_, result_.from_above);
      const float* sky = &result_.from_above[y * slice_];
      const float* sun_fraction = &sun_fractions_[y * slice_];
      const float* ground_slices = contents_.ground_slices.data();
      float* ground = ground_.data();
      for (std::size_t i = 0, count = slice_; i < count; ++i) {
        const float reflected = albedo * (sky[i] + sun * sun_fraction[i]);
        ground[i] = ground_slices[i] == to_float(y) ? reflected : ground[i];
      }
    }
  }

  void sweep_up() {
    start_fronts(open_.below);
    for (int y = 0; y < contents_.shape.cells.y; ++y)
      cross_slice(y, true, mean_below_, result_.from_below);
  }

  void start_fronts(const PerBeam<Color>& radiance) {
    for (std::size_t index = 0; index < beams.size(); ++index)
      std::ranges::fill(fronts_[index].light(), radiance[index][channel_]);
  }

  /// Finds the optical depth of each cell of a slice, and the radiance that it scatters.
  void load_slice(int y) {
    const float sun = open_.sunlight[channel_] / 4;
    for (std::size_t i = 0, cell = y * slice_; i < slice_; ++i, ++cell) {
      const Float4 foliage = contents_.foliage[cell];
      const float depth = foliage[FoliageGrid::extinction];
      depths_[i] = depth;
      sources_[i] = foliage[channel_] / (depth + 1e-20F) *
                    ((mean_above_[cell] + mean_below_[cell]) / 2 + sun * sun_fractions_[cell]);
    }
  }

  /// Moves the beams of one hemisphere through a slice. Replaces the slice's entries in `means` and
  /// `irradiances` with their mean radiance and their light on a level surface.
  void cross_slice(int y, bool is_rising, std::span<float> means, std::span<float> irradiances) {
    constexpr float blur = 0.22F;
    load_slice(y);
    const std::size_t first = y * slice_;
    std::fill_n(&means[first], slice_, 0.0F);
    std::fill_n(&irradiances[first], slice_, 0.0F);
    float path_length = 0;
    for (std::size_t index = 0; index < beams.size(); ++index) {
      const Beam& beam = beams[index];
      if (beam.path_length() != path_length) {
        path_length = beam.path_length();
        for (std::size_t i = 0, count = slice_; i < count; ++i)
          kept_[i] = to_mid_cell(depths_[i] * effective_length(path_length));
      }
      fronts_[index].advance({beam.x, beam.z}, blur);
      if (is_rising && open_.ground_albedo) leave_ground(y, fronts_[index].light());
      scatter(fronts_[index].light());

      const BeamWeights& weights = beam_weights()[index];
      add_scaled(at_middle_, beam.solid_angle, &means[first]);
      add_scaled(at_middle_, weights.level, &irradiances[first]);
      if (result_.upright.empty()) continue;
      add_scaled(at_middle_, weights.upright, &result_.upright[first]);
      add_scaled(at_middle_, weights.lean.x, &result_.lean_x[first]);
      add_scaled(at_middle_, weights.lean.y, &result_.lean_z[first]);
    }
  }

  /// Restarts a rising beam in the cells that are not above the ground.
  void leave_ground(int y, std::span<float> light) const {
    const float* ground_slices = contents_.ground_slices.data();
    const float* ground = ground_.data();
    for (std::size_t i = 0; i < light.size(); ++i) {
      const float reflected = ground[i];
      light[i] = ground_slices[i] >= to_float(y) ? reflected : light[i];
    }
  }

  /// Replaces what the foliage stops of a beam with what it scatters, and fills `at_middle_`.
  void scatter(std::span<float> light) {
    const float* sources = sources_.data();
    const float* kept = kept_.data();
    float* at_middle = at_middle_.data();
    for (std::size_t i = 0; i < light.size(); ++i) {
      const float excess = (light[i] - sources[i]) * kept[i];
      at_middle[i] = sources[i] + excess;
      light[i] = sources[i] + excess * kept[i];
    }
  }

  const GridContents& contents_;
  std::span<const float> sun_fractions_;
  const OpenLight& open_;
  int channel_;
  std::size_t slice_;
  std::vector<Wavefront> fronts_;
  // Each of these has a value for each cell of the current slice.
  std::vector<float> depths_;
  std::vector<float> sources_;
  /// The transmittance of half of the cell, and the radiance there, for the current beam.
  std::vector<float> kept_;
  std::vector<float> at_middle_;
  /// The radiance of the ground in each column.
  std::vector<float> ground_;
  /// The mean radiance from each hemisphere in every cell, from the latest sweep.
  LargeVector<float> mean_above_;
  LargeVector<float> mean_below_;
  ChannelLight result_;
};

}  // namespace

LargeVector<float> sunlight_kernel(const GridContents& contents, const Vec3& to_sun) {
  constexpr float blur = 0.03F;
  const GridShape& shape = contents.shape;
  const std::size_t slice = shape.slice_size();
  const Vec2 drift =
      Vec2{to_sun.x, to_sun.z} / std::max(to_sun.y, 1 / to_float(Wavefront::max_shift - 1));
  const float path_length = effective_length(std::sqrt(1 + glm::dot(drift, drift)));
  LargeVector<float> fractions(shape.size());
  Wavefront front(shape);
  std::ranges::fill(front.light(), 1.0F);
  for (int passed = 0; passed < shape.cells.y; ++passed) {
    front.advance(glm::floor(drift * to_float(passed + 1) + 0.5F) -
                      glm::floor(drift * to_float(passed) + 0.5F),
                  blur);
    const int y = shape.cells.y - 1 - passed;
    const std::span<float> light = front.light();
    for (std::size_t i = 0, cell = y * slice; i < slice; ++i, ++cell) {
      const float kept = to_mid_cell(contents.foliage[cell][FoliageGrid::extinction] * path_length);
      fractions[cell] = light[i] * kept * saturate(to_float(y) + 1 - contents.shadow_tops[i]);
      light[i] *= kept * kept;
    }
  }
  return fractions;
}

ChannelLight transport_kernel(const GridContents& contents, std::span<const float> sun_fractions,
                              const OpenLight& open, int channel) {
  return Transport(contents, sun_fractions, open, channel).solve();
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(sunlight_kernel);
LargeVector<float> sweep_sunlight(const GridContents& contents, const Vec3& to_sun) {
  return HWY_DYNAMIC_DISPATCH(sunlight_kernel)(contents, to_sun);
}

HWY_EXPORT(transport_kernel);
ChannelLight transport_light(const GridContents& contents, std::span<const float> sun_fractions,
                             const OpenLight& open, int channel) {
  return HWY_DYNAMIC_DISPATCH(transport_kernel)(contents, sun_fractions, open, channel);
}

}  // namespace ramify
#endif
