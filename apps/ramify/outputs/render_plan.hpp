// The list of files that one `ramify render` will write. It is made and checked before anything is
// drawn, so that a mistake in the flags cannot fail a long run halfway.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "commands/commands.hpp"
#include "image/files/format.hpp"
#include "outputs/picture_part.hpp"
#include "scene/animation/shot.hpp"

namespace ramify {

/// One rendering of the scene: one frame with one seed.
struct Picture {
  int frame = 0;
  int seed = 0;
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

/// Returns the outputs, sorted by seed, then frame, then tile. `scene_seed` is used if there is no
/// --seeds. Throws InputError for a bad range or name, for a format that cannot hold the requested
/// bit depth, passes (extra channels) or tile position, and for names that would overwrite the
/// scene or one another.
std::vector<Output> plan_outputs(const RenderArguments& arguments, const Animation& animation,
                                 int scene_seed);

}  // namespace ramify
