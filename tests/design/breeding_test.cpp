// Breeder: the validity and repeatability of children, mutation strength, locks and crossing.
#include "design/breeding.hpp"

#include <set>

#include "core/system/parallel.hpp"
#include "scene/build_world.hpp"
#include "scene/genomes/species.hpp"
#include "scene/json/writer.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {
namespace {

TreeDocument parent_of(std::string_view species) {
  return TreeDocument(
      {R"({"objects": [{"type": "tree", "genome": ")" + std::string(species) + "\"}]}",
       "scene.json"});
}

std::string gene_text(const TreeDocument& document, std::string_view path) {
  const GeneList genes = genes_of(TreeDocument({document.edited_text(), "scene.json"}).genome());
  const std::optional<JsonValue>& value = std::ranges::find(genes, path, &GeneEntry::path)->value;
  return value ? json_text_of(*value) : "";
}

TEST_CASE(
    "a thousand children, of every species and every strength, are valid, distinct and within the "
    "limits") {
  constexpr int generations = 9;
  constexpr int children_per_generation = 7;
  const SpeciesList species = built_in_species();
  std::vector<std::set<std::string>> children(species.size());
  parallel_for(static_cast<int>(species.size()), [&](int index) {
    TreeDocument parent = parent_of(species[index].name);
    for (Seed generation = 0; generation < generations; ++generation) {
      BreedingSettings breeding{.strength = generation % 2 == 0 ? 1 : 0.3F, .seed = generation};
      if (generation % 3 == 2)
        breeding.mate = load_mate(std::string(species[(index + generation) % species.size()].name),
                                  1 + generation % 2);
      const Breeder breeder(parent, breeding);
      std::string text;
      for (int child = 0; child < children_per_generation; ++child) {
        text = breeder.child(child).edited_text();
        // Either of these throws for a child that `check` would refuse.
        const World world = world_of(parse_scene(text), {});
        const PlantPrototype prototype(world.plants.at(0));
        children[index].insert(text);
      }
      parent = TreeDocument({text, "scene.json"});
    }
  });
  REQUIRE(species.size() * generations * children_per_generation >= 1000);
  for (const std::set<std::string>& texts : children)
    CHECK(texts.size() == generations * children_per_generation);
}

TEST_CASE("a child depends on its number and the seed, and on nothing else") {
  const TreeDocument parent = parent_of("birch");
  const std::string third = Breeder(parent, {}).child(3).edited_text();
  CHECK(Breeder(parent, {}).child(3).edited_text() == third);
  CHECK(Breeder(parent, {.seed = 1}).child(3).edited_text() != third);
}

TEST_CASE("a greater strength gives children that differ more from their parent") {
  const TreeDocument parent = parent_of("cherry");
  const auto total_twist_change = [&parent](float strength) {
    const Breeder breeder(parent, {.strength = strength});
    float sum = 0;
    for (int index = 0; index < 20; ++index) {
      sum += std::abs(
          tree_at(breeder.child(index).edited_scene(), 0)->genome().limb_genes.twist->mean -
          137.5F);
    }
    return sum;
  };
  CHECK(total_twist_change(0) == 0);
  CHECK(total_twist_change(0.2F) > 0);
  CHECK(total_twist_change(0.8F) > 2 * total_twist_change(0.2F));
}

TEST_CASE("a locked gene keeps the first parent's value, in every order, and the others cross") {
  const TreeDocument parent = parent_of("cherry");
  const TreeDocument mate = parent_of("spruce");
  const Breeder breeder(parent,
                        {.strength = 0, .locked = {"branch_angle", "bark"}, .mate = mate.genome()});
  std::set<std::string> twists;
  for (int index = 0; index < 10; ++index) {
    const TreeDocument child = breeder.child(index);
    for (const char* path :
         {"branch_angle", "trunk.branch_angle", "limbs.branch_angle", "bark.color"})
      CHECK(gene_text(child, path) == gene_text(parent, path));
    twists.insert(gene_text(child, "twist"));
  }
  CHECK(twists == std::set{gene_text(parent, "twist"), gene_text(mate, "twist")});
  CHECK_THROWS_WITH(Breeder(parent, {.locked = {"twsit"}}), EndsWith(R"(did you mean "twist"?)"));
}

}  // namespace
}  // namespace ramify
