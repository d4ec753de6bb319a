#include "controls.hpp"

#include <fmt/format.h>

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

/// Returns a `Control`, as page/api.js defines it. `value` is JSON text, or empty for null.
Json control_of(const std::string& path, const ParameterSpec& spec, const std::string& value,
                bool is_animated) {
  return {{"path", path},        {"kind", kind_name(spec.kind)},
          {"help", spec.help},   {"min", spec.min},
          {"max", spec.max},     {"unit", spec.unit},
          {"words", spec.words}, {"value", value.empty() ? Json() : Json::parse(value)},
          {"keyed", is_animated}};
}

/// Returns the taper if it is set, or else the value that would give the same tree. There is no
/// such value if the length ratio varies, since an unset taper shares that ratio's random draws.
std::optional<Gene> equivalent_taper(const std::optional<Gene>& taper, const Gene& length_ratio) {
  return taper || length_ratio.sd > 0 ? taper : length_ratio;
}

/// Fills in the unset genes that have an implied value, so that their sliders start at that value.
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

Json gene_controls(const TreeDocument& document) {
  const GeneList filled = genes_of(with_implied_genes(document.genome()));
  Json controls = Json::array();
  for (std::size_t index = 0; const GeneEntry& gene : genes_of(document.genome())) {
    const std::optional<JsonValue>& value = filled[index++].value;
    Json control = control_of(gene.path, *gene.spec, value ? json_text_of(*value) : "",
                              document.is_gene_animated(gene.path));
    control.update({{"said", gene.value && gene.is_expressed},
                    {"written", document.writes_gene(gene.path)},
                    {"topological", std::ranges::count(topological_genes, gene.spec->name) > 0}});
    controls.push_back(std::move(control));
  }
  return controls;
}

Json scene_controls(const TreeDocument& document) {
  Scene scene = document.scene();
  const ParameterSpec seasons =
      describe([&scene](Parameters& p) { declare_season(p, scene.season, ""); });
  Json controls = Json::array();
  controls.push_back(control_of("season", *scene_spec().member("season"),
                                seasons.members.front().default_value,
                                document.is_animated("season")));
  const auto add_light = [&](const std::string& name, float value) {
    controls.push_back(control_of("light." + name, *scene_spec().member("light")->member(name),
                                  fmt::format("{}", value), document.is_animated("light." + name)));
  };
  // A scene that places the sun by its time cannot also give its angles.
  if (!scene.light.follows_time) {
    add_light("elevation", scene.light.elevation);
    add_light("azimuth", scene.light.azimuth);
  }
  add_light("overcast", scene.light.overcast);
  return controls;
}

Json camera_of(const TreeDocument& document, const Framing& framing) {
  const Camera& camera = document.scene().camera;
  const View& view = framing.view;
  const auto triple = [](const Vec3& v) { return Json{v.x, v.y, v.z}; };
  Json own{{"azimuth", camera.azimuth},
           {"keyed", document.is_animated("camera")},
           {"elevation", camera.elevation.value_or(camera_elevation(view))}};
  if (camera.position) {
    own["position"] = triple(*camera.position);
    own["target"] = triple(camera.look_at.value_or(view.eye + view.forward * framing.focus));
  }
  return own;
}

}  // namespace

float camera_elevation(const View& view) {
  const float level_part = glm::length(Vec2{view.forward.x, view.forward.z});
  return portable::atan2(-view.forward.y, level_part) * 180 / pi;
}

Json controls_of(const TreeDocument& document, const Framing& framing) {
  const Scene& scene = document.scene();
  const Animation& animation = scene.source.shot->animation();
  std::vector<int> frames = scene.source.shot->key_frames("");
  frames.push_back(animation.clock.frame);
  if (!animation.frames.empty()) {
    const std::vector<int> range = parse_number_range(animation.frames, any_frame);
    frames.insert(frames.end(), range.begin(), range.end());
  }
  const SceneObject& tree = scene.objects[document.object()];
  return {
      {"object", tree.name},
      {"trees", document.tree_names()},
      {"species", document.base_genome_name().value_or("")},
      {"seed", tree.seed.value_or(scene.seed)},
      {"seed_path", tree.seed ? "objects." + std::to_string(document.object()) + ".seed" : "seed"},
      {"width", scene.image.width},
      {"height", scene.image.height},
      {"frame", scene.clock.frame},
      {"first_frame", std::ranges::min(frames)},
      {"last_frame", std::ranges::max(frames)},
      {"fps", scene.clock.fps},
      {"keys", document.key_frames()},
      {"genes", gene_controls(document)},
      {"scene", scene_controls(document)},
      {"camera", camera_of(document, framing)}};
}

}  // namespace ramify
