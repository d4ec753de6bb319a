#include "models/plants/closeup_leaf/blade_outline.hpp"

#include <array>
#include <span>

namespace ramify {
namespace {

/// The number of directions in which the outline is sampled.
constexpr int outline_steps = 2048;

/// A control point of one side of an outline, in polar coordinates about the outline's centre.
struct Knot {
  float degrees;
  float radius;
  /// True if the edge has a corner here, instead of being smooth.
  bool sharp = false;
  /// True if a main vein ends here.
  bool is_lobe = false;
};

// clang-format off
constexpr std::array maple{
    Knot{0, 0.97F, true}, Knot{6.5F, 0.74F}, Knot{14.5F, 0.76F, true}, Knot{17, 0.56F},
    Knot{24, 0.39F}, Knot{30, 0.55F}, Knot{33, 0.73F, true}, Knot{40, 0.67F},
    Knot{47, 0.86F, true, true}, Knot{54, 0.63F}, Knot{63, 0.66F, true}, Knot{69, 0.47F},
    Knot{80, 0.35F}, Knot{89, 0.43F}, Knot{98, 0.57F, true, true}, Knot{110, 0.38F},
    Knot{128, 0.34F, true}, Knot{146, 0.2F}, Knot{166, 0.11F}, Knot{180, 0.035F, true}};
constexpr std::array oak{
    Knot{0, 0.45F}, Knot{9, 0.42F}, Knot{16, 0.33F}, Knot{23, 0.39F}, Knot{33, 0.38F},
    Knot{44, 0.21F}, Knot{58, 0.31F}, Knot{73, 0.31F}, Knot{96, 0.14F}, Knot{114, 0.26F},
    Knot{130, 0.28F}, Knot{150, 0.21F}, Knot{155, 0.35F}, Knot{162, 0.38F}, Knot{169, 0.4F},
    Knot{174, 0.52F}, Knot{180, 0.56F, true}};
constexpr std::array beech{
    Knot{0, 0.55F, true}, Knot{10, 0.44F}, Knot{28, 0.37F}, Knot{55, 0.31F}, Knot{90, 0.29F},
    Knot{125, 0.325F}, Knot{155, 0.39F}, Knot{172, 0.43F}, Knot{180, 0.46F, true}};
// clang-format on

/// Returns the radius at `degrees` on a cubic spline through the knots, which has a corner at each
/// sharp knot.
float radius_between(std::span<const Knot> knots, float degrees) {
  std::size_t index = 0;
  while (index + 2 < knots.size() && knots[index + 1].degrees < degrees) ++index;
  const Knot& from = knots[index];
  const Knot& to = knots[index + 1];
  const float span = to.degrees - from.degrees;
  const float rise = to.radius - from.radius;
  const auto slope = [&](std::size_t at) {
    constexpr float corner_steepness = 1.5F;
    if (knots[at].sharp) return corner_steepness * rise;
    if (at == 0 || at + 1 == knots.size()) return 0.0F;
    const Knot& before = knots[at - 1];
    const Knot& after = knots[at + 1];
    return span * (after.radius - before.radius) / (after.degrees - before.degrees);
  };
  const float t = saturate((degrees - from.degrees) / span);
  return from.radius + rise * t +
         t * (1 - t) * ((slope(index) - rise) * (1 - t) - (slope(index + 1) - rise) * t);
}

}  // namespace

LeafOutline::LeafOutline(Kind kind, RandomKey key) {
  const std::span<const Knot> half =
      std::array<std::span<const Knot>, 3>{maple, oak, beech}[static_cast<std::size_t>(kind)];
  center_ = {1 - half.front().radius, 0};
  tips_.emplace_back(1, 0);

  // The two sides differ a little, but meet at the tip and the stalk.
  std::array<std::vector<Knot>, 2> sides;
  for (int side = 0; side < 2; ++side) {
    for (std::size_t index = 0; index < half.size(); ++index) {
      Knot& knot = sides[side].emplace_back(half[index]);
      if (index == 0 || index + 1 == half.size()) continue;
      const Vec3 jitter = key.child(side).child(static_cast<int>(index)).in_cube();
      // The maximum relative change of a knot's radius.
      constexpr float smooth_edge_jitter = 0.01F;
      constexpr float lobed_edge_jitter = 0.045F;
      knot.radius *= 1 + (kind == Kind::beech ? smooth_edge_jitter : lobed_edge_jitter) * jitter.x;
      knot.degrees += jitter.y;
      const float turns = (side == 0 ? -knot.degrees : knot.degrees) / 360;
      if (knot.is_lobe) tips_.push_back(center_ + on_circle(turns) * knot.radius);
    }
  }
  for (int step = 0; step <= outline_steps; ++step) {
    const float degrees = 360 * (to_float(step) / outline_steps - 0.5F);
    radii_.push_back(radius_between(sides[degrees < 0 ? 0 : 1], std::abs(degrees)));
  }
}

float LeafOutline::radius_at(float turns) const {
  const float position = saturate(turns + 0.5F) * outline_steps;
  const int step = std::min(floor_to_int(position), outline_steps - 1);
  return blend(radii_[step], radii_[step + 1], position - to_float(step));
}

Vec2 LeafOutline::edge_at(float turns) const {
  return center_ + on_circle(turns) * radius_at(turns);
}

bool LeafOutline::contains(Vec2 point) const {
  const Vec2 offset = point - center_;
  return glm::length(offset) <= radius_at(portable::atan2(offset.y, offset.x) / (2 * pi));
}

}  // namespace ramify
