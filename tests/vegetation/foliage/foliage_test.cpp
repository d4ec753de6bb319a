// Tests how leaves, blossoms and berries are placed and simplified, and the shapes of their
// textures.
#include "support/catch.hpp"
#include "support/recording_sink.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

/// The total area of some foliage, its area-weighted mean height, and its number of primitives.
struct FoliageSum {
  double area = 0;
  double height = 0;
  std::size_t count = 0;
};

FoliageSum foliage_at(const Specimen& specimen, float pixels_per_metre) {
  RecordingSink recording(pixels_per_metre);
  specimen.vegetation.draw(recording);
  FoliageSum sum{.count = recording.cards.size() + recording.splats.size()};
  const auto add = [&sum](double area, const Vec3& center) {
    sum.area += area;
    sum.height += area * center.y;
  };
  for (const Card& card : recording.cards) {
    add(glm::length(glm::cross(card.along, card.across)) * 2.0 *
            card.material->card_texture->coverage(),
        card.base + card.along / 2.0F);
  }
  for (const Splat& splat : recording.splats) add(splat.area, splat.center);
  sum.height /= sum.area;
  return sum;
}

TEST_CASE("distant foliage is simplified, but keeps its area and its mean height") {
  const std::string species = GENERATE("cherry", "birch", "spruce", "willow");
  const std::string version = GENERATE("1", "2");
  INFO(species << " of version " << version);
  // A far branch is drawn from the mean of its kind, so the comparison is over several trees.
  const Specimen specimen(R"({"extends": ")" + species + R"(", "trunks": 3, "trunk_spread": 99})",
                          {{"version", version}});
  const FoliageSum near = foliage_at(specimen, 200);
  for (const float pixels_per_metre : {15.0F, 4.0F}) {
    const FoliageSum far = foliage_at(specimen, pixels_per_metre);
    CHECK_THAT(far.area, WithinRel(near.area, 0.12));
    CHECK_THAT(far.height, WithinRel(near.height, 0.07));
  }
  CHECK(foliage_at(specimen, 4).count * 15 < near.count);
}

TEST_CASE("no splat is large enough to look square, even on a plant with large leaves") {
  const std::string species = GENERATE("fern", "palm", "bamboo", "raspberry");
  const Specimen specimen("\"" + species + "\"");
  for (const float pixels_per_metre : {3.0F, 15.0F, 60.0F, 150.0F}) {
    RecordingSink recording(pixels_per_metre);
    specimen.vegetation.draw(recording);
    CHECK(std::ranges::all_of(recording.splats, [&](const Splat& splat) {
      return splat.area * square(pixels_per_metre / max_stagger) <= recording.lod().card_area;
    }));
  }
}

TEST_CASE("a twig bears clusters at the requested spacing") {
  const Specimen specimen(R"({"length": 1, "min_length": 2,
    "foliage": {"blossoms": {"spacing": 0.05, "cluster": 3}}, "season": "bloom"})");
  CHECK(foliage_at(specimen, 500).count == 60);
}

TEST_CASE("a frond has leaflets on every segment, out to its tip") {
  const std::string frond = R"({"extends": "fern", "trunks": {"mean": 1, "sd": 0},
    "foliage": {"leaves": {"twig_length": 1000}}})";
  CHECK(foliage_at(Specimen(frond), 5000).count >= 2 * segments_of(frond).size());
}

bool is_inside(const CardTexture& card_texture, float u, float v) {
  const int column = floor_to_int(u * CardTexture::columns);
  const int row = floor_to_int(std::abs(v) * CardTexture::rows);
  return ((card_texture.mask()[row * CardTexture::words_per_row + column / 32] >> (column % 32)) &
          1U) != 0;
}

TEST_CASE("a ball's card texture is a circle") {
  CHECK_THAT(organ_texture(OrganShape::ball).coverage(), WithinRel(pi / 4, 0.005F));
}

TEST_CASE("a blossom has five petals") {
  int edges = 0;
  bool was_inside = true;
  for (int step = 0; step <= 360; ++step) {
    const Vec2 point = on_circle(to_float(step) / 360) * 0.8F;
    const bool inside = is_inside(organ_texture(OrganShape::blossom), (point.x + 1) / 2, point.y);
    edges += inside != was_inside ? 1 : 0;
    was_inside = inside;
  }
  CHECK(edges == 10);
}

TEST_CASE("a horse chestnut's leaf has seven leaflets, and a Japanese maple's seven lobes") {
  const CardTexture& leaf = organ_texture(GENERATE(OrganShape::digitate, OrganShape::star));
  int fingers = 0;
  bool was_inside = false;
  // The circle is about the top of the stalk, and leaves out the stalk itself.
  for (int step = -170; step <= 170; step += 2) {
    const Vec2 point = on_circle(to_float(step) / 360) * 0.235F;
    const bool inside = is_inside(leaf, 0.335F + point.x, 2 * point.y);
    fingers += inside && !was_inside ? 1 : 0;
    was_inside = inside;
  }
  CHECK(fingers == 7);
}

TEST_CASE("a broad leaf has a midrib") {
  const CardTexture& card_texture = organ_texture(
      GENERATE(OrganShape::oval, OrganShape::lobed, OrganShape::palmate, OrganShape::lance));
  CHECK(card_texture.at(0.5F, 0).accent > 2 * card_texture.mean().accent);
  CHECK(card_texture.mean().accent < 0.25F);
}

}  // namespace
}  // namespace ramify
