#include "golden/suite.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "core/error.hpp"
#include "core/system/input_file.hpp"
#include "core/text/strings.hpp"
#include "core/version.hpp"
#include "image/files/read.hpp"
#include "image/files/write.hpp"
#include "render/render.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"
#include "scene/json/text_file.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

/// Returns the names of the files with this extension at any depth, except hidden files and
/// folders.
std::set<std::string> names_in(const fs::path& folder, const char* extension) {
  std::set<std::string> names;
  try {
    for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
      if (entry->path().filename().native().starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (entry->path().extension() == extension && entry->is_regular_file()) {
        names.insert(entry->path().lexically_relative(folder).replace_extension());
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw InputError(
        fmt::format("{}: cannot read this folder: {}", folder.string(), error.code().message()));
  }
  return names;
}

/// True if the document has an "objects" key, a misspelling of it, or a key that only a scene has.
bool is_meant_as_scene(const JsonValue& document) {
  constexpr std::array<std::string_view, 1> objects{"objects"};
  constexpr std::array<std::string_view, 8> sections{"image",  "camera",   "light", "sky",
                                                     "ground", "horizons", "water", "animation"};
  return std::ranges::any_of(document.members, [&](const JsonMember& member) {
    return closest_word(member.key, objects) ||
           (find_word(member.key, sections) && member.value.type == JsonType::object);
  });
}

/// Returns the first error in reading the file as a genome, or nullopt if it is a valid one.
std::optional<std::string> first_error_as_genome(const fs::path& file) {
  try {
    parse_scene(R"({"objects": [{"type": "tree"}]})", "scene.json",
                {{"objects.0.genome", file.string()}});
    return std::nullopt;
  } catch (const InputError& error) {
    const std::string_view errors = error.what();
    return std::string(errors.substr(0, std::min(errors.find('\n'), errors.find("; expected"))));
  }
}

}  // namespace

const char* verdict_name(Verdict verdict) {
  constexpr std::array words{"ok",      "differs", "missing",  "orphaned",
                             "damaged", "broken",  "unfetched"};
  return words[static_cast<std::size_t>(verdict)];
}

GoldenSuite::GoldenSuite(fs::path scenes, fs::path images, std::vector<std::string> flags,
                         const Tolerance& tolerance)
    : scene_folder_(std::move(scenes)),
      image_folder_(std::move(images)),
      flags_(std::move(flags)),
      overrides_(overrides_of_flags(flags_)),
      tolerance_(tolerance),
      scenes_(names_in(scene_folder_, ".json")),
      manifest_(read_manifest(image_folder_)) {
  std::error_code unknown;
  if (fs::exists(image_folder_, unknown)) images_ = names_in(image_folder_, ".png");
  // A file that is in the manifest counts as a scene, even if it no longer looks like one.
  std::erase_if(scenes_, [this](const std::string& name) {
    return !manifest_.contains(name) && should_skip(name);
  });
  if (scenes_.empty()) {
    throw InputError(scene_folder_.string() +
                     ": no scenes here; a scene is a .json file with \"objects\"");
  }
}

// Genomes, schemas and manifests may share a folder with scenes. A file that does not parse is
// treated as a scene, so that its error is reported.
bool GoldenSuite::should_skip(const std::string& name) {
  const fs::path file = scene_of(name);
  if (file.filename() == manifest_name) return true;
  ErrorList errors;
  const std::optional<JsonValue> document =
      parse_json(read_text_file(file), file_source(SourceKind::scene, file), errors);
  if (!document || is_meant_as_scene(*document)) return false;
  if (const std::optional<std::string> error = first_error_as_genome(file)) {
    warnings_.push_back(
        {{file.string()},
         "",
         fmt::format(R"(passed over: it has no "objects", and is no valid genome ({}))", *error)});
  }
  return true;
}

fs::path GoldenSuite::scene_of(const std::string& name) const {
  return scene_folder_ / (name + ".json");
}

std::set<std::string> GoldenSuite::names() const {
  std::set<std::string> all = scenes_;
  all.insert(images_.begin(), images_.end());
  return all;
}

fs::path GoldenSuite::image_of(const std::string& name) const {
  return image_folder_ / (name + ".png");
}

std::vector<fs::path> GoldenSuite::files() const {
  std::vector<fs::path> all{image_folder_ / manifest_name};
  for (const std::string& name : names()) {
    all.insert(all.end(), {scene_of(name), image_of(name)});
  }
  return all;
}

GoldenResult GoldenSuite::run(const std::string& name) const {
  if (!scenes_.contains(name)) {
    return {name, Verdict::orphaned, image_of(name).string() + " has no scene"};
  }
  GoldenResult result{name};
  try {
    const Scene scene = load_scene(scene_of(name), overrides_);
    result.actual = render(scene).image;
    result.provenance = {std::string(source_revision()), scene_record(scene),
                         pixel_digest(*result.actual), flags_};
  } catch (const InputError& error) {
    return {name, Verdict::broken, error.what()};
  }
  compare_with_golden(result);
  return result;
}

void GoldenSuite::compare_with_golden(GoldenResult& result) const {
  if (!images_.contains(result.name)) {
    result.verdict = Verdict::missing;
    result.finding = "there is no " + image_of(result.name).string();
    return;
  }
  try {
    result.expected = read_image(image_of(result.name));
  } catch (const InputError& error) {
    result.finding = error.what();
    result.verdict =
        result.finding.ends_with(git_lfs_advice) ? Verdict::unfetched : Verdict::damaged;
    return;
  }
  const Comparison comparison = compare(*result.expected, *result.actual, tolerance_);
  result.finding = comparison.summary;
  if (comparison.passes) return;
  result.verdict = Verdict::differs;
  result.cause = cause_of_difference(result);
}

std::string GoldenSuite::cause_of_difference(const GoldenResult& result) const {
  const auto entry = manifest_.find(result.name);
  const Provenance* recorded = entry == manifest_.end() ? nullptr : &entry->second;
  std::string record_under_old_flags;
  try {
    if (recorded != nullptr) {
      record_under_old_flags =
          scene_record(load_scene(scene_of(result.name), overrides_of_flags(recorded->flags)));
    }
  } catch (const InputError&) {
    // The scene no longer loads with the recorded flags, so its record stays empty.
  }
  return what_changed(recorded, result.provenance, pixel_digest(*result.expected),
                      record_under_old_flags);
}

bool GoldenSuite::accept(const GoldenResult& result) {
  const Manifest before = manifest_;
  if (result.verdict == Verdict::broken || result.verdict == Verdict::unfetched) return false;
  if (result.verdict == Verdict::orphaned) {
    if (!manifest_.contains(result.name)) return false;
    std::error_code error;
    if (!fs::remove(image_of(result.name), error)) {
      throw InputError(
          fmt::format("{}: cannot remove: {}", image_of(result.name).string(), error.message()));
    }
    images_.erase(result.name);
  } else {
    Provenance current = result.provenance;
    Provenance& entry = manifest_[result.name];
    if (result.verdict == Verdict::passed) {
      current.pixels = pixel_digest(*result.expected);
      // Keep the recorded revision if nothing else has changed, so the manifest is not rewritten.
      if (current.scene == entry.scene && current.pixels == entry.pixels)
        current.revision = entry.revision;
    } else {
      write_image(image_of(result.name), *result.actual);
    }
    entry = current;
  }
  std::erase_if(manifest_, [this](const auto& entry) {
    return !scenes_.contains(entry.first) && !images_.contains(entry.first);
  });
  if (manifest_ != before) write_manifest(image_folder_, manifest_);
  return true;
}

}  // namespace ramify
