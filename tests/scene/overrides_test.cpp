// Tests the paths, values and error messages of --set overrides.
#include "core/error.hpp"
#include "scene/garden.hpp"
#include "support/catch.hpp"

namespace ramify::garden {
namespace {

Genes genes_after(const std::string& genome, const std::string& assignment) {
  return accept(with_genome(genome), {"objects.elm.genome." + assignment}).objects.at(0).genome;
}

std::string errors_after(const std::string& assignment) {
  return read(with_genome(R"("oak")"), {assignment}).report;
}

TEST_CASE("an override's value is JSON if it parses, and otherwise a string") {
  const Garden garden = accept(with(""), {"sun=[1,0,0]", "shadows=false", "background=#fff"});
  CHECK(garden.sun == Vec3(1, 0, 0));
  CHECK_FALSE(garden.shadows);
  CHECK(garden.background == srgb(0xffffff));
  CHECK(accept(with_genome("{}"), {"objects.0.name=a=b"}).objects.at(0).name == "a=b");
}

TEST_CASE("the last override wins, and what it replaces is never checked") {
  CHECK(accept(with(R"("width": -1)"), {"width=0", "width=7"}).width == 7);
}

TEST_CASE(
    "a path selects a list item by its index, by its name, or by its type if it has no name") {
  const std::string scene =
      R"({"objects": [{"type": "cairn", "name": "big"}, {"type": "Cairn"}, {"type": "cairn", "name": "c"}]})";
  const Garden garden =
      accept(scene, {"objects.big.stones=2", "objects.cairn.stones=3", "objects.2.stones=4"});
  CHECK(garden.objects.at(0).stones == 2);
  CHECK(garden.objects.at(1).stones == 3);
  CHECK(garden.objects.at(2).stones == 4);
}

TEST_CASE("later unnamed items of one type are numbered from 2") {
  const Garden garden = accept(R"({"objects": [{"type": "cairn"}, {"type": "cairn"}]})",
                               {"objects.cairn_2.stones=5"});
  CHECK(garden.objects.at(0).stones == 1);
  CHECK(garden.objects.at(1).stones == 5);
}

TEST_CASE("one component of a written vector can be set") {
  CHECK(accept(with(R"("sun": [1, 0, 0])"), {"sun.2=-1"}).sun == Vec3(1, 0, -1));
}

TEST_CASE("setting a gene of a named species extends that species") {
  const Genes genes = genes_after(R"("oak")", "leaves.size=1");
  CHECK(genes.leaves.size == 1);
  CHECK(genes.leaves.shape == LeafShape::oval);
  CHECK(genes.length.mean == 8);
  CHECK(genes_after(R"("oak")", "branch_angle.sd=7").branch_angle.mean == 50);
}

TEST_CASE("a path through a short form keeps the value that the short form gave") {
  CHECK(genes_after(R"({"leaves": "needle"})", "leaves.size=1").leaves.shape == LeafShape::needle);
  const std::string fixed_angle = R"({"extends": "oak", "branch_angle": 20})";
  const Gene varied = genes_after(fixed_angle, "branch_angle.sd=5").branch_angle;
  CHECK(varied.mean == 20);
  CHECK(varied.sd == 5);
  CHECK(genes_after(fixed_angle, "branch_angle.mean=5").branch_angle.sd == 0);
}

TEST_CASE("setting a key of a group that is missing or off turns it on") {
  const Garden garden = accept(with(GENERATE("", R"("fence": false)")), {"fence.color=blue"});
  CHECK(garden.has_fence == true);
  CHECK(garden.fence.color == srgb(0x0000ff));
}

TEST_CASE("an error in an override names the override") {
  CHECK(errors_after("width=0") ==
        "--set width=0: width: expected a whole number from 1 to 4096 pixels, found 0");
  CHECK(errors_after("fense.color=red") ==
        R"(--set fense.color=red: fense: unknown key; did you mean "fence"?)");
  CHECK(errors_after("objects.elk.name=a") ==
        R"(--set objects.elk.name=a: objects: no item is called "elk"; did you mean "elm"?)");
  CHECK(
      errors_after("objects.0.genome.min_length=9") ==
      "--set objects.0.genome.min_length=9: objects.elm.genome.min_length: must not exceed length");
  CHECK_THAT(errors_after("objects.1.name=a"), ContainsSubstring("no item 1 in a list of 1 item"));
  CHECK_THAT(errors_after("objects.0.name.x=1"), EndsWith(R"("elm" has no part "x")"));
  CHECK_THAT(errors_after("gates.0.color=red"), EndsWith("can only be set as a whole"));
  CHECK_THAT(errors_after("fence..color=red"), ContainsSubstring("expected a path of keys"));
  CHECK_THAT(errors_after(R"(fence={"color":"red","color":"tan"})"),
             ContainsSubstring("duplicate"));
}

TEST_CASE("an override without an equals sign is refused") {
  CHECK_THROWS_AS(parse_override("width"), InputError);
}

}  // namespace
}  // namespace ramify::garden
