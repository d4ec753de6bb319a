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

/// In pixels.
constexpr int max_image_side = 4096;
constexpr int children_shown = 12;

/// Thrown from the progress callback, to abandon a render that a later request has superseded.
struct Superseded {};

void apply_edit(const Json& edit, TreeDocument& document) {
  const std::string action = edit.at("action");
  if (action == "set")
    return document.set(edit.at("path").get<std::string>(),
                        document.parse_value(edit.at("value").dump()));
  if (action == "set_gene")
    return document.set_gene(edit.at("path").get<std::string>(),
                             document.parse_value(edit.at("value").dump()));
  if (action == "unset_gene") return document.unset_gene(edit.at("path").get<std::string>());
  if (action == "add_key") return document.add_keyframe();
  if (action == "remove_key") return document.remove_keyframe();
  throw InputError("there is no such action");
}

/// Shrinks the image, keeping its aspect ratio, until its longer side fits the request's "side".
Scene shrunk_to_fit(Scene scene, const Json& request) {
  ImageSettings& image = scene.image;
  const int side = std::clamp(request.value("side", max_image_side), 1, max_image_side);
  const int longest = std::max({image.width, image.height, side});
  image.width = std::max(image.width * side / longest, 1);
  image.height = std::max(image.height * side / longest, 1);
  return scene;
}

}  // namespace

EditorApi::EditorApi(std::filesystem::path file) : file_(std::move(file)) {
  std::error_code ignored;
  if (std::filesystem::is_other(file_, ignored))
    throw InputError(file_.string() + ": the scene must be a file, for Save to write");
  set_base_scene(TreeDocument(read_text_file(file_), file_));
}

TreeDocument EditorApi::document_of(const Json& request) const {
  const Json object = request.value("object", Json());
  const Json frame = request.value("frame", Json());
  return {request.at("text"), file_,
          object.is_null() ? std::nullopt : std::optional(object.get<std::string>()),
          frame.is_null() ? std::nullopt
                          : std::optional(std::clamp(frame.get<int>(), -max_frame, max_frame))};
}

void EditorApi::set_base_scene(const TreeDocument& document) {
  std::string text = document.edited_text();
  if (text == base_scene_text_) return;
  previewer_.set_base_scene(document.scene());
  base_scene_text_ = std::move(text);
  for (const Warning& warning : previewer_.warnings()) {
    if (warning_log_.add(warning)) print_warning(warning);
  }
}

TreeDocument EditorApi::with_edits(TreeDocument document, const Json& request) {
  const Json edits = request.value("edits", Json::array());
  const bool moves_camera = std::any_of(edits.begin(), edits.end(), [](const Json& edit) {
    return edit.at("action").get<std::string>() == "set" &&
           path_is_within(edit.at("path").get<std::string>(), "camera");
  });
  if (moves_camera) set_base_scene(document);
  for (const Json& edit : edits) apply_edit(edit, document);
  if (moves_camera) keep_camera_above_ground(document);
  return document;
}

void EditorApi::keep_camera_above_ground(TreeDocument& document) const {
  // In metres. From any lower, the grass would fill the picture.
  constexpr float min_height = 0.5F;
  const Land& land = previewer_.land();
  if (!land.exists()) return;
  const Scene scene = document.edited_scene();
  const View view = previewer_.framing_of(scene).view;
  const auto set = [&document](const char* path, float value) {
    document.set(path, document.parse_value(fmt::format("{:.3f}", value)));
  };

  if (const std::optional<Vec3>& position = scene.camera.position) {
    // If the scene already had the camera lower than that, but above the ground, it may stay so
    // low.
    const Vec3 before = previewer_.framing_of(document.scene()).view.eye;
    const float height_before = before.y - land.surface_height({before.x, before.z});
    const float wanted = height_before > 0 ? std::min(height_before, min_height) : min_height;
    const float shortfall = land.surface_height({view.eye.x, view.eye.z}) + wanted - view.eye.y;
    if (shortfall > 0) set("camera.position.1", position->y + shortfall);
  } else if (const std::optional<float>& elevation = scene.camera.elevation) {
    // Framing raises a perspective camera that would be under the ground. Write the resulting
    // elevation back, so that the scene states where the camera really is.
    constexpr float rounding = 0.01F;
    const float min_elevation = view.perspective ? camera_elevation(view) : 0;
    if (min_elevation > *elevation + rounding) set("camera.elevation", min_elevation);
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
  const std::scoped_lock lock(previewer_mutex_);
  edited["text"] = with_edits(document_of(request), request).edited_text();
  // Parsing the edited text validates it, and making it the base scene refuses a tree that is over
  // the limits.
  const TreeDocument document = document_of(edited);
  set_base_scene(document);
  Json answer = controls_of(document, previewer_.framing_of(document.scene()));
  answer["text"] = edited["text"];
  answer["warnings"] = Json::array();
  for (const Warning& warning : previewer_.warnings())
    answer["warnings"].push_back(warning_text(warning));
  return answer;
}

EditorApi::OptionalPng EditorApi::preview(const Json& request) {
  const int request_number = ++latest_request_;
  const std::scoped_lock lock(previewer_mutex_);
  if (request_number != latest_request_) return std::nullopt;
  const TreeDocument document = document_of(request);
  set_base_scene(document);
  return encode(
      previewer_.draw(shrunk_to_fit(with_edits(document, request).edited_scene(), request),
                      document.object()),
      FileType::png);
}

EditorApi::OptionalPng EditorApi::full_render(const Json& request) {
  const int request_number = ++latest_request_;
  const auto stop_if_superseded = [&](double /*done*/) {
    if (request_number != latest_request_) throw Superseded();
  };
  try {
    return encode(render(shrunk_to_fit(document_of(request).scene(), request),
                         {.progress = stop_if_superseded})
                      .image,
                  FileType::png);
  } catch (const Superseded&) {
    return std::nullopt;
  }
}

Json EditorApi::breed(const Json& request) const {
  const TreeDocument parent = document_of(request);
  BreedingSettings breeding{std::clamp(request.at("strength").get<float>(), 0.0F, 1.0F),
                            request.at("seed"), request.at("locked")};
  if (const std::string mate = request.at("mate");
      find_species(mate, built_in_species()) != nullptr)
    breeding.mate = load_mate(mate, parent.scene().version);
  const Breeder breeder(parent, breeding);
  Json texts = Json::array();
  for (int index = 0; index < children_shown; ++index)
    texts.push_back(breeder.child(index).edited_text());
  return texts;
}

EditorApi::OptionalPng EditorApi::thumbnail(const Json& request) const {
  const TreeDocument document = document_of(request);
  return encode(thumbnail_of(document.scene(), document.object()), FileType::png);
}

Json EditorApi::save(const Json& request) {
  const std::string text = request.at("text");
  std::ignore = parse_scene(text, file_.string());
  const std::scoped_lock lock(save_mutex_);
  std::error_code ignored;
  const std::string on_disk = std::filesystem::exists(file_, ignored) ? read_text_file(file_) : "";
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
