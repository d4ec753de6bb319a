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

/// The number of candidates tried for a child. Each mutates less than the one before it.
constexpr int max_attempts = 24;
/// A child may be this many times larger than the larger parent, or smaller than the smaller one.
constexpr float max_size_ratio = 2.5F;

/// Returns the estimated number of segments plus foliage. Throws InputError if it is over the
/// limits.
float estimated_size_of(const Plant& plant) {
  const PlantPrototype prototype(plant);
  return plant.habit.trunks.mean * (prototype.mean_segments() + prototype.mean_foliage());
}

float estimated_size_in(const Scene& scene, int object) {
  return estimated_size_of(
      tree_at(scene, object)->make_plant(model_context(scene, object, nullptr)));
}

/// True if `lock` is one whole step of the dotted `path`, or several consecutive steps.
bool lock_matches(std::string_view lock, const std::string& path) {
  return ("." + path + ".").find(fmt::format(".{}.", lock)) != std::string::npos;
}

/// Returns the name of a gene's linkage group. Genes that make sense only together come from the
/// same parent: those that set the scale, those that have one name in every branch order, those of
/// the bark, and those of the foliage.
std::string_view linkage_group_of(const GeneEntry& gene) {
  const std::vector<std::string_view> steps = split(gene.path, '.');
  constexpr std::array<std::string_view, 7> scale_genes{
      "length", "radius", "min_length", "crown", "trunks", "trunk_spread", "bole"};
  if (std::ranges::count(scale_genes, steps.front()) > 0) return "scale";
  if (steps.front() == "season") return "foliage";
  return std::ranges::count(order_names, steps.front()) > 0 ? steps.back() : steps.front();
}

/// Unsets the switch of each branch order, which may have come from the other parent than its genes
/// did. Writing any gene of an order switches that order on again.
void unset_order_switches(GeneList& genes) {
  for (GeneEntry& gene : genes) {
    if (std::ranges::count(order_names, gene.path) > 0) gene.value.reset();
  }
}

}  // namespace

Breeder::Breeder(const TreeDocument& parent, const BreedingSettings& breeding)
    : parent_(parent),
      strength_(breeding.strength),
      genes_(genes_of(parent.genome())),
      is_locked_(genes_.size()) {
  // The key includes the parent's genes, or else every generation would repeat the same mutations.
  key_ = RandomKey(breeding.seed)
             .child(static_cast<std::int64_t>(text_digest_of(genome_document(genes_))));
  for (const std::string& lock : breeding.locked) {
    const auto is_matched = [&lock](const GeneEntry& gene) {
      return lock_matches(lock, gene.path);
    };
    if (std::ranges::none_of(genes_, is_matched)) {
      std::vector<std::string_view> paths(genes_.size());
      std::ranges::transform(genes_, paths.begin(), &GeneEntry::path);
      throw InputError(
          fmt::format("there is no gene {} to lock{}", in_quotes(lock), suggestion(lock, paths)));
    }
    for (std::size_t index = 0; index < genes_.size(); ++index)
      is_locked_[index] = is_locked_[index] || is_matched(genes_[index]);
  }

  smaller_parent_size_ = larger_parent_size_ = estimated_size_in(parent.scene(), parent.object());
  if (breeding.mate) {
    mate_genes_ = genes_of(*breeding.mate);
    TreeDocument mate = parent;
    mate.set_genome(genome_document(mate_genes_));
    const float tree_size = estimated_size_in(mate.edited_scene(), parent.object());
    smaller_parent_size_ = std::min(smaller_parent_size_, tree_size);
    larger_parent_size_ = std::max(larger_parent_size_, tree_size);
  }
}

GeneList Breeder::genes_for(RandomKey key, float step_scale) const {
  GeneList genes = genes_;
  for (std::size_t index = 0; index < genes.size(); ++index) {
    if (is_locked_[index]) continue;
    GeneEntry& gene = genes[index];
    if (!mate_genes_.empty() && key.named("cross").named(linkage_group_of(gene)).uniform() <
                                    0.5F * std::min(2 * step_scale, 1.0F)) {
      gene = mate_genes_[index];
    }
    mutate(gene, strength_ * step_scale, key.named(gene.path));
  }
  unset_order_switches(genes);
  return genes;
}

bool Breeder::is_viable(const TreeDocument& child) const {
  try {
    const float tree_size = estimated_size_in(child.edited_scene(), child.object());
    return tree_size >= smaller_parent_size_ / max_size_ratio &&
           tree_size <= larger_parent_size_ * max_size_ratio;
  } catch (const InputError&) {
    return false;
  }
}

TreeDocument Breeder::child(int index) const {
  for (int attempt = 0; attempt < max_attempts; ++attempt) {
    TreeDocument child = parent_;
    child.set_genome(genome_document(
        genes_for(key_.child(index).child(attempt), 1 - to_float(attempt) / max_attempts)));
    if (is_viable(child)) return child;
  }
  return parent_;
}

Genome load_mate(const std::string& name, int version) {
  if (find_species(name, built_in_species()) == nullptr &&
      std::filesystem::path(name).has_extension()) {
    const std::string text = read_text_file(name);
    ErrorList errors;
    const std::optional<JsonValue> document =
        parse_json(text, file_source(SourceKind::scene, name), errors);
    if (document && find_member(*document, "objects") != nullptr)
      return TreeDocument({text, name}).genome();
  }
  const std::string reference = json_text_of({.type = JsonType::string, .text = name});
  return tree_at(parse_scene(R"({"objects": [{"type": "tree"}]})", "scene.json",
                             {{"version", std::to_string(version)},
                              {"objects.0.genome", reference, "the second parent"}}),
                 0)
      ->genome();
}

}  // namespace ramify
