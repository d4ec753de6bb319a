#include "design/genes.hpp"

#include "scene/json/parser.hpp"
#include "scene/load.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

const Location& gene_origin() {
  static const Location origin{file_source(SourceKind::override, "<genes>")};
  return origin;
}

/// A description's defaults are the values that its struct held.
void list_genes(const ParameterSpec& described, const ParameterSpec& declared,
                const std::string& prefix, bool is_expressed, GeneList& genes) {
  for (const ParameterSpec& own : described.members) {
    const ParameterSpec& spec = *declared.member(own.name);
    ErrorList none;
    GeneEntry gene{prefix + own.name, &spec,
                   parse_json(own.default_value, gene_origin().source, none), is_expressed};
    if (spec.kind != ParameterKind::group || spec.switchable) genes.push_back(gene);
    if (spec.kind != ParameterKind::group) continue;
    const bool is_on = !spec.switchable || (gene.value && gene.value->boolean);
    list_genes(own, spec, gene.path + ".", is_expressed && is_on, genes);
  }
}

}  // namespace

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
  static const GeneList neutral = genes_of({});
  JsonValue document{.type = JsonType::object, .location = gene_origin()};
  for (std::size_t index = 0; index < genes.size(); ++index) {
    const GeneEntry& gene = genes[index];
    const std::optional<JsonValue>& usual = neutral[index].value;
    if (!gene.is_expressed || !gene.value || (usual && says_the_same(*usual, *gene.value)))
      continue;
    ErrorList none;
    *follow_path(document, gene.path, genome_spec(), gene_origin(), none).back().value =
        *gene.value;
  }
  return document;
}

}  // namespace ramify
