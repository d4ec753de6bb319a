// What one render command will write, settled and checked before anything is drawn.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "commands/commands.hpp"
#include "image/files/format.hpp"
#include "outputs/picture_part.hpp"
#include "scene/animation/shot.hpp"

namespace ramify {

struct Picture {
  int frame = 0;
  int seed = 0;
  /// It came from --seeds, and takes the place of the scene's.
  bool is_reseeded = false;
  std::optional<std::filesystem::path> stats{};

  [[nodiscard]] Scene scene_in(const Shot& shot) const {
    return shot.scene_at(frame, is_reseeded ? std::optional(seed) : std::nullopt);
  }
};

struct Output {
  std::filesystem::path file;
  ImageFormat format;
  PicturePart part;
  /// Only a GIF has more than one.
  std::vector<Picture> pictures;
};

/// In the order of seeds, then frames, then tiles. Throws InputError for a bad range or name, for a
/// format that cannot hold what is asked, and for names that would overwrite the scene or one
/// another.
std::vector<Output> plan_outputs(const RenderArguments& arguments, const Animation& animation,
                                 int own_seed);

}  // namespace ramify
