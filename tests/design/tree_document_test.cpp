// Editing a tree's genes and keys through TreeDocument, writing genomes out, and the Previewer.
#include "design/tree_document.hpp"

#include "design/genes.hpp"
#include "design/preview.hpp"
#include "render/render.hpp"
#include "scene/genomes/species.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

const std::string one_oak =
    R"({"image": {"width": 90, "height": 80}, "objects": [{"type": "panel"}, {"type": "tree", "genome": "oak"}]})";

TreeDocument reopened(const TreeDocument& document, std::optional<int> frame = {}) {
  return {document.edited_text(), "scene.json", {}, frame};
}

TEST_CASE("setting a gene extends the species, and unsetting it leaves no empty group") {
  TreeDocument document(one_oak, "scene.json");
  document.set_gene("twigs.twist", document.parse_value("12"));
  CHECK_THAT(document.edited_text(),
             ContainsSubstring(R"("genome": { "extends": "oak", "twigs": { "twist": 12 } })"));
  document = reopened(document);
  CHECK(document.genome().limb(3).twist.mean == 12);
  CHECK(document.writes_gene("twigs.twist"));
  document.unset_gene("twigs.twist");
  CHECK_THAT(document.edited_text(), ContainsSubstring(R"("genome": { "extends": "oak" })"));
}

TEST_CASE("once a tree has keys, a change goes to the key at its frame") {
  TreeDocument document(one_oak, "scene.json");
  const float twist = document.genome().limb_genes.twist->mean;
  document.add_keyframe();
  document = reopened(document, 30);
  document.set_gene("twist", document.parse_value("5"));
  CHECK(document.key_frames() == std::vector{1, 30});
  CHECK(reopened(document, 1).genome().limb_genes.twist->mean == twist);
  CHECK(reopened(document).scene().source.shot->animation().frames == "1-30");

  document = reopened(document, 1);
  document.remove_keyframe();
  document = reopened(document, 30);
  document.remove_keyframe();
  CHECK_THAT(document.edited_text(), !ContainsSubstring("animation"));
  CHECK(reopened(document).genome().limb_genes.twist->mean == 5);
}

TEST_CASE("opening a scene without the requested tree throws an error that says so") {
  CHECK_THROWS_WITH(TreeDocument(R"({"objects": []})", "a.json"),
                    R"(a.json: the scene has no object of type "tree")");
  CHECK_THROWS_WITH(TreeDocument(one_oak, "a.json", "tre"), EndsWith(R"(did you mean "tree"?)"));
}

TEST_CASE("a species written out gene by gene is the same tree") {
  for (const SpeciesFile& species : built_in_species()) {
    INFO(species.name);
    TreeDocument document(
        R"({"image": {"width": 60, "height": 60, "background": "white", "quality": "draft"}, "light": {"shadows": false},
                        "objects": [{"type": "tree", "genome": ")" +
            std::string(species.name) + "\"}]}",
        "scene.json");
    document.set_gene("", genome_document(genes_of(document.genome())));
    REQUIRE_THAT(document.edited_text(), !ContainsSubstring("extends"));
    CHECK(pixel_digest(render(reopened(document).scene()).image) ==
          pixel_digest(render(document.scene()).image));
  }
}

TEST_CASE("a preview makes a new topology list for a topological gene, and for no other") {
  const TreeDocument opened(
      R"({"image": {"width": 40, "height": 40}, "objects": [{"type": "tree", "genome": {"min_length": 0.2, "twigs": {}}}]})",
      "scene.json");
  Previewer previewer;
  previewer.set_base_scene(opened.scene());
  for (const GeneEntry& gene : genes_of(opened.genome())) {
    const ParameterKind kind = gene.spec->kind;
    if (!gene.is_expressed || (kind != ParameterKind::gene && kind != ParameterKind::number &&
                               kind != ParameterKind::integer))
      continue;
    INFO(gene.path);
    TreeDocument document = opened;
    const double value =
        gene.spec->max > 1 && gene.spec->name != "branches" ? std::max(gene.spec->min, 2.0) : 0.55;
    document.set_gene(
        gene.path, document.parse_value(std::to_string(gene.spec->name == "length" ? 1.2 : value)));
    previewer.draw(opened.scene(), 0);
    const int made = previewer.topologies().lists_made();
    const Image kept = previewer.draw(document.edited_scene(), 0);
    CHECK(previewer.topologies().lists_made() - made ==
          std::ranges::count(topological_genes, gene.spec->name));

    Previewer fresh;
    fresh.set_base_scene(opened.scene());
    CHECK(pixel_digest(kept) == pixel_digest(fresh.draw(document.edited_scene(), 0)));
  }
}

TEST_CASE("a preview draws the limbs at the same pixels as a full render") {
  const Scene scene = parse_scene(
      R"({"image": {"width": 120, "height": 100, "background": "transparent"}, "camera": {"azimuth": 30},
    "objects": [{"type": "tree", "genome": {"min_length": 0.3, "radius": 0.2, "twist": 70}}]})");
  Previewer previewer;
  previewer.set_base_scene(scene);
  const Image preview = previewer.draw(scene, 0);
  const Image full = render(scene).image;
  int limb = 0;
  int agreeing = 0;
  for (int y = 0; y < 100; ++y) {
    for (int x = 0; x < 120; ++x) {
      if (full.sample(x, y, 3) < 1) continue;
      ++limb;
      agreeing += preview.sample(x, y, 1) > 0.3F ? 1 : 0;
    }
  }
  CHECK(limb > 200);
  CHECK(agreeing > 0.97 * limb);
}

TEST_CASE("a new track stays with its tree when an object is inserted before the tree") {
  TreeDocument document(R"({"objects": [{"type": "tree", "genome": "oak"}]})", "scene.json");
  document.add_keyframe();
  document = reopened(document);
  document.set_gene("twist", document.parse_value("5"));
  std::string text = document.edited_text();
  text.insert(text.find('[') + 1, R"({"type": "tree", "genome": "birch"}, )");
  const auto shot = parse_shot(text, "scene.json");
  CHECK(shot->key_frames("objects.0").empty());
  CHECK(shot->key_frames("objects.1").size() == 1);
}

}  // namespace
}  // namespace ramify
