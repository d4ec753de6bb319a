#include "tree_description.hpp"

#include <fmt/format.h>

#include "controls.hpp"
#include "design/camera_moves.hpp"
#include "design/genes.hpp"
#include "design/keying.hpp"
#include "models/plants/tree/genome_skeleton.hpp"
#include "scene/effective_values.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

/// True if a track other than that of the whole genome animates `path`, or anything around or in
/// it.
bool is_keyed(const TreeDocument& document, std::string_view path) {
  return std::ranges::any_of(
      document.scene().source.shot->targets(), [&](const std::string& target) {
        return target != document.path_of("") &&
               (path_is_within(path, target) || path_is_within(target, path));
      });
}

Json gene_controls(const TreeDocument& document, const std::vector<WrittenTrack>& tracks) {
  const GeneList filled = genes_of(with_implied_genes(document.genome()));
  Json controls = Json::array();
  for (const GeneEntry& gene : genes_of(document.genome())) {
    const std::optional<JsonValue>& value = filled[controls.size()].value;
    const std::string path = document.path_of(gene.path);
    Json control = declaration_json(*gene.spec);
    control.update({{"path", gene.path},
                    {"value", value ? json_of(*value) : Json()},
                    {"keyed", is_keyed(document, path)},
                    {"said", gene.value && gene.is_expressed},
                    {"written", written_value(document, tracks, path) != nullptr},
                    {"topological", std::ranges::count(topological_genes, gene.spec->name) > 0}});
    controls.push_back(std::move(control));
  }
  return controls;
}

Json season_and_light_controls(const TreeDocument& document, const JsonValue& values) {
  Json controls = Json::array();
  for (const std::string_view path :
       {"season", "light.elevation", "light.azimuth", "light.overcast"}) {
    const ParameterSpec& spec = *document.parameter_at(path).spec;
    if (spec.unit == "degrees" && document.scene().light.follows_time) continue;
    Json control = declaration_json(spec);
    control.update({{"path", path},
                    {"value", json_of(*find_value(values, path))},
                    {"keyed", is_keyed(document, path)}});
    controls.push_back(std::move(control));
  }
  return controls;
}

Json camera_of(const TreeDocument& document, const Framing& framing) {
  const Camera& camera = document.scene().camera;
  Json own{{"azimuth", camera.azimuth},
           {"keyed", is_keyed(document, "camera")},
           {"elevation", camera.elevation.value_or(camera_elevation(framing.view))}};
  if (camera.position) {
    own["position"] = json_of(*camera.position);
    own["target"] = json_of(camera.look_at.value_or(framing.target()));
  }
  return own;
}

}  // namespace

Json tree_description(const TreeDocument& document, const Framing& framing) {
  const Scene& scene = document.scene();
  const SceneObject& tree = scene.objects[document.object()];
  const JsonValue values = effective_values(scene);
  const std::vector<WrittenTrack> tracks = tracks_of(document);
  const WrittenTrack* track = deciding_track(tracks, document.path_of(""));
  return {{"object", tree.name},
          {"trees", tree_names(scene)},
          {"species", find_value(values, document.path_of("extends"))->text},
          {"seed", tree.seed.value_or(scene.seed)},
          {"seed_path", tree.seed ? fmt::format("objects.{}.seed", document.object()) : "seed"},
          {"keys", track != nullptr ? track->frames : std::vector<int>()},
          {"genes", gene_controls(document, tracks)},
          {"scene", season_and_light_controls(document, values)},
          {"camera", camera_of(document, framing)}};
}

}  // namespace ramify
