// What one render command will write, settled and checked before anything is drawn.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "commands.hpp"
#include "image/format.hpp"
#include "name_pattern.hpp"
#include "picture_part.hpp"
#include "scene/animation.hpp"

namespace ramify {

struct Picture {
  int frame = 0;
  int seed = 0;
  /// It came from --seeds, and takes the place of the scene's.
  bool is_reseeded = false;
  std::optional<std::filesystem::path> stats{};
};

struct Output {
  std::filesystem::path file;
  ImageFormat format;
  /// Only a GIF has more than one.
  std::vector<Picture> pictures;
};

/// Throws InputError for a bad range or name, for a format that cannot hold what is asked, and for
/// names that would overwrite the scene or one another.
std::vector<Output> plan_outputs(const RenderArguments& arguments, const PicturePart& part,
                                 const Animation& animation, int own_seed);

}  // namespace ramify
