// Choosing a tree with TreeDocument, writing its genome out, and the Previewer.
#include "design/tree_document.hpp"

#include "design/genes.hpp"
#include "design/keying.hpp"
#include "design/preview.hpp"
#include "design/viewer.hpp"
#include "render/render.hpp"
#include "scene/genomes/species.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

const std::string one_oak =
    R"({"objects": [{"type": "panel"}, {"type": "tree", "genome": "oak"}]})";

TEST_CASE("opening a scene without the requested tree throws an error that says so") {
  CHECK_THROWS_WITH(TreeDocument({R"({"objects": []})", "a.json"}),
                    R"(a.json: the scene has no object of type "tree")");
  CHECK_THROWS_WITH(TreeDocument({one_oak, "a.json"}, "tre"), EndsWith(R"(did you mean "tree"?)"));
}

TEST_CASE("a species written out gene by gene is the same tree") {
  for (const SpeciesFile& species : built_in_species()) {
    INFO(species.name);
    TreeDocument document(
        {R"({"image": {"width": 60, "height": 60, "background": "white", "quality": "draft"}, "light": {"shadows": false},
                        "objects": [{"type": "tree", "genome": ")" +
             std::string(species.name) + "\"}]}",
         "scene.json"});
    document.set_genome(genome_document(genes_of(document.genome())));
    REQUIRE_THAT(document.edited_text(), !ContainsSubstring("extends"));
    CHECK(pixel_digest(render(parse_scene(document.edited_text())).image) ==
          pixel_digest(render(document.scene()).image));
  }
}

TEST_CASE("a preview makes a new topology list for a topological gene, and for no other") {
  const TreeDocument opened(
      {R"({"image": {"width": 40, "height": 40}, "objects": [{"type": "tree", "genome": {"min_length": 0.2, "twigs": {}}}]})",
       "scene.json"});
  Previewer previewer;
  const Layout layout = Viewer().lay_out(opened.scene());
  for (const GeneEntry& gene : genes_of(opened.genome())) {
    const ParameterKind kind = gene.spec->kind;
    if (!gene.is_expressed || (kind != ParameterKind::gene && kind != ParameterKind::number &&
                               kind != ParameterKind::integer))
      continue;
    INFO(gene.path);
    TreeDocument document = opened;
    const double value =
        gene.spec->max > 1 && gene.spec->name != "branches" ? std::max(gene.spec->min, 2.0) : 0.55;
    set_value(document, document.path_of(gene.path),
              document.parse_value(std::to_string(gene.spec->name == "length" ? 1.2 : value)));
    previewer.draw(opened.scene(), 0, layout);
    const int made = previewer.topologies().lists_made();
    const Image kept = previewer.draw(document.edited_scene(), 0, layout);
    CHECK(previewer.topologies().lists_made() - made ==
          std::ranges::count(topological_genes, gene.spec->name));

    Previewer fresh;
    CHECK(pixel_digest(kept) == pixel_digest(fresh.draw(document.edited_scene(), 0, layout)));
  }
}

TEST_CASE("a preview draws the limbs at the same pixels as a full render") {
  const Scene scene = parse_scene(
      R"({"image": {"width": 120, "height": 100, "background": "transparent"}, "camera": {"azimuth": 30},
    "objects": [{"type": "tree", "genome": {"min_length": 0.3, "radius": 0.2, "twist": 70}}]})");
  Previewer previewer;
  const Image preview = previewer.draw(scene, 0, Viewer().lay_out(scene));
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

}  // namespace
}  // namespace ramify
