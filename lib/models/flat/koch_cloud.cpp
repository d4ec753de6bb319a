#include "models/flat/koch_cloud.hpp"

namespace ramify {
namespace {

constexpr float equilateral_height = std::numbers::sqrt3_v<float> / 2;
/// The default height of the initial triangle, as a fraction of its width.
constexpr float default_height = 0.2F;
/// The number of corners of a puff's outline. It is a multiple of 3, so that the triangle's own
/// corners are among them.
constexpr int puff_corners = 96;
/// The height of a round bump over the length of its base: it is half a circle.
constexpr float puff_height = 0.5F;
/// The fraction of an edge that a round bump's base takes. It is more than Koch's third, so that
/// the puffs crowd one another.
constexpr float puff_fraction = 0.68F;
/// The fraction for the bumps on the initial triangle's own sides.
constexpr float first_puff_fraction = 0.46F;
/// The radii of the puffs that round off the initial triangle's top and its two ends, as fractions
/// of the triangle's size.
constexpr float crown_radius = 0.36F;
constexpr float end_radius = 0.2F;
// The largest random changes, at an irregularity of 1.
/// The change to a bump's width, as a fraction of that width.
constexpr float bump_width_jitter = 0.4F;
/// The change to the radius of a puff at a corner, as a fraction of that radius.
constexpr float corner_puff_jitter = 0.25F;
/// The sideways shift of the initial triangle's tip, as a fraction of its width.
constexpr float cloud_tip_jitter = 0.25F;

}  // namespace

void KochCloud::declare_drawing(Parameters& p) {
  p.number({"width",
            "The length of the base of the triangle that the cloud grows from. The middle of that "
            "base is at the cloud's position."},
           width_, positive_length);
  p.number({"height",
            "The height of the triangle that the cloud grows from; bumps rise above it. If "
            "omitted, it is a fifth of `width`."},
           height_, positive_length);
  p.integer({"depth",
             "The number of times that every side grows a smaller bump, as in the Koch snowflake. "
             "Higher values give a more detailed outline."},
            depth_, {0, 7});
  p.number({"irregularity",
            "How much the bumps' sizes and positions vary at random, from perfectly regular (0) to "
            "very uneven (1)."},
           irregularity_, unit_range);
  p.number({"roundness", "Blends the shape of the bumps from triangles (0) to round puffs (1)."},
           roundness_, unit_range);
  p.flag({"level_base",
          "If true, the cloud is cut off level at the base of its initial triangle. If false, "
          "bumps also grow below that base."},
         level_base_);
  declare_fill_colors(p, color_, bottom_color_);
}

void KochCloud::add_puff(const std::array<Vec2, 3>& triangle, float roundness,
                         Drawing& drawing) const {
  const Vec2 middle = (triangle[0] + triangle[2]) / 2.0F;
  const Vec2 first = triangle[0] - middle;
  std::array<Vec2, puff_corners> outline{};
  for (int index = 0; index < puff_corners; ++index) {
    constexpr int per_side = puff_corners / 3;
    const int side = index / per_side;
    const Vec2 straight =
        blend(triangle[side], triangle[(side + 1) % 3], to_float(index % per_side) / per_side);
    // The triangle's base becomes the circle's hidden half.
    const int steps = side < 2 ? index : 2 * (index - per_side);
    const Vec2 rotation = on_circle(-to_float(steps) / (4 * per_side));
    const Vec2 round = middle + first * rotation.x + Vec2{-first.y, first.x} * rotation.y;
    outline[index] = blend(straight, round, roundness);
    if (level_base_) outline[index].y = std::max(outline[index].y, 0.0F);
  }
  drawing.add_patch(outline, color_);
}

void KochCloud::add_bump(Vec2 from, Vec2 to, int steps_left, RandomKey key,
                         Drawing& drawing) const {
  const Vec2 outward{from.y - to.y, to.x - from.x};
  const Vec2 tip =
      (from + to) / 2.0F + outward * blend(equilateral_height, puff_height, roundness_);
  add_puff({from, tip, to}, roundness_, drawing);
  add_bumps(from, tip, steps_left, key.child(0), drawing);
  add_bumps(tip, to, steps_left, key.child(1), drawing);
}

void KochCloud::add_bumps(Vec2 from, Vec2 to, int steps_left, RandomKey key,
                          Drawing& drawing) const {
  if (steps_left == 0) return;
  const Vec3 jitter = key.in_cube() * irregularity_;
  const float round_fraction = steps_left == depth_ ? first_puff_fraction : puff_fraction;
  const float width_fraction =
      (1 + bump_width_jitter * jitter.x) * blend(1 / 3.0F, round_fraction, roundness_);
  const float bump_center = 0.5F + 0.5F * (1 - width_fraction) * jitter.y;
  const Vec2 left = blend(from, to, bump_center - width_fraction / 2);
  const Vec2 right = blend(from, to, bump_center + width_fraction / 2);
  add_bumps(from, left, steps_left - 1, key.child(2), drawing);
  add_bump(left, right, steps_left - 1, key, drawing);
  add_bumps(right, to, steps_left - 1, key.child(3), drawing);
}

Drawing KochCloud::make_drawing(const ModelContext& context) const {
  const float height = height_.value_or(default_height * width_);
  const float lean = cloud_tip_jitter * irregularity_ * context.key.named("lean").between(-1, 1);
  const std::array<Vec2, 3> first{{{-width_ / 2, 0}, {lean * width_, height}, {width_ / 2, 0}}};
  Drawing drawing{.is_mosaic = true};
  add_puff(first, 0, drawing);
  for (int side = 0; side < (level_base_ ? 2 : 3); ++side) {
    add_bumps(first[side], first[(side + 1) % 3], depth_, context.key.child(side), drawing);
  }
  const float size = roundness_ * std::sqrt(width_ * std::min(height, width_));
  for (int corner = 0; roundness_ > 0 && corner < 3; ++corner) {
    const RandomKey key = context.key.named("corners").child(corner);
    const float radius = size * (corner == 1 ? crown_radius : end_radius) *
                         (1 + corner_puff_jitter * irregularity_ * key.between(-1, 1));
    const Vec2 inward = glm::normalize(Vec2{first[1].x, height / 3} - first[corner]);
    const Vec2 center = first[corner] + inward * (radius / 4);
    add_bump(center - Vec2{radius, 0}, center + Vec2{radius, 0}, std::max(depth_ - 1, 0), key,
             drawing);
  }
  if (bottom_color_) drawing.fade = {*bottom_color_, height, 0};
  return drawing;
}

}  // namespace ramify
