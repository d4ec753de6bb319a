#include "editor_api.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "design/breeding.hpp"
#include "design/thumbnail.hpp"
#include "image/files/write.hpp"
#include "render/render.hpp"
#include "scene/genomes/species.hpp"
#include "scene/json/text_file.hpp"
#include "scene/json/writer.hpp"
#include "scene/load.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

constexpr int longest_shown_side = 4096;
constexpr int children_shown = 12;

struct Overtaken {};

void apply_edit(const Json& edit, TreeDocument& draft) {
  const std::string action = edit.at("action");
  if (action == "set")
    return draft.set(edit.at("path").get<std::string>(), draft.value_of(edit.at("value").dump()));
  if (action == "set_gene")
    return draft.set_gene(edit.at("path").get<std::string>(),
                          draft.value_of(edit.at("value").dump()));
  if (action == "unset_gene") return draft.unset_gene(edit.at("path").get<std::string>());
  if (action == "add_key") return draft.add_key();
  if (action == "remove_key") return draft.remove_key();
  throw InputError("there is no such action");
}

/// Shrinks the picture, in its own shape, to the request's longest side.
Scene fitted(Scene scene, const Json& request) {
  ImageSettings& image = scene.image;
  const int side = std::clamp(request.value("side", longest_shown_side), 1, longest_shown_side);
  const int longest = std::max({image.width, image.height, side});
  image.width = std::max(image.width * side / longest, 1);
  image.height = std::max(image.height * side / longest, 1);
  return scene;
}

}  // namespace

EditorApi::EditorApi(std::filesystem::path file) : file_(std::move(file)) {
  std::error_code unknown;
  if (std::filesystem::is_other(file_, unknown))
    throw InputError(file_.string() + ": the scene must be a file, for Save to write");
  settle_on(TreeDocument(read_text_file(file_), file_));
}

TreeDocument EditorApi::draft_of(const Json& request) const {
  const Json object = request.value("object", Json());
  const Json frame = request.value("frame", Json());
  return {request.at("text"), file_,
          object.is_null() ? std::nullopt : std::optional(object.get<std::string>()),
          frame.is_null() ? std::nullopt
                          : std::optional(std::clamp(frame.get<int>(), -max_frame, max_frame))};
}

void EditorApi::settle_on(const TreeDocument& draft) {
  std::string text = draft.edited_text();
  if (text == settled_) return;
  previewer_.settle_on(draft.scene());
  settled_ = std::move(text);
  for (const Warning& warning : previewer_.warnings()) warning_log_.print(warning);
}

TreeDocument EditorApi::with_edits(TreeDocument draft, const Json& request) {
  const Json edits = request.value("edits", Json::array());
  const bool moves_camera = std::any_of(edits.begin(), edits.end(), [](const Json& edit) {
    return edit.at("action").get<std::string>() == "set" &&
           leads_into(edit.at("path").get<std::string>(), "camera");
  });
  if (moves_camera) settle_on(draft);
  for (const Json& edit : edits) apply_edit(edit, draft);
  if (moves_camera) keep_camera_above_ground(draft);
  return draft;
}

void EditorApi::keep_camera_above_ground(TreeDocument& draft) const {
  /// In metres. Lower than this, the grass would fill the picture.
  constexpr float min_height = 0.5F;
  const Land& land = previewer_.land();
  if (!land.exists()) return;
  const Scene scene = draft.edited_scene();
  const View view = previewer_.framing_of(scene).view;
  const auto set = [&draft](const char* path, float value) {
    draft.set(path, draft.value_of(fmt::format("{:.3f}", value)));
  };

  if (const std::optional<Vec3>& position = scene.camera.position) {
    // A camera that the scene had put lower than that may stay so.
    const Vec3 before = previewer_.framing_of(draft.scene()).view.eye;
    const float height_before = before.y - land.surface_height({before.x, before.z});
    const float wanted = height_before > 0 ? std::min(height_before, min_height) : min_height;
    const float lack = land.surface_height({view.eye.x, view.eye.z}) + wanted - view.eye.y;
    if (lack > 0) set("camera.position.1", position->y + lack);
  } else if (const std::optional<float>& elevation = scene.camera.elevation) {
    // Framing keeps a camera in perspective above the ground; the scene should say where it is.
    constexpr float rounding = 0.01F;
    const float least = view.perspective ? elevation_of(view) : 0;
    if (least > *elevation + rounding) set("camera.elevation", least);
  }
}

Json EditorApi::open(const Json& /*request*/) const {
  Json species = Json::array();
  for (const SpeciesFile& file : built_in_species())
    species.push_back({{"name", file.name}, {"help", species_description(file)}});
  return {
      {"name", file_.filename().string()}, {"text", read_text_file(file_)}, {"species", species}};
}

Json EditorApi::edit(const Json& request) {
  Json edited = request;
  const std::scoped_lock lock(previewing_);
  edited["text"] = with_edits(draft_of(request), request).edited_text();
  // Opening it again checks it, and settling on it refuses a tree that is past the limits.
  const TreeDocument draft = draft_of(edited);
  settle_on(draft);
  Json answer = controls_of(draft, previewer_.framing_of(draft.scene()));
  answer["text"] = edited["text"];
  answer["warnings"] = Json::array();
  for (const Warning& warning : previewer_.warnings()) answer["warnings"].push_back(warning.text());
  return answer;
}

EditorApi::Png EditorApi::preview(const Json& request) {
  const int ticket = ++last_ticket_;
  const std::scoped_lock lock(previewing_);
  if (ticket != last_ticket_) return std::nullopt;
  const TreeDocument draft = draft_of(request);
  settle_on(draft);
  return encode(
      previewer_.draw(fitted(with_edits(draft, request).edited_scene(), request), draft.object()),
      FileType::png);
}

EditorApi::Png EditorApi::picture(const Json& request) {
  const int ticket = ++last_ticket_;
  const auto give_way = [&](double /*done*/) {
    if (ticket != last_ticket_) throw Overtaken();
  };
  try {
    return encode(render(fitted(draft_of(request).scene(), request), {.progress = give_way}).image,
                  FileType::png);
  } catch (const Overtaken&) {
    return std::nullopt;
  }
}

Json EditorApi::breed(const Json& request) const {
  const TreeDocument parent = draft_of(request);
  Breeding breeding{std::clamp(request.at("strength").get<float>(), 0.0F, 1.0F), request.at("seed"),
                    request.at("locked")};
  if (const std::string mate = request.at("mate");
      find_species(mate, built_in_species()) != nullptr)
    breeding.mate = mate_named(mate);
  const Breeder breeder(parent, breeding);
  Json texts = Json::array();
  for (int index = 0; index < children_shown; ++index)
    texts.push_back(breeder.child(index).edited_text());
  return texts;
}

EditorApi::Png EditorApi::thumbnail(const Json& request) const {
  const TreeDocument draft = draft_of(request);
  return encode(thumbnail_of(draft.scene(), draft.object()), FileType::png);
}

Json EditorApi::save(const Json& request) {
  const std::string text = request.at("text");
  std::ignore = parse_scene(text, file_.string());
  const std::scoped_lock lock(saving_);
  std::error_code unknown;
  const std::string on_disk = std::filesystem::exists(file_, unknown) ? read_text_file(file_) : "";
  const bool is_changed_outside = on_disk != request.at("base").get<std::string>();
  const int lost = comments_lost(on_disk, text);
  if (is_changed_outside || (lost > 0 && !request.value("drop_comments", false))) {
    return {{"saved", false},
            {"changed_outside", is_changed_outside},
            {"comments_lost", lost},
            {"on_disk", on_disk}};
  }
  write_file(file_, text);
  return {{"saved", true}};
}

}  // namespace ramify
