// Tests the inflorescence model: the number, positions and ages of its flowers, and its limits.
#include "support/catch.hpp"
#include "support/grown_pieces.hpp"

namespace ramify {
namespace {

/// Returns the pieces of an upright, regular, leafless inflorescence with one piece per flower.
/// `keys` are further JSON members.
std::vector<Piece> plain(const std::string& keys) {
  return grown_pieces(R"({"type": "inflorescence", "flower": "blossom", "randomness": 0, "arch": 0,
                          "rise": 0, "stem_leaves": 0, "basal_leaves": 0, )" +
                      keys + "}");
}

std::vector<Piece> flowers(const std::string& keys) { return only(Part::blossom, plain(keys)); }

float off_axis(const Piece& piece) { return std::hypot(piece.start.x, piece.start.z); }

TEST_CASE("each kind of inflorescence has the number of flowers that its pattern implies") {
  CHECK(flowers(R"("kind": "monochasium", "count": 9)").size() == 9);
  CHECK(flowers(R"("kind": "dichasium", "count": 4)").size() == 1 + 2 + 4 + 8);
  CHECK(flowers(R"("kind": "spike", "count": 9)").size() == 9);
  CHECK(flowers(R"("kind": "raceme", "count": 9, "stems": 2)").size() == 18);
  CHECK(flowers(R"("kind": "umbel", "count": 9)").size() == 9);
  // Branches of 2, 2, 1, 1, 0 and 0 branches of their own, each axis with a flower at its tip.
  CHECK(flowers(R"("kind": "panicle", "count": 6)").size() == 3 + 3 + 2 + 2 + 1 + 1 + 1);
}

TEST_CASE("a compound inflorescence replaces each flower with a whole inflorescence") {
  CHECK(flowers(R"("kind": "umbel", "count": 5, "depth": 3)").size() == 125);
  const std::string mixed = R"("count": 4, "compound": [{"kind": "dichasium", "count": 2}])";
  CHECK(flowers(mixed).size() == 12);
  CHECK(flowers(mixed + R"(, "depth": 2)").size() == 144);
}

TEST_CASE("a spike's flowers sit on its axis, and a raceme's stand off it") {
  for (const Piece& flower : flowers(R"("kind": "spike")")) CHECK(off_axis(flower) < 0.005F);
  const Piece lowest = flowers(R"("size": 1, "stalk": 0.5, "angle": 30, "bloom": 0)").front();
  CHECK(std::abs(off_axis(lowest) - 0.25F) < 0.005F);
}

TEST_CASE("an umbel's rays are equal, and leave from one point") {
  for (const Piece& flower :
       flowers(R"("kind": "umbel", "length": 2, "size": 1, "stalk": 0.5, "bloom": 0)")) {
    CHECK(std::abs(glm::distance(flower.start, Vec3{0, 2, 0}) - 0.5F) < 0.01F);
  }
}

TEST_CASE("a raceme opens from the bottom, an umbel from the rim and a cyme from the middle") {
  const std::vector<Piece> raceme = flowers(R"("angle": 90, "stalk": 0.01, "bloom": 0.5)");
  CHECK(raceme.front().start.y < raceme.back().start.y);
  for (std::size_t i = 1; i < raceme.size(); ++i)
    CHECK(raceme[i].length < 1.001F * raceme[i - 1].length);
  CHECK(raceme.front().length > 3 * raceme.back().length);

  const std::vector<Piece> umbel = flowers(R"("kind": "umbel", "bloom": 0.5)");
  CHECK(off_axis(std::ranges::min(umbel, {}, &Piece::length)) < 1e-4F);
  const std::vector<Piece> cyme = flowers(R"("kind": "dichasium", "bloom": 0.3)");
  CHECK(off_axis(std::ranges::max(cyme, {}, &Piece::length)) < 1e-4F);
}

TEST_CASE("an inflorescence depends on its seed only through its randomness") {
  const auto tip = [](const std::string& keys) {
    return grown_pieces(R"({"type": "inflorescence", )" + keys + "}").back().start;
  };
  CHECK(tip(R"("randomness": 0, "seed": 1)") == tip(R"("randomness": 0, "seed": 2)"));
  CHECK(tip(R"("randomness": 0.5, "seed": 1)") != tip(R"("randomness": 0.5, "seed": 2)"));
}

TEST_CASE("a herb has petals in summer, berries in autumn and nothing in winter") {
  const auto count = [](Part part, const std::string& season) {
    return only(part, grown_pieces(R"({"type": "inflorescence", "count": 10, "season": ")" +
                                   season + R"(", "flower": {"petals": 4, "detail": 2}})"))
        .size();
  };
  CHECK(count(Part::polygon, "summer") == std::size_t{10} * 4 * 2 * 6);
  CHECK(count(Part::polygon, "autumn") == 0);
  CHECK(count(Part::berry, "autumn") == 10);
  CHECK(count(Part::berry, "winter") + count(Part::leaf, "winter") == 0);
}

TEST_CASE("an inflorescence over the budget is refused with the depth or count that fits") {
  const std::string plant = R"({"type": "inflorescence", "flower": "blossom", )";
  // A flower and its stalk count as 8 pieces, so 10^5 flowers fit, and so do 2^16.
  CHECK(refusal_mismatch(plant + R"("count": 10, "depth": 8})", "fits is 5").empty());
  CHECK(refusal_mismatch(plant + R"("kind": "dichasium", "count": 400})", "fits is 16").empty());
}

}  // namespace
}  // namespace ramify
