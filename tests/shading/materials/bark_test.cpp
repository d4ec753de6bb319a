// Tests the procedural bark kernel: its seam, its ridges and its antialiasing.
#include <memory>

#include "shading/kernels.hpp"
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

constexpr int count = ShadingPoints::capacity;

/// Shades bark on a limb of radius 1 that faces the eye. `texture_at(t)` gives the texture
/// coordinates of each point, for t from 0 to 1.
template <class TextureAt>
std::unique_ptr<ShadingPoints> bark_at(const Bark& bark, float pixels_per_radius,
                                       const TextureAt& texture_at) {
  auto points = std::make_unique<ShadingPoints>();
  points->count = count;
  for (int i = 0; i < count; ++i) {
    points->normal.set(i, {0, 0, 1});
    points->axis.set(i, world_up);
    points->color.set(i, Color{0.2F});
    points->texture.set(i, {texture_at(to_float(i) / count), 1});
    points->radius[i] = 1;
    points->height[i] = 100;
    points->ridges[i] = to_float(bark.ridges);
  }
  apply_bark(bark, View{.scale = pixels_per_radius}, 0, *points);
  return points;
}

Moments tints_of(const ShadingPoints& points) {
  return moments_of({points.color.y.begin(), points.color.y.end()});
}

TEST_CASE("bark has no seam around a limb") {
  Bark bark;
  bark.ridges = GENERATE(3, 7, 22);
  bark.markings = GENERATE(Markings::none, Markings::birch, Markings::cherry, Markings::rings,
                           Markings::patches, Markings::cane);
  bark.scales = GENERATE(0.0F, 0.7F);
  bark.spiral = bark.scales / 2;
  bark.lichen = 0.5F;
  const auto first = bark_at(bark, 2000, [](float t) { return Vec2{0, 20 * t}; });
  const auto last = bark_at(bark, 2000, [](float t) { return Vec2{1, 20 * t}; });
  REQUIRE(tints_of(*first).sd > 0.01);
  for (int i = 0; i < count; ++i) {
    REQUIRE(glm::distance(first->color.at(i), last->color.at(i)) < 1e-3F);
    REQUIRE(glm::distance(first->normal.at(i), last->normal.at(i)) < 1e-2F);
  }
}

TEST_CASE("without noise, bark is a sawtooth with one tooth for each ridge") {
  Bark bark;
  bark.ridges = 9;
  bark.wiggle = 0;
  bark.roughness = 1;
  // At this scale the fine grain has faded out.
  const auto points = bark_at(bark, 10, [](float t) { return Vec2{t + 0.02F, 3}; });
  int furrows = 0;
  for (int i = 0; i < count; ++i) {
    furrows += points->normal.x[i] - points->normal.x[(i + 1) % count] > 0.5F ? 1 : 0;
  }
  CHECK(furrows == 9);
}

TEST_CASE("a spiral grain runs around the limb as it rises") {
  Bark bark;
  bark.ridges = 9;
  bark.wiggle = bark.plates = 0;
  bark.roughness = 1;
  bark.spiral = GENERATE(0.0F, 0.5F, -0.25F);
  const auto furrow_at = [&bark](float distance) {
    const auto points = bark_at(bark, 10, [&](float t) { return Vec2{(t - 0.5F) / 9, distance}; });
    const auto darkest = std::ranges::min_element(points->color.y) - points->color.y.begin();
    return (to_float(darkest) / count - 0.5F) / 9 * 2 * pi;
  };
  // In radii. A sample is 2 pi / (9 * 256) wide, and blotches may move the darkest by one.
  CHECK_THAT(furrow_at(0.4F) - furrow_at(0), WithinAbs(0.4 * bark.spiral, 0.006));
}

TEST_CASE("far bark fades to its mean colour, so it cannot shimmer") {
  Bark bark;
  bark.roughness = 1;
  bark.wiggle = GENERATE(0.2F, 0.5F, 1.0F);
  bark.scales = GENERATE(0.0F, 0.5F, 1.0F);
  CAPTURE(bark.wiggle, bark.scales);
  int drawn = 0;
  const auto across = [&drawn](float /*t*/) {
    const Vec3 chance = RandomKey(drawn++).in_cube();
    return Vec2{0.5F + chance.x / 2, 110 + 100 * chance.y};
  };
  Moments near;
  for (int batch = 0; batch < 40; ++batch) {
    const Moments own = tints_of(*bark_at(bark, 200, across));
    near = {near.mean + own.mean / 40, near.sd + own.sd / 40};
  }
  const auto far = bark_at(bark, 0.5F, across);
  CHECK(near.sd > 0.05);
  CHECK_THAT(near.mean, WithinRel(0.2, 0.04));
  CHECK(tints_of(*far).sd < 1e-6);
  CHECK_THAT(tints_of(*far).mean, WithinRel(0.2, 1e-4));
  CHECK(far->normal.at(100) == Vec3{0, 0, 1});
}

}  // namespace
}  // namespace ramify
