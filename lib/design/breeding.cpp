#include "design/breeding.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "design/mutation.hpp"
#include "scene/build_world.hpp"
#include "scene/genomes/species.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"
#include "scene/json/text_file.hpp"
#include "scene/json/writer.hpp"
#include "scene/load.hpp"
#include "scene/text_digest.hpp"
#include "vegetation/plant_prototype.hpp"

namespace ramify {
namespace {

/// Each attempt at a child is more timid than the last. After them all it is its parent.
constexpr int attempts = 24;
constexpr float size_leeway = 2.5F;

/// Throws InputError if it is past the limits.
float pieces_of(const Plant& plant) {
  const PlantPrototype prototype(plant);
  return plant.habit.trunks.mean * (prototype.mean_segments() + prototype.mean_foliage());
}

float pieces_in(const Scene& scene, int object) {
  return pieces_of(tree_at(scene, object)->make_plant(model_context(scene, object, nullptr)));
}

bool lock_holds(std::string_view lock, const std::string& path) {
  return ("." + path + ".").find(fmt::format(".{}.", lock)) != std::string::npos;
}

/// Genes that make sense only together are inherited together: those that set the scale, those of
/// one name in every branch order, and each of the bark and the foliage.
std::string_view linkage_of(const GeneEntry& gene) {
  const std::vector<std::string_view> steps = split(gene.path, '.');
  constexpr std::array<std::string_view, 7> of_scale{
      "length", "radius", "min_length", "crown", "trunks", "trunk_spread", "bole"};
  if (std::ranges::count(of_scale, steps.front()) > 0) return "scale";
  if (steps.front() == "season") return "foliage";
  return std::ranges::count(order_names, steps.front()) > 0 ? steps.back() : steps.front();
}

/// An order is named if any of its genes is, whichever parent that came from.
void express_orders(GeneList& genes) {
  for (GeneEntry& gene : genes) {
    if (std::ranges::count(order_names, gene.path) > 0) gene.value.reset();
  }
}

}  // namespace

Breeder::Breeder(const TreeDocument& parent, const Breeding& breeding)
    : parent_(parent),
      strength_(breeding.strength),
      genes_(genes_of(parent.genome())),
      is_locked_(genes_.size()) {
  // Were the parent not in the key, each generation would take the same steps again.
  key_ =
      RandomKey(breeding.seed).child(static_cast<std::int64_t>(digest_of(genome_document(genes_))));
  for (const std::string& lock : breeding.locked) {
    const auto is_held = [&lock](const GeneEntry& gene) { return lock_holds(lock, gene.path); };
    if (std::ranges::none_of(genes_, is_held)) {
      std::vector<std::string_view> paths(genes_.size());
      std::ranges::transform(genes_, paths.begin(), &GeneEntry::path);
      throw InputError(
          fmt::format("there is no gene {} to lock{}", in_quotes(lock), suggestion(lock, paths)));
    }
    for (std::size_t index = 0; index < genes_.size(); ++index)
      is_locked_[index] = is_locked_[index] || is_held(genes_[index]);
  }

  fewest_pieces_ = max_pieces_ = pieces_in(parent.scene(), parent.object());
  if (breeding.mate) {
    mate_genes_ = genes_of(*breeding.mate);
    TreeDocument mate = parent;
    mate.set_gene("", genome_document(mate_genes_));
    const float pieces = pieces_in(mate.edited_scene(), parent.object());
    fewest_pieces_ = std::min(fewest_pieces_, pieces);
    max_pieces_ = std::max(max_pieces_, pieces);
  }
}

GeneList Breeder::genes_for(RandomKey key, float boldness) const {
  GeneList genes = genes_;
  for (std::size_t index = 0; index < genes.size(); ++index) {
    if (is_locked_[index]) continue;
    GeneEntry& gene = genes[index];
    if (!mate_genes_.empty() && key.named("cross").named(linkage_of(gene)).uniform() <
                                    0.5F * std::min(2 * boldness, 1.0F)) {
      gene = mate_genes_[index];
    }
    mutate(gene, strength_ * boldness, key.named(gene.path));
  }
  express_orders(genes);
  return genes;
}

bool Breeder::thrives(const TreeDocument& child) const {
  try {
    const float pieces = pieces_in(child.edited_scene(), child.object());
    return pieces >= fewest_pieces_ / size_leeway && pieces <= max_pieces_ * size_leeway;
  } catch (const InputError&) {
    return false;
  }
}

TreeDocument Breeder::child(int index) const {
  for (int attempt = 0; attempt < attempts; ++attempt) {
    TreeDocument child = parent_;
    child.set_gene("", genome_document(genes_for(key_.child(index).child(attempt),
                                                 1 - to_float(attempt) / attempts)));
    if (thrives(child)) return child;
  }
  return parent_;
}

Genome mate_named(const std::string& name) {
  if (find_species(name, built_in_species()) == nullptr &&
      std::filesystem::path(name).has_extension()) {
    const std::string text = read_text_file(name);
    ErrorList errors;
    const std::optional<JsonValue> document =
        parse_json(text, file_source(SourceKind::scene, name), errors);
    if (document && find_member(*document, "objects") != nullptr)
      return TreeDocument(text, name).genome();
  }
  const std::string reference = json_text_of({.type = JsonType::string, .text = name});
  return tree_at(parse_scene(R"({"objects": [{"type": "tree"}]})", "scene.json",
                             {{"objects.0.genome", reference, "the second parent"}}),
                 0)
      ->genome();
}

}  // namespace ramify
