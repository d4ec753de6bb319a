#include "scene_file.hpp"

#include "core/error.hpp"
#include "image/files/output_file.hpp"
#include "scene/json/text_file.hpp"
#include "scene/load.hpp"
#include "scene/starter_scene.hpp"

namespace ramify {

SceneFile::SceneFile(std::filesystem::path path) : path_(std::move(path)) {
  std::error_code ignored;
  if (std::filesystem::is_other(path_, ignored))
    throw InputError(path_.string() + ": the scene must be a file, for Save to write");
  if (!exists()) check_output(path_);
}

bool SceneFile::exists() const {
  // If this cannot be told, reading the file reports why.
  std::error_code error;
  return std::filesystem::exists(path_, error) || error;
}

std::string SceneFile::text_on_disk() const { return exists() ? read_text_file(path_) : ""; }

std::string SceneFile::text_to_edit() const {
  return exists() ? read_text_file(path_) : starter_scene("oak");
}

Json SceneFile::save(const std::string& text, const std::string& base, bool may_drop_comments) {
  std::ignore = parse_scene(text, path_.string());
  const std::scoped_lock lock(save_mutex_);
  const std::string on_disk = text_on_disk();
  const std::vector<std::string_view> lost = comments_lost(on_disk, text);
  if (on_disk != base || (!lost.empty() && !may_drop_comments)) {
    return {{"saved", false},
            {"changed_outside", on_disk != base},
            {"comments_lost", lost.size()},
            {"comments", lost},
            {"on_disk", on_disk}};
  }
  write_file(path_, text);
  return {{"saved", true}};
}

}  // namespace ramify
