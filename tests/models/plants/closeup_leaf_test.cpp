// Tests the growth of a leaf's veins within its outline.
#include "models/plants/closeup_leaf/veins.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("veins branch until they meet the outline, and never cross it") {
  using Kind = LeafOutline::Kind;
  const LeafOutline outline(GENERATE(Kind::maple, Kind::oak, Kind::beech), RandomKey(1));
  const std::vector<VeinSegment> veins = grow_veins(outline, {}, RandomKey(2));
  for (const VeinSegment& vein : veins) {
    const bool is_stalk = vein.end.x <= 0 && std::abs(vein.end.y) < 0.05F;
    REQUIRE((is_stalk || outline.contains(vein.end)));
    if (vein.parent != VeinSegment::no_parent) REQUIRE(vein.start == veins[vein.parent].end);
  }
  for (int step = 0; step < 72; ++step) {
    const Vec2 edge = outline.edge_at(to_float(step) / 72 - 0.5F);
    float nearest = infinity;
    for (const VeinSegment& vein : veins)
      nearest = std::min(nearest, glm::distance(vein.end, edge));
    CHECK(nearest < 0.07F);
  }
}

TEST_CASE("each further order adds veins without moving the existing ones") {
  const LeafOutline outline(LeafOutline::Kind::maple, RandomKey(1));
  const std::vector<VeinSegment> coarse = grow_veins(outline, {.orders = 1}, RandomKey(2));
  const std::vector<VeinSegment> fine = grow_veins(outline, {.orders = 2}, RandomKey(2));
  REQUIRE(fine.size() > 2 * coarse.size());
  for (std::size_t i = 0; i < coarse.size(); ++i) REQUIRE(coarse[i].end == fine[i].end);
}

}  // namespace
}  // namespace ramify
