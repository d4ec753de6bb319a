#include "edits.hpp"

#include <algorithm>
#include <map>

#include "core/error.hpp"
#include "design/camera_moves.hpp"
#include "design/keying.hpp"
#include "design/list_editing.hpp"
#include "design/placing.hpp"
#include "design/tree_document.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

constexpr std::array camera_actions{"orbit", "pan", "dolly", "aim"};
constexpr std::array time_and_place{"light.time", "light.latitude", "light.longitude"};

/// Applies one edit after another to a document. Each method but `apply` is one action.
class EditApplier {
 public:
  EditApplier(SceneDocument& document, const EditContext& context)
      : document_(document), context_(context) {}

  void apply(const Json& edit) {
    using Action = void (EditApplier::*)(const Json&);
    static const std::map<std::string, Action> actions{{"set", &EditApplier::set},
                                                       {"move_keys", &EditApplier::retime},
                                                       {"unset", &EditApplier::unset},
                                                       {"set_gene", &EditApplier::set_gene},
                                                       {"unset_gene", &EditApplier::unset_gene},
                                                       {"add_key", &EditApplier::key},
                                                       {"remove_key", &EditApplier::unkey},
                                                       {"add", &EditApplier::add},
                                                       {"duplicate", &EditApplier::duplicate},
                                                       {"rename", &EditApplier::rename},
                                                       {"remove", &EditApplier::remove},
                                                       {"move", &EditApplier::move},
                                                       {"fix_camera", &EditApplier::fix},
                                                       {"orbit", &EditApplier::orbit},
                                                       {"pan", &EditApplier::pan},
                                                       {"dolly", &EditApplier::dolly},
                                                       {"aim", &EditApplier::aim}};
    const auto action = actions.find(edit.at("action"));
    if (action == actions.end()) throw InputError("there is no such action");
    (this->*action->second)(edit);
  }

  std::optional<std::string> added;

 private:
  static std::string path_of(const Json& edit) { return edit.at("path"); }
  [[nodiscard]] JsonValue value_of(const Json& edit) const {
    return document_.parse_value(edit.at("value").dump());
  }
  [[nodiscard]] std::string gene_path(const std::string& gene) const {
    return TreeDocument(document_, context_.tree).path_of(gene);
  }
  /// Without a path, a key is of the tree's whole genome.
  [[nodiscard]] std::string keyed_path(const Json& edit) const {
    return edit.contains("path") ? path_of(edit) : gene_path("");
  }

  /// The sun is placed by its angles or by a time and a place, never both. This readies the scene
  /// for a change of `path`, by going over to the way that it belongs to.
  void choose_way_of_sun(const std::string& path) {
    const Light& light = document_.scene().light;
    const bool has_time = find_value(document_.json(), "light.time") != nullptr;
    if (has_time && (path == "light.elevation" || path == "light.azimuth")) {
      for (const char* key : time_and_place) unset_value(document_, key);
      set_value(document_, "light.elevation", number_json(std::round(light.elevation)));
      set_value(document_, "light.azimuth", number_json(std::round(light.azimuth)));
    } else if (!has_time && !light.follows_time && std::ranges::count(time_and_place, path) > 0) {
      // The other two start at Greenwich, on a midsummer afternoon.
      for (const char* key : {"light.elevation", "light.azimuth"}) unset_value(document_, key);
      set_value(document_, "light.time", string_json("2026-06-21T15:00Z"));
      set_value(document_, "light.latitude", number_json(51.5F));
      set_value(document_, "light.longitude", number_json(0));
    }
  }

  void set(const Json& edit) {
    choose_way_of_sun(path_of(edit));
    set_value(document_, path_of(edit), value_of(edit));
  }
  void unset(const Json& edit) {
    if (std::ranges::count(time_and_place, path_of(edit)) == 0)
      return unset_value(document_, path_of(edit));
    for (const char* key : time_and_place) unset_value(document_, key);
  }
  void set_gene(const Json& edit) {
    set_value(document_, gene_path(path_of(edit)), value_of(edit));
  }
  void unset_gene(const Json& edit) { unset_value(document_, gene_path(path_of(edit))); }

  void key(const Json& edit) {
    const std::string path = keyed_path(edit);
    if (path == "camera.position" || path == "camera.look_at") fix(edit);
    if (path == "camera.elevation" && !document_.scene().camera.elevation) {
      const float elevation = camera_elevation(context_.layout().framing.view);
      set_value(document_, path, number_json(std::round(elevation)));
    }
    choose_way_of_sun(path);
    add_key(document_, path);
  }
  void unkey(const Json& edit) { remove_key(document_, keyed_path(edit)); }

  void retime(const Json& edit) {
    move_keys(document_, edit.at("value").at(0), edit.at("value").at(1));
  }

  void add(const Json& edit) { added = append_item(document_, path_of(edit), value_of(edit)); }
  void duplicate(const Json& edit) {
    added = duplicate_item(document_, path_of(edit));
    if (!edit.contains("by")) return;
    const Layout& layout = context_.layout();
    const Footprint footprint = footprint_of(document_.scene(), layout, path_of(edit));
    if (footprint.anchor)
      move_thing(document_, layout, *added, footprint.anchor->point, pair_from(edit.at("by")));
  }
  void rename(const Json& edit) { rename_object(document_, path_of(edit), edit.at("value")); }
  void remove(const Json& edit) { remove_item(document_, path_of(edit)); }
  void move(const Json& edit) {
    fix(edit);
    move_thing(document_, context_.layout(), path_of(edit), point_from(edit.at("point")),
               pair_from(edit.at("by")));
  }

  void fix(const Json& /*edit*/) { fix_camera(document_, context_.layout()); }
  void orbit(const Json& edit) {
    orbit_camera(document_, context_.layout(), pair_from(edit.at("by")));
  }
  void pan(const Json& edit) { pan_camera(document_, context_.layout(), pair_from(edit.at("by"))); }
  void dolly(const Json& edit) {
    constexpr float most = 100;
    dolly_camera(document_, context_.layout(),
                 std::clamp(float_from(edit.at("value")), 1 / most, most));
  }
  void aim(const Json& edit) {
    aim_camera(document_, context_.layout(), point_from(edit.at("point")));
  }

  SceneDocument& document_;
  const EditContext& context_;
};

}  // namespace

std::optional<std::string> apply_edits(SceneDocument& document, const Json& edits,
                                       const EditContext& context) {
  EditApplier applier(document, context);
  for (const Json& edit : edits) applier.apply(edit);
  if (edits_touch(edits, "camera")) keep_camera_above_ground(document, context.layout());
  return applier.added;
}

bool edits_touch(const Json& edits, std::string_view section) {
  return std::any_of(edits.begin(), edits.end(), [section](const Json& edit) {
    const std::string action = edit.at("action");
    if (std::ranges::count(camera_actions, action) > 0) return section == "camera";
    if (action.ends_with("_gene")) return section == "objects";
    return path_is_within(edit.value("path", ""), section);
  });
}

}  // namespace ramify
