#include "golden/suite.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "core/error.hpp"
#include "image/read.hpp"
#include "image/write.hpp"
#include "render/render.hpp"
#include "scene/json_parser.hpp"
#include "scene/load.hpp"
#include "scene/text_file.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

/// At any depth, but for what is hidden.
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

/// Genomes, schemas and manifests lie among scenes. A file that does not parse is taken for a
/// scene, so that its fault is reported.
bool is_other_json(const fs::path& file) {
  Faults faults;
  const std::optional<JsonValue> document =
      parse_json(read_text_file(file), file_source(SourceKind::scene, file), faults);
  return file.filename() == manifest_name ||
         (document && find_member(*document, "objects") == nullptr);
}

}  // namespace

const char* word_for(Verdict verdict) {
  constexpr std::array words{"ok", "differs", "missing", "orphaned", "damaged", "broken"};
  return words[static_cast<std::size_t>(verdict)];
}

GoldenSuite::GoldenSuite(fs::path scenes, fs::path images, std::vector<Override> overrides,
                         const Tolerance& tolerance)
    : scene_folder_(std::move(scenes)),
      image_folder_(std::move(images)),
      overrides_(std::move(overrides)),
      tolerance_(tolerance),
      scenes_(names_in(scene_folder_, ".json")),
      manifest_(read_manifest(image_folder_)) {
  std::error_code unknown;
  if (fs::exists(image_folder_, unknown)) images_ = names_in(image_folder_, ".png");
  // A file that has a golden image is a scene, however it has been spoilt since.
  std::erase_if(scenes_, [this](const std::string& name) {
    return !manifest_.contains(name) && is_other_json(scene_folder_ / (name + ".json"));
  });
  if (scenes_.empty()) {
    throw InputError(scene_folder_.string() +
                     ": no scenes here; a scene is a .json file with \"objects\"");
  }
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
    all.insert(all.end(), {scene_folder_ / (name + ".json"), image_of(name)});
  }
  return all;
}

Trial GoldenSuite::run(const std::string& name) const {
  if (!scenes_.contains(name)) {
    return {name, Verdict::orphaned, image_of(name).string() + " has no scene"};
  }
  Trial trial{name};
  try {
    trial.actual = render(load_scene(scene_folder_ / (name + ".json"), overrides_)).image;
  } catch (const InputError& error) {
    return {name, Verdict::broken, error.what()};
  }
  judge(trial);
  return trial;
}

void GoldenSuite::judge(Trial& trial) const {
  if (!images_.contains(trial.name)) {
    trial.verdict = Verdict::missing;
    trial.finding = "there is no " + image_of(trial.name).string();
    return;
  }
  try {
    trial.expected = read_image(image_of(trial.name));
  } catch (const InputError& error) {
    trial.verdict = Verdict::damaged;
    trial.finding = error.what();
    return;
  }
  const Comparison comparison = compare(*trial.expected, *trial.actual, tolerance_);
  trial.finding = comparison.summary;
  if (comparison.passes) return;
  trial.verdict = Verdict::differs;
  const auto entry = manifest_.find(trial.name);
  trial.cause = what_changed(entry == manifest_.end() ? nullptr : &entry->second,
                             provenance_of(*trial.actual), pixel_digest(*trial.expected));
}

bool GoldenSuite::accept(const Trial& trial) {
  const Manifest before = manifest_;
  if (trial.verdict == Verdict::broken) return false;
  if (trial.verdict == Verdict::orphaned) {
    if (!manifest_.contains(trial.name)) return false;
    std::error_code error;
    if (!fs::remove(image_of(trial.name), error)) {
      throw InputError(
          fmt::format("{}: cannot remove: {}", image_of(trial.name).string(), error.message()));
    }
    images_.erase(trial.name);
  } else {
    Provenance now = provenance_of(*trial.actual);
    Provenance& entry = manifest_[trial.name];
    if (trial.verdict == Verdict::passed) {
      now.pixels = pixel_digest(*trial.expected);
      // A new revision that draws the same is no reason to touch anything.
      if (now.scene == entry.scene && now.pixels == entry.pixels) now.revision = entry.revision;
    } else {
      write_image(image_of(trial.name), *trial.actual);
    }
    entry = now;
  }
  std::erase_if(manifest_, [this](const auto& entry) {
    return !scenes_.contains(entry.first) && !images_.contains(entry.first);
  });
  if (manifest_ != before) write_manifest(image_folder_, manifest_);
  return true;
}

}  // namespace ramify
