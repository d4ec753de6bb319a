#include "design/genes.hpp"

#include "scene/json/parser.hpp"
#include "scene/load.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

/// The location that messages give for a value that was made here and not read from a file.
const Location& gene_origin() {
  static const Location origin{file_source(SourceKind::override, "<genes>")};
  return origin;
}

/// Appends the genes of one group. `described` was made from a particular genome, so its default
/// values are that genome's values. `declared` is the same group within genome_spec().
void list_genes(const ParameterSpec& described, const ParameterSpec& declared,
                const std::string& prefix, bool is_expressed, GeneList& genes) {
  for (const ParameterSpec& current : described.members) {
    const ParameterSpec& spec = *declared.member(current.name);
    ErrorList ignored;  // An unset gene has empty text, which does not parse.
    GeneEntry gene{prefix + current.name, &spec,
                   parse_json(current.default_value, gene_origin().source, ignored), is_expressed};
    if (spec.kind != ParameterKind::group || spec.switchable) genes.push_back(gene);
    if (spec.kind != ParameterKind::group) continue;
    const bool is_on = !spec.switchable || (gene.value && gene.value->boolean);
    list_genes(current, spec, gene.path + ".", is_expressed && is_on, genes);
  }
}

/// Returns a JSON genome of the expressed genes that have values. If such a value is the default
/// one, it is included only where `keeps_default` returns true for it.
JsonValue document_of_genes(const GeneList& genes, bool (*keeps_default)(const JsonValue&)) {
  static const GeneList defaults = genes_of({});
  JsonValue document{.type = JsonType::object, .location = gene_origin()};
  for (std::size_t index = 0; index < genes.size(); ++index) {
    const GeneEntry& gene = genes[index];
    if (!gene.is_expressed || !gene.value) continue;
    const std::optional<JsonValue>& default_value = defaults[index].value;
    if (default_value && json_equal(*default_value, *gene.value) && !keeps_default(*gene.value))
      continue;
    ErrorList ignored;
    *follow_path(document, gene.path, genome_spec(), gene_origin(), ignored).back().value =
        *gene.value;
  }
  return document;
}

/// Returns the taper if it is set, or else the value that would give the same tree. There is no
/// such value if the length ratio varies, since an unset taper shares that ratio's random draws.
std::optional<Gene> equivalent_taper(const std::optional<Gene>& taper, const Gene& length_ratio) {
  return taper || length_ratio.sd > 0 ? taper : length_ratio;
}

}  // namespace

Genome with_implied_genes(Genome genome) {
  genome.radius = genome.first_radius();
  genome.min_length = genome.cutoff();
  for (int order = 0; order < order_count; ++order) {
    const ResolvedLimbGenes limb = genome.limb(order);
    LimbGenes& own = genome.by_order[order];
    own.taper = equivalent_taper(limb.taper, limb.stem_ratio);
    own.branch_taper = equivalent_taper(limb.branch_taper, limb.branch_ratio);
  }
  LimbGenes& all = genome.limb_genes;
  // The genome-wide slider gets a value only if every branch order has the same one.
  const auto shared = [&genome](std::optional<Gene> LimbGenes::*gene) -> std::optional<Gene> {
    const std::optional<Gene>& first = genome.by_order.front().*gene;
    const bool all_agree = std::ranges::all_of(genome.by_order, [&](const LimbGenes& own) {
      return first && own.*gene && (own.*gene)->mean == first->mean && (own.*gene)->sd == 0;
    });
    return all_agree ? first : std::nullopt;
  };
  if (!all.taper) all.taper = shared(&LimbGenes::taper);
  if (!all.branch_taper) all.branch_taper = shared(&LimbGenes::branch_taper);
  return genome;
}

const ParameterSpec& genome_spec() {
  return *scene_spec().member("objects")->member("tree")->member("genome");
}

GeneList genes_of(const Genome& genome) {
  Genome copy = genome;
  GeneList genes;
  list_genes(describe(declaration_of(copy)), genome_spec(), "", true, genes);
  return genes;
}

JsonValue genome_document(const GeneList& genes) {
  return document_of_genes(genes, [](const JsonValue& /*value*/) { return false; });
}

JsonValue whole_genome_document(const GeneList& genes) {
  // A gene that is a choice of words, such as "season", is listed as "auto" when it is unset.
  return document_of_genes(genes, [](const JsonValue& value) { return value.text != "auto"; });
}

}  // namespace ramify
