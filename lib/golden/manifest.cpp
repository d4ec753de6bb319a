#include "golden/manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "image/output_file.hpp"
#include "scene/json_parser.hpp"
#include "scene/text_file.hpp"

namespace ramify {
namespace {

constexpr int manifest_version = 1;

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

Manifest entries_of(const JsonValue& document, Faults& faults) {
  const Field root = root_field(document);
  const JsonMember* version = find_member(document, "version");
  const JsonMember* images = find_member(document, "images");
  if (version != nullptr && version->value.number > manifest_version) {
    faults.add(member_field(root, *version), "this manifest is from a later version of ramify");
    return {};
  }
  if (version == nullptr || images == nullptr || images->value.type != JsonType::object) {
    faults.add(root, "this is no golden manifest; delete it, and `golden update` writes a new one");
    return {};
  }
  Manifest manifest;
  for (const JsonMember& image : images->value.members) {
    const auto text = [&image](const char* key) {
      return std::string(text_member(image.value, key));
    };
    manifest[image.key] = {text("revision"), text("scene"), text("pixels")};
  }
  return manifest;
}

}  // namespace

Provenance provenance_of(const Image& rendered) {
  const Tags& tags = rendered.tags;
  return {tag_of(tags, tag::version),
          fmt::format("{}/{}/{}", tag_of(tags, tag::scene), tag_of(tags, tag::seed),
                      tag_of(tags, tag::frame)),
          pixel_digest(rendered)};
}

Manifest read_manifest(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / manifest_name;
  std::error_code unknown;
  if (!std::filesystem::exists(file, unknown)) return {};
  Faults faults;
  const std::optional<JsonValue> document =
      parse_json(read_text_file(file), file_source(SourceKind::scene, file), faults);
  Manifest manifest = document ? entries_of(*document, faults) : Manifest();
  faults.throw_if_any();
  return manifest;
}

// An image is one line, so that two branches that update different ones can be merged.
void write_manifest(const std::filesystem::path& folder, const Manifest& manifest) {
  std::vector<std::string> lines;
  for (const auto& [name, entry] : manifest) {
    lines.push_back(fmt::format(R"(    {}: {{"revision": {}, "scene": {}, "pixels": {}}})",
                                json_string(name), json_string(entry.revision),
                                json_string(entry.scene), json_string(entry.pixels)));
  }
  write_file(folder / manifest_name,
             fmt::format("{{\n  \"version\": {},\n  \"images\": {{\n{}\n  }}\n}}\n",
                         manifest_version, fmt::join(lines, ",\n")));
}

std::string what_changed(const Provenance* then, const Provenance& now,
                         const std::string& golden_pixels) {
  if (then == nullptr) return "The manifest does not say what the golden image was made from.";
  if (then->pixels != golden_pixels)
    return "The golden image has been changed since ramify wrote it.";
  const std::string revisions = fmt::format("from {} to {}", then->revision, now.revision);
  if (then->scene != now.scene) {
    return then->revision == now.revision
               ? "The scene has changed, and ramify has not."
               : fmt::format("The scene has changed, and so has ramify, {}.", revisions);
  }
  return then->revision == now.revision
             ? "Neither the scene nor ramify has changed, so this is a fault in ramify or its "
               "build."
             : fmt::format("ramify has changed, {}, and the scene has not.", revisions);
}

}  // namespace ramify
