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
        scratch_(light_.size() + 2 * (max_shift + 1)) {}

  static constexpr int max_shift = 7;

  [[nodiscard]] std::span<float> light() { return light_; }

  /// Moves on to the next slice, in which each cell gets its light from `source` cells away. The
  /// fraction `blur` goes to each neighbour, since a beam stands for a cone of directions. Light
  /// from outside the grid is taken to equal the light at the nearest edge.
  void advance(glm::ivec2 source, float blur) {
    const float keep = 1 - 2 * blur;
    const int columns = columns_;
    // Each pass runs over many rows at once, and the cells at the edges are then put right.
    float* middle = &scratch_[max_shift + 1];
    const auto blur_rows = [&](int first, int count) {
      const auto row_at = [&](int z) {
        return &light_[std::clamp(z + source.y, 0, rows_ - 1) * columns];
      };
      const float* before = row_at(first - 1);
      const float* here = row_at(first);
      const float* after = row_at(first + 1);
      float* to = middle + first * columns;
      for (int i = 0; i < count * columns; ++i)
        to[i] = keep * here[i] + blur * (before[i] + after[i]);
    };
    const int first_inner = std::clamp(1 - source.y, 0, rows_);
    const int last_inner = std::clamp(rows_ - 1 - source.y, first_inner, rows_);
    for (int z = 0; z < first_inner; ++z) blur_rows(z, 1);
    blur_rows(first_inner, last_inner - first_inner);
    for (int z = last_inner; z < rows_; ++z) blur_rows(z, 1);

    const float* from = middle + source.x;
    float* light = light_.data();
    for (int i = 0, count = rows_ * columns; i < count; ++i)
      light[i] = keep * from[i] + blur * (from[i - 1] + from[i + 1]);
    const auto blur_edge = [&](int x) {
      const auto column = [&](int offset) {
        return std::clamp(x + source.x + offset, 0, columns - 1);
      };
      const std::array<int, 3> taps{column(-1), column(0), column(1)};
      for (int row = 0; row < rows_ * columns; row += columns)
        light[row + x] =
            keep * middle[row + taps[1]] + blur * (middle[row + taps[0]] + middle[row + taps[2]]);
    };
    for (int x = 0; x < std::min(1 - source.x, columns); ++x) blur_edge(x);
    for (int x = std::max(columns - 1 - source.x, 0); x < columns; ++x) blur_edge(x);
  }

 private:
  int columns_;
  int rows_;
  std::vector<float> light_;
  std::vector<float> scratch_;
};

void add_scaled(std::span<const float> values, float weight, float* sums) {
  for (std::size_t i = 0; i < values.size(); ++i) sums[i] += weight * values[i];
}

/// Replaces what the foliage stops of a beam's `light` with what it scatters, in `count` cells,
/// each of which passes `kept` of it to its middle. Writes the radiance there to `at_middle`, and
/// adds it to `means` and `irradiances` with the two `weights`.
void scatter(std::size_t count, const float* __restrict sources, const float* __restrict kept,
             Vec2 weights, float* __restrict light, float* __restrict at_middle,
             float* __restrict means, float* __restrict irradiances) {
  for (std::size_t i = 0; i < count; ++i) {
    const float excess = (light[i] - sources[i]) * kept[i];
    at_middle[i] = sources[i] + excess;
    light[i] = sources[i] + excess * kept[i];
    means[i] += weights.x * at_middle[i];
    irradiances[i] += weights.y * at_middle[i];
  }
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
        highest_ground_(std::ranges::max(contents.ground_slices)),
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
    albedos_.reserve(sun_fractions.size());
    for (const Float4& cell : contents.foliage)
      albedos_.push_back(cell[channel] / (cell[FoliageGrid::extinction] + 1e-20F));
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
      if (to_float(y) > highest_ground_) continue;
      const float* sky = &result_.from_above[y * slice_];
      const float* sun_fraction = &sun_fractions_[y * slice_];
      const float* ground_slices = contents_.ground_slices.data();
      float* ground = ground_.data();
      for (std::size_t i = 0, count = slice_; i < count; ++i) {
        const float reflected = albedo * (sky[i] + sun * sun_fraction[i]);
        ground[i] = blend(ground[i], reflected, ground_slices[i] == to_float(y) ? 1.0F : 0.0F);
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
    const std::size_t first = y * slice_;
    for (std::size_t i = 0; i < slice_; ++i)
      depths_[i] = contents_.foliage[first + i][FoliageGrid::extinction];
    const float sun = open_.sunlight[channel_] / 4;
    const float* above = &mean_above_[first];
    const float* below = &mean_below_[first];
    const float* sun_fractions = &sun_fractions_[first];
    const float* albedos = &albedos_[first];
    float* sources = sources_.data();
    for (std::size_t i = 0, count = slice_; i < count; ++i)
      sources[i] = albedos[i] * ((above[i] + below[i]) / 2 + sun * sun_fractions[i]);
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
      const BeamWeights& weights = beam_weights()[index];
      scatter(slice_, sources_.data(), kept_.data(), {beam.solid_angle, weights.level},
              fronts_[index].light().data(), at_middle_.data(), &means[first], &irradiances[first]);
      if (result_.upright.empty()) continue;
      add_scaled(at_middle_, weights.upright, &result_.upright[first]);
      add_scaled(at_middle_, weights.lean.x, &result_.lean_x[first]);
      add_scaled(at_middle_, weights.lean.y, &result_.lean_z[first]);
    }
  }

  /// Restarts a rising beam in the cells that are not above the ground.
  void leave_ground(int y, std::span<float> light) const {
    if (to_float(y) > highest_ground_) return;
    const float* ground_slices = contents_.ground_slices.data();
    const float* ground = ground_.data();
    for (std::size_t i = 0; i < light.size(); ++i)
      light[i] = blend(light[i], ground[i], saturate(ground_slices[i] - to_float(y - 1)));
  }

  const GridContents& contents_;
  std::span<const float> sun_fractions_;
  const OpenLight& open_;
  int channel_;
  std::size_t slice_;
  float highest_ground_;
  std::vector<Wavefront> fronts_;
  // Each of these has a value for each cell of the current slice.
  std::vector<float> depths_;
  std::vector<float> sources_;
  /// The transmittance of half of the cell, and the radiance there, for the current beam.
  std::vector<float> kept_;
  std::vector<float> at_middle_;
  /// The radiance of the ground in each column.
  std::vector<float> ground_;
  /// The fraction of what it stops that each cell of the grid scatters.
  LargeVector<float> albedos_;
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
