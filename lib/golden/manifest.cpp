#include "golden/manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "image/files/output_file.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"
#include "scene/json/text_file.hpp"

namespace ramify {
namespace {

constexpr int manifest_version = 1;

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string flags_text(const std::vector<std::string>& flags) {
  std::vector<std::string> shown(flags.size());
  std::ranges::transform(flags, shown.begin(), excerpt);
  return fmt::format("{}", fmt::join(shown, " "));
}

/// Describes the flags that only one of the two lists has or, if only their order differs, all.
std::string flag_difference(const std::vector<std::string>& recorded,
                            const std::vector<std::string>& current) {
  const auto only_in = [&](std::vector<std::string> own, const std::vector<std::string>& other) {
    if (std::ranges::is_permutation(recorded, current)) return flags_text(own);
    std::erase_if(
        own, [&other](const std::string& flag) { return std::ranges::count(other, flag) > 0; });
    return flags_text(own);
  };
  const std::string old_flags = only_in(recorded, current);
  const std::string new_flags = only_in(current, recorded);
  if (old_flags.empty()) return "The golden image was made without " + new_flags;
  return fmt::format("The golden image was made with {}, which this run {}", old_flags,
                     new_flags.empty() ? "lacks" : "replaces with " + new_flags);
}

Manifest entries_of(const JsonValue& document, ErrorList& errors) {
  const JsonField root = root_field(document);
  const JsonMember* version = find_member(document, "version");
  const JsonMember* images = find_member(document, "images");
  if (version != nullptr && version->value.number > manifest_version) {
    errors.add(member_field(root, *version), "this manifest is from a later version of ramify");
    return {};
  }
  if (version == nullptr || images == nullptr || images->value.type != JsonType::object) {
    errors.add(root, "this is no golden manifest; delete it, and `golden update` writes a new one");
    return {};
  }
  Manifest manifest;
  for (const JsonMember& image : images->value.members) {
    const auto text = [&image](const char* key) {
      return std::string(string_member(image.value, key));
    };
    Provenance& entry = manifest[image.key] = {text("revision"), text("scene"), text("pixels")};
    if (const JsonMember* flags = find_member(image.value, "flags")) {
      for (const JsonValue& flag : flags->value.items) entry.flags.push_back(flag.text);
    }
  }
  return manifest;
}

}  // namespace

std::string scene_record(const Scene& scene) {
  return fmt::format("{}/{}/{}", scene.text_digest(), scene.seed, scene.clock.frame);
}

Manifest read_manifest(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / manifest_name;
  std::error_code unknown;
  if (!std::filesystem::exists(file, unknown)) return {};
  ErrorList errors;
  const std::optional<JsonValue> document =
      parse_json(read_text_file(file), file_source(SourceKind::scene, file), errors);
  Manifest manifest = document ? entries_of(*document, errors) : Manifest();
  errors.throw_if_any();
  return manifest;
}

// Each image takes one line, so that branches that update different images merge cleanly.
void write_manifest(const std::filesystem::path& folder, const Manifest& manifest) {
  std::vector<std::string> lines;
  for (const auto& [name, entry] : manifest) {
    std::vector<std::string> flags(entry.flags.size());
    std::ranges::transform(entry.flags, flags.begin(), json_string);
    lines.push_back(fmt::format(
        R"(    {}: {{"revision": {}, "scene": {}, "pixels": {}{}}})", json_string(name),
        json_string(entry.revision), json_string(entry.scene), json_string(entry.pixels),
        flags.empty() ? "" : fmt::format(R"(, "flags": [{}])", fmt::join(flags, ", "))));
  }
  write_file(folder / manifest_name,
             fmt::format("{{\n  \"version\": {},\n  \"images\": {{\n{}\n  }}\n}}\n",
                         manifest_version, fmt::join(lines, ",\n")));
}

std::string what_changed(const Provenance* recorded, const Provenance& current,
                         const std::string& golden_pixels,
                         const std::string& record_under_old_flags) {
  if (recorded == nullptr) return "The manifest does not say what the golden image was made from.";
  if (recorded->pixels != golden_pixels)
    return "The golden image has been changed since ramify wrote it.";
  const std::string revisions = fmt::format("from {} to {}", recorded->revision, current.revision);
  if (recorded->scene != current.scene && recorded->flags != current.flags) {
    const std::string flags = flag_difference(recorded->flags, current.flags);
    if (recorded->scene == record_under_old_flags) return flags + ", and the scene is the same.";
    // A manifest from the first release has no flags, so the golden image may have used these.
    if (recorded->flags.empty())
      return "The scene has changed, or the golden image was made with other flags than " +
             flags_text(current.flags) + ".";
    return flags + ", and the scene has changed too.";
  }
  if (recorded->scene != current.scene) {
    return recorded->revision == current.revision
               ? "The scene has changed, and ramify has not."
               : fmt::format("The scene has changed, and so has ramify, {}.", revisions);
  }
  return recorded->revision == current.revision
             ? "Neither the scene nor ramify has changed, so this is a fault in ramify or its "
               "build."
             : fmt::format("ramify has changed, {}, and the scene has not.", revisions);
}

}  // namespace ramify
