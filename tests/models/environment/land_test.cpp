// Tests the statistics of midpoint displacement, and the heights of the land that is built from it.
#include "models/environment/land.hpp"

#include "scene/build_world.hpp"
#include "support/catch.hpp"
#include "support/worlds.hpp"

namespace ramify {
namespace {

Land land_from(const std::string& settings) {
  return land_of(parse_scene("{" + settings + R"(, "objects": []})"));
}

/// Returns the root mean square of the difference between points that are `apart` indices apart.
double step_size(std::span<const float> heights, std::size_t apart) {
  double sum = 0;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    sum += std::pow(heights[i] - heights[(i + apart) % heights.size()], 2);
  }
  return std::sqrt(sum / static_cast<double>(heights.size()));
}

/// Returns the field's grid points in row-major order.
std::vector<float> heights_of(const MidpointField& field) {
  std::vector<float> heights;
  for (int row = 0; row < field.side(); ++row) {
    heights.insert(heights.end(), field.row(row).begin(), field.row(row).end());
  }
  return heights;
}

TEST_CASE(
    "each level of a midpoint line displaces by the roughness times the previous level's amount") {
  const float roughness = GENERATE(0.4F, 0.6F);
  const MidpointLine line(RandomKey(1), {.levels = 14, .first_level = 4, .roughness = roughness});
  const std::span<const float> heights = line.heights();
  const auto displacement = [heights](std::size_t half) {
    std::vector<double> offsets;
    for (std::size_t middle = half; middle < heights.size(); middle += 2 * half) {
      const float right = heights[(middle + half) % heights.size()];
      offsets.push_back(heights[middle] - (heights[middle - half] + right) / 2);
    }
    return moments_of(offsets).sd;
  };
  CHECK_THAT(displacement(1) / displacement(2), WithinRel(roughness, 0.06F));
  CHECK_THAT(displacement(2) / displacement(4), WithinRel(roughness, 0.06F));
}

TEST_CASE("a midpoint field has mean 0 and standard deviation 1, and wraps around") {
  const MidpointField field(RandomKey(2), {});
  const std::vector<float> heights = heights_of(field);
  const Moments moments = moments_of({heights.begin(), heights.end()});
  CHECK_THAT(moments.mean, WithinAbs(0, 1e-4));
  CHECK_THAT(moments.sd, WithinAbs(1, 1e-4));
  CHECK_THAT(field.at({0.9999F, 0.25F}), WithinAbs(field.at({0, -0.75F}), 0.01));
}

TEST_CASE("a rougher field has more of its height in fine detail") {
  const MidpointField smooth(RandomKey(2), {.roughness = 0.35F});
  const MidpointField rough(RandomKey(2), {.roughness = 0.65F});
  CHECK(step_size(heights_of(rough), 1) > 2 * step_size(heights_of(smooth), 1));
}

TEST_CASE("a midpoint field has no creases along the lines of its coarse grids") {
  const MidpointField field(RandomKey(3), {.levels = 9, .roughness = 0.4F});
  const std::vector<float> heights = heights_of(field);
  std::vector<double> on_lines;
  std::vector<double> elsewhere;
  for (int row = 0; row < field.side(); ++row) {
    for (int column = 1; column + 1 < field.side(); ++column) {
      const int here = row * field.side() + column;
      (column % 64 == 0 ? on_lines : elsewhere)
          .push_back(heights[here - 1] - 2 * heights[here] + heights[here + 1]);
    }
  }
  // Subdividing by plain averages of two neighbours would make this ratio about five.
  CHECK(moments_of(on_lines).sd < 1.3 * moments_of(elsewhere).sd);
}

TEST_CASE("the ground at the origin is at 0, unless a mound raises it") {
  const std::string hilly =
      R"("relief": 2, "hills": {"height": 40}, "mountains": {"height": 900, "distance": 0})";
  CHECK_THAT(land_from(R"("ground": {)" + hilly + "}").height({0, 0}), WithinAbs(0, 1e-3));
  CHECK_THAT(land_from(R"("ground": {"mounds": [{"height": 3}], )" + hilly + "}").height({0, 0}),
             WithinAbs(3, 1e-3));
}

TEST_CASE("the horizons' angular height is about what the scene sets") {
  const float degrees = GENERATE(3.0F, 9.0F);
  const Land land = land_from(R"("horizons": {"height": )" + std::to_string(degrees) + "}");
  std::vector<double> skyline;
  for (int bearing = 0; bearing < 90; ++bearing) {
    double highest = 0;
    for (int distance = 300; distance < 9000; distance += 60) {
      const float height = land.height(on_circle(to_float(bearing) / 90) * to_float(distance));
      highest = std::max(highest, std::atan2(height, distance) * 180 / pi);
    }
    skyline.push_back(highest);
  }
  CHECK(moments_of(skyline).mean > 0.5 * degrees);
  CHECK(*std::ranges::max_element(skyline) < 1.4 * degrees);
  CHECK(moments_of(skyline).sd > 0.05 * degrees);
}

TEST_CASE("hills are a sum of sinusoids of about the height that the scene sets") {
  const Land land = land_from(
      R"("horizons": false, "ground": {"relief": 0, "hills": {"height": 10, "size": 100}})");
  std::vector<double> heights;
  std::vector<double> bends;
  for (int metres = 200; metres < 9000; ++metres) {
    const auto height = [&land](int along) { return land.height({along, 0.3F * to_float(along)}); };
    heights.push_back(height(metres));
    bends.push_back(std::abs(height(metres - 1) - 2 * height(metres) + height(metres + 1)));
  }
  CHECK_THAT(moments_of(heights).sd, WithinAbs(6, 2));
  CHECK(*std::ranges::max_element(bends) < 0.2);
}

TEST_CASE("the ground runs into the horizons without a step") {
  const Land land = land_from(R"("seed": 4)");
  float steepest = 0;
  for (int metres = 0; metres < 10000; ++metres) {
    const auto height = [&land](int along) {
      return land.height(Vec2{0.6F, 0.8F} * to_float(along));
    };
    steepest = std::max(steepest, std::abs(height(metres + 1) - height(metres)));
  }
  CHECK(steepest < 2);
}

TEST_CASE("a scene has land by default under a sky, but not with a plain background") {
  CHECK(land_from(R"("seed": 0)").horizons().has_value());
  CHECK_FALSE(land_from(R"("ground": false)").exists());
  CHECK_FALSE(land_from(R"("image": {"background": "white"})").exists());
  CHECK(land_from(R"("image": {"background": "white"}, "ground": true)").exists());
}

TEST_CASE("scree lies low on eroded mountains, and on none that are not eroded") {
  const auto scree_between = [](const std::string& erosion, float low, float high) {
    const Land land = land_from(R"("version": 2, "horizons": false, "ground": {"mountains":
      {"height": 1000, "distance": 500, "erosion": )" +
                                erosion + "}}");
    std::vector<double> is_scree;
    for (int index = 0; index < 20'000; ++index) {
      const LandSample sample =
          land.sample(on_circle(golden_angle * to_float(index)) * (1500 + 0.4F * to_float(index)));
      if (sample.height > low && sample.height < high) is_scree.push_back(sample.scree > 0 ? 1 : 0);
    }
    REQUIRE(is_scree.size() > 100);
    return moments_of(is_scree).mean;
  };
  CHECK(scree_between("1", 0, 150) > 0.3);
  CHECK(scree_between("1", 500, 2000) < 0.05);
  CHECK(scree_between("0", 0, 150) == 0);
}

TEST_CASE("probing many points gives the heights and normals of each alone") {
  const Land land = land_from(R"("version": 2, "ground": {"mountains": {"height": 900}})");
  std::vector<Land::Probe> probes;
  probes.reserve(101);
  for (int index = 0; index < 101; ++index) {
    probes.push_back({.position = on_circle(golden_angle * to_float(index)) * to_float(60 * index),
                      .step = 1 + to_float(index % 3)});
  }
  land.probe(probes);
  for (const Land::Probe& probe : probes) {
    REQUIRE(probe.height == land.height(probe.position));
    REQUIRE(probe.normal == land.normal(probe.position, probe.step));
  }
}

TEST_CASE("eroded land is the same whether it is sampled in a batch or point by point") {
  const Land land = land_from(R"("version": 2, "horizons": {},
    "ground": {"mountains": {"height": 900, "distance": 800}})");
  // The line runs from the level middle, through the mountains, to the far ridges.
  std::vector<Vec2> positions(101);
  for (int index = 0; Vec2 & position : positions) position = Vec2{61, -83} * to_float(index++);
  std::vector<LandSample> samples(positions.size());
  land.sample(positions, samples);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    CHECK(samples[i].height == land.sample(positions[i]).height);
    CHECK(samples[i].hollowness == land.sample(positions[i]).hollowness);
  }
  CHECK(std::ranges::max(samples, {}, &LandSample::hollowness).hollowness > 0);
}

}  // namespace
}  // namespace ramify
