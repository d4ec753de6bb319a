#include "controls.hpp"

#include "design/genes.hpp"
#include "models/plants/tree/genome_skeleton.hpp"
#include "scene/animation/number_range.hpp"
#include "scene/json/writer.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

const char* kind_name(ParameterKind kind) {
  switch (kind) {
    case ParameterKind::gene:
      return "gene";
    case ParameterKind::number:
      return "number";
    case ParameterKind::integer:
      return "integer";
    case ParameterKind::word:
      return "word";
    case ParameterKind::color:
      return "color";
    default:
      return "flag";
  }
}

Json control_of(const std::string& path, const ParameterSpec& spec, const std::string& value,
                bool is_keyed) {
  return {{"path", path},        {"kind", kind_name(spec.kind)},
          {"help", spec.help},   {"min", spec.min},
          {"max", spec.max},     {"unit", spec.unit},
          {"words", spec.words}, {"value", value.empty() ? Json() : Json::parse(value)},
          {"keyed", is_keyed}};
}

/// The value that would give the same tree as leaving a taper out. If its length's ratio varies
/// there is none, since a taper that is left out shares that ratio's draws.
std::optional<Gene> equivalent_taper(const std::optional<Gene>& taper, const Gene& length_ratio) {
  return taper || length_ratio.sd > 0 ? taper : length_ratio;
}

/// So that a slider starts from where the tree is.
Genome with_nothing_unsaid(Genome genome) {
  genome.radius = genome.first_radius();
  genome.min_length = genome.cutoff();
  for (int order = 0; order < order_count; ++order) {
    const Limb limb = genome.limb(order);
    LimbGenes& own = genome.by_order[order];
    own.taper = equivalent_taper(limb.taper, limb.stem_ratio);
    own.branch_taper = equivalent_taper(limb.branch_taper, limb.branch_ratio);
  }
  LimbGenes& all = genome.limb_genes;
  // One value serves for every order only if each would have it anyway.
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

Json gene_controls(const TreeDocument& draft) {
  const GeneList filled = genes_of(with_nothing_unsaid(draft.genome()));
  Json controls = Json::array();
  for (std::size_t index = 0; const GeneEntry& gene : genes_of(draft.genome())) {
    const std::optional<JsonValue>& value = filled[index++].value;
    Json control = control_of(gene.path, *gene.spec, value ? json_text_of(*value) : "",
                              draft.is_gene_keyed(gene.path));
    control.update({{"said", gene.value && gene.is_expressed},
                    {"written", draft.writes_gene(gene.path)},
                    {"topological", std::ranges::count(topological_genes, gene.spec->name) > 0}});
    controls.push_back(std::move(control));
  }
  return controls;
}

Json scene_controls(const TreeDocument& draft) {
  Scene scene = draft.scene();
  const ParameterSpec light = describe(declaration_of(scene.light));
  const ParameterSpec seasons =
      describe([&scene](Parameters& p) { declare_season(p, scene.season, ""); });
  Json controls = Json::array();
  controls.push_back(control_of("season", *scene_spec().member("season"),
                                seasons.members.front().default_value, draft.is_keyed("season")));
  for (const std::string name : {"elevation", "azimuth", "overcast"}) {
    const ParameterSpec& spec = *light.member(name);
    controls.push_back(
        control_of("light." + name, spec, spec.default_value, draft.is_keyed("light." + name)));
  }
  return controls;
}

Json camera_of(const TreeDocument& draft, const Framing& framing) {
  const Camera& camera = draft.scene().camera;
  const View& view = framing.view;
  const auto triple = [](const Vec3& v) { return Json{v.x, v.y, v.z}; };
  Json own{{"azimuth", camera.azimuth},
           {"keyed", draft.is_keyed("camera")},
           {"elevation", camera.elevation.value_or(elevation_of(view))}};
  if (camera.position) {
    own["position"] = triple(*camera.position);
    own["target"] = triple(camera.look_at.value_or(view.eye + view.forward * framing.focus));
  }
  return own;
}

}  // namespace

float elevation_of(const View& view) {
  const float level_part = glm::length(Vec2{view.forward.x, view.forward.z});
  return portable::atan2(-view.forward.y, level_part) * 180 / pi;
}

Json controls_of(const TreeDocument& draft, const Framing& framing) {
  const Scene& scene = draft.scene();
  const Animation& animation = scene.source.shot->animation();
  std::vector<int> frames = scene.source.shot->key_frames("");
  frames.push_back(animation.clock.frame);
  if (!animation.frames.empty()) {
    const std::vector<int> range = parse_number_range(animation.frames, any_frame);
    frames.insert(frames.end(), range.begin(), range.end());
  }
  const SceneObject& tree = scene.objects[draft.object()];
  return {{"object", tree.name},
          {"trees", draft.tree_names()},
          {"species", draft.ancestor()},
          {"seed", tree.seed.value_or(scene.seed)},
          {"seed_path", tree.seed ? "objects." + std::to_string(draft.object()) + ".seed" : "seed"},
          {"width", scene.image.width},
          {"height", scene.image.height},
          {"frame", scene.clock.frame},
          {"first_frame", std::ranges::min(frames)},
          {"last_frame", std::ranges::max(frames)},
          {"fps", scene.clock.fps},
          {"keys", draft.key_frames()},
          {"genes", gene_controls(draft)},
          {"scene", scene_controls(draft)},
          {"camera", camera_of(draft, framing)}};
}

}  // namespace ramify
