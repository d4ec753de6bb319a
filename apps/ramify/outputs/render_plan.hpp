// The list of files that one `ramify render` will write. It is made and checked before anything is
// drawn, so that a mistake in the flags cannot fail a long run halfway.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "commands/commands.hpp"
#include "image/files/format.hpp"
#include "outputs/picture_part.hpp"
#include "scene/animation/shot.hpp"
#include "scene/warning.hpp"

namespace ramify {

/// One rendering of the scene: one frame with one seed.
struct Picture {
  int frame = 0;
  Seed seed = 0;
  /// True if `seed` came from --seeds, and replaces the scene's own seed.
  bool is_reseeded = false;
  /// The file for this picture's statistics, if --stats was given.
  std::optional<std::filesystem::path> stats{};

  /// Returns the Scene of `shot` (a scene file with its animation) at this picture's frame and
  /// seed.
  [[nodiscard]] Scene scene_in(const Shot& shot) const {
    return shot.scene_at(frame, is_reseeded ? std::optional(seed) : std::nullopt);
  }
};

/// One image file to write.
struct Output {
  std::filesystem::path file;
  ImageFormat format;
  /// The tile or region of each picture that the file holds, or the whole picture.
  PicturePart part;
  /// The pictures in the file. Only an animated GIF has more than one.
  std::vector<Picture> pictures;
};

/// The work for one of a run's scenes.
struct ScenePlan {
  /// The scene's file, as the command line gives it.
  std::string scene;
  std::shared_ptr<const Shot> shot;
  /// Sorted by seed, then frame, then tile.
  std::vector<Output> outputs;

  [[nodiscard]] std::size_t picture_count() const {
    std::size_t count = 0;
    for (const Output& output : outputs) count += output.pictures.size();
    return count;
  }
};

/// Reads one scene and lists its outputs. `warn` takes the warnings about their names. Throws
/// InputError for a bad scene, range or name, for a format that cannot hold the requested bit
/// depth, passes (extra channels) or tile position, and for two of its images that would share a
/// name.
ScenePlan plan_scene(const RenderArguments& arguments, const std::string& scene,
                     const std::function<void(const Warning&)>& warn);

/// Throws InputError if a file of the plans would overwrite another of them, or any of `scenes`.
void refuse_colliding_names(const std::vector<ScenePlan>& plans,
                            const std::vector<std::string>& scenes);

}  // namespace ramify
