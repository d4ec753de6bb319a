#include "editor_api.hpp"

#include <algorithm>

#include "controls.hpp"
#include "core/error.hpp"
#include "design/breeding.hpp"
#include "design/keying.hpp"
#include "design/thumbnail.hpp"
#include "edits.hpp"
#include "export/export.hpp"
#include "image/files/write.hpp"
#include "marks.hpp"
#include "outline.hpp"
#include "render/camera/camera_record.hpp"
#include "scene/animation/number_range.hpp"
#include "scene/genomes/species.hpp"
#include "scene/load.hpp"
#include "tree_description.hpp"

namespace ramify {
namespace {

/// In pixels.
constexpr int max_image_side = 4096;
constexpr int children_shown = 12;

template <class Value>
std::optional<Value> optional_field(const Json& request, const char* key) {
  const Json field = request.value(key, Json());
  return field.is_null() ? std::nullopt : std::optional(field.get<Value>());
}

int side_of(const Json& request, int most = max_image_side) {
  return std::clamp(request.value("side", most), 1, most);
}

Json edits_of(const Json& request) { return request.value("edits", Json::array()); }

Attachment png_of(const Image& image) { return {png_bytes_of(image)}; }

EditorApi::OptionalPng png_of(const std::optional<Image>& image) {
  return image ? std::optional(png_of(*image)) : std::nullopt;
}

/// Returns a `Description`, as page/api.js defines it, without its "added".
Json description_of(const SceneDocument& document, const Layout& layout) {
  const Scene& scene = document.scene();
  const Animation& animation = scene.source.shot->animation();
  std::vector<int> frames = scene.source.shot->key_frames("");
  frames.push_back(animation.clock.frame);
  if (!animation.frames.empty()) {
    const std::vector<int> range = parse_number_range(animation.frames, any_frame);
    frames.insert(frames.end(), range.begin(), range.end());
  }
  Json tracks = Json::array();
  for (const WrittenTrack& track : tracks_of(document))
    tracks.push_back({{"path", track.target.path}, {"frames", track.frames}});
  Json warnings = Json::array();
  for (const Warning& warning : layout.warnings) warnings.push_back(warning_text(warning));
  const View& view = layout.framing.view;
  return {{"text", document.text()},
          {"warnings", warnings},
          {"outline", outline_of(document)},
          {"width", scene.image.width},
          {"height", scene.image.height},
          {"frame", document.frame()},
          {"first_frame", std::ranges::min(frames)},
          {"last_frame", std::ranges::max(frames)},
          {"fps", scene.clock.fps},
          {"tracks", tracks},
          {"water_level", scene.has_water() ? Json(scene.water.level) : Json()},
          {"lens",
           {{"fov", view.perspective ? Json(scene.camera.fov) : Json()},
            {"is_pinhole", !scene.camera.f_stop},
            {"azimuth", portable::atan2(-view.right.z, view.right.x) * 180 / pi}}},
          {"sun", {{"elevation", scene.light.elevation}, {"azimuth", scene.light.azimuth}}}};
}

}  // namespace

EditorApi::EditorApi(std::filesystem::path file) : file_(std::move(file)) {
  renders_.layout_of(document_of({{"text", file_.text_to_edit()}}));
}

SceneDocument EditorApi::document_of(const Json& request) {
  const std::string text = request.at("text");
  std::optional<int> frame = optional_field<int>(request, "frame");
  if (frame) frame = std::clamp(*frame, -max_frame, max_frame);
  const std::scoped_lock lock(last_document_mutex_);
  if (last_document_ && last_document_->text() == text) {
    last_document_->go_to(frame);
    return *last_document_;
  }
  return last_document_.emplace(text, file_.path(), frame);
}

TreeDocument EditorApi::tree_of(const Json& request) {
  return TreeDocument(document_of(request), optional_field<std::string>(request, "object"));
}

std::optional<std::string> EditorApi::apply(const Json& request, SceneDocument& document) {
  std::shared_ptr<const Layout> layout;
  return apply_edits(document, edits_of(request),
                     {optional_field<std::string>(request, "object"), [&]() -> const Layout& {
                        if (!layout) layout = renders_.layout_of(document);
                        return *layout;
                      }});
}

Json EditorApi::open(const Json& /*request*/) const {
  Json species = Json::array();
  for (const SpeciesFile& file : built_in_species())
    species.push_back({{"name", file.name}, {"help", species_description(file)}});
  return {{"name", file_.path().filename().string()},
          {"text", file_.text_to_edit()},
          {"on_disk", file_.text_on_disk()},
          {"species", species},
          {"kinds", kinds_in(*scene_spec().member("objects"))}};
}

Json EditorApi::read(const Json& /*request*/) const { return {{"on_disk", file_.text_on_disk()}}; }

Json EditorApi::merge(const Json& request) const {
  const std::string base = request.at("base");
  const MergedText merged =
      merged_text(base.empty() ? "{}" : base, request.at("text").get<std::string>(),
                  request.at("on_disk").get<std::string>(), file_.path());
  return {{"text", merged.text}, {"conflicts", merged.conflicts}};
}

Json EditorApi::save(const Json& request) {
  return file_.save(request.at("text"), request.at("base"), request.value("drop_comments", false));
}

Json EditorApi::change(const Json& request) {
  SceneDocument before = document_of(request);
  const std::optional<std::string> added = apply(request, before);
  try {
    // Parsing the edited text validates it, and laying it out refuses what is over the limits.
    const SceneDocument after =
        document_of({{"text", before.edited_text()}, {"frame", before.frame()}});
    Json answer = description_of(after, *renders_.layout_of(after));
    answer["added"] = added ? Json(*added) : Json();
    return answer;
  } catch (const InputError& error) {
    if (edits_of(request).empty() || error.faults().empty()) throw;
    // Its line and column are those of a text that the user has never seen.
    const Fault& fault = error.faults().front();
    throw InputError(fault.path.empty() ? fault.message : fault.path + ": " + fault.message);
  }
}

Json EditorApi::edit(const Json& request) {
  Json answer = change(request);
  Json edited = request;
  edited["text"] = answer["text"];
  const TreeDocument tree = tree_of(edited);
  answer.update(tree_description(tree, renders_.layout_of(tree)->framing));
  return answer;
}

Json EditorApi::inspect(const Json& request) {
  const SceneDocument document = document_of(request);
  const std::string thing = request.at("thing");
  const std::string search = request.value("search", "");
  return {{"controls",
           search.empty() ? controls_of(document, thing) : controls_matching(document, search)},
          {"marks", marks_of(document.scene(), *renders_.layout_of(document), thing)}};
}

Json EditorApi::pick(const Json& request) {
  const SceneDocument document = document_of(request);
  const Vec2 place = glm::clamp(pair_from(request.at("place")), 0.0F, 1.0F);
  const std::shared_ptr<const Layout> layout = renders_.layout_of(document);
  return pick_of(*layout, place, renders_.aimed_at(document, place));
}

Json EditorApi::breed(const Json& request) {
  const TreeDocument parent = tree_of(request);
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

EditorApi::OptionalPng EditorApi::preview(const Json& request) {
  TreeDocument document = tree_of(request);
  const std::shared_ptr<const Layout> layout = renders_.layout_of(document);
  apply(request, document);
  const Scene scene = document.edited_scene();
  if (document.object() >= std::ssize(scene.objects) ||
      tree_at(scene, document.object()) == nullptr)
    throw InputError("the edits remove the tree that is to be drawn");
  return png_of(
      renders_.preview(shrunk_to_fit(scene, side_of(request)), document.object(), *layout));
}

EditorApi::OptionalPng EditorApi::draft(const Json& request) {
  SceneDocument document = document_of(request);
  const Json edits = edits_of(request);
  if (edits.empty()) return png_of(renders_.draft(document.scene(), &document));
  apply(request, document);
  Scene scene = document.edited_scene();
  // An automatic camera would hide a change of size or place by following it.
  if (edits_touch(edits, "objects") && !edits_touch(edits, "camera"))
    scene.camera = placed_camera(scene.camera, renders_.layout_of(document)->framing);
  return png_of(renders_.draft(scene));
}

EditorApi::OptionalPng EditorApi::picture(const Json& request) {
  return png_of(renders_.picture(shrunk_to_fit(document_of(request).scene(), side_of(request))));
}

Attachment EditorApi::portrait(const Json& request) {
  constexpr int min_width = 16;
  const TreeDocument document = tree_of(request);
  return png_of(thumbnail_of(document.scene(), document.object(),
                             std::max(side_of(request, thumbnail_width), min_width)));
}

Attachment EditorApi::download(const Json& request) {
  const Scene scene = document_of(request).scene();
  const std::string format = request.at("format");
  if (format == "png") return png_of(render(scene).image);
  if (format != "glb" && format != "svg") throw InputError("the format must be png, glb or svg");
  const std::filesystem::path name = file_.path().filename().replace_extension(format);
  ExportOptions options;
  if (format == "glb") options.triangles = optional_field<std::int64_t>(request, "triangles");
  return {std::move(export_scene(scene, name, options).files.back().bytes),
          "application/octet-stream"};
}

}  // namespace ramify
