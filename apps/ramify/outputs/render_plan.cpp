#include "outputs/render_plan.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <map>
#include <set>

#include "core/error.hpp"
#include "image/files/write.hpp"
#include "outputs/name_pattern.hpp"
#include "scene/animation/number_range.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

std::vector<int> frames_of(const RenderArguments& arguments, const Animation& animation) {
  if (!arguments.frames) return {animation.clock.frame};
  if (*arguments.frames != "all") return parse_range_flag("--frames", *arguments.frames, any_frame);
  if (animation.frames.empty()) {
    throw InputError("--frames all: the scene has no animation.frames; give a range, such as 1-48");
  }
  return parse_number_range(animation.frames, any_frame);
}

NamePattern::Use name_use(const RenderArguments& arguments) {
  return {.is_sequence = arguments.frames.has_value(), .has_tiles = arguments.tile.has_value()};
}

NamePattern image_names(const RenderArguments& arguments, const PicturePart& part) {
  if (arguments.output) return {*arguments.output, name_use(arguments)};
  if (arguments.scene == "-") {
    throw InputError("a scene on standard input has no name to give its image; add -o FILE");
  }
  const std::string ending =
      fmt::format("{}{}{}.{}", arguments.seeds ? "_{seed}" : "", arguments.frames ? ".####" : "",
                  part.name_suffix(), arguments.passes ? "exr" : "png");
  return NamePattern(ending, name_use(arguments))
      .with_prefix(fs::path(arguments.scene).stem().string());
}

[[noreturn]] void refuse_shared_name(const fs::path& name, const Picture& first,
                                     const Picture& second) {
  const std::string shown = output_name(name);
  if (first.frame != second.frame) {
    throw InputError(
        fmt::format("{}: frames {} and {} would both be written here; put #### or %04d in the name",
                    shown, first.frame, second.frame));
  }
  if (first.seed == second.seed) {
    throw InputError(shown + ": several tiles would be written here; put {tile} in the name");
  }
  throw InputError(
      fmt::format("{}: seeds {} and {} would both be written here; put {{seed}} in the name", shown,
                  first.seed, second.seed));
}

void refuse_unsuitable_format(const RenderArguments& arguments, const Output& output) {
  const FileType type = output.format.file_type;
  if (arguments.passes && type != FileType::exr)
    throw InputError(output_name(output.file) + ": only an .exr holds passes");
  if (arguments.tile && type != FileType::exr && type != FileType::png) {
    throw InputError(
        output_name(output.file) +
        ": only a .png or an .exr records a tile's place; stitch can write other formats");
  }
}

void refuse_colliding_names(const RenderArguments& arguments, const std::vector<Output>& outputs) {
  std::map<fs::path, const Picture*> reports;
  const fs::path scene_name = fs::path(arguments.scene).filename();
  std::set<fs::path> images;
  if (arguments.stats) {
    for (const Output& output : outputs) images.insert(output.file.lexically_normal());
  }
  for (const Output& output : outputs) {
    // protect_input is slow, and a run may plan a million outputs, so it is called only for a file
    // that could be the scene.
    std::error_code ignored;
    if (output.file.filename() == scene_name || fs::exists(output.file, ignored)) {
      protect_input(arguments.scene, "the scene", output.file);
    }
    if (is_standard_output(output.file) && isatty(STDOUT_FILENO) == 1) {
      throw InputError("standard output is a terminal; redirect it, or give -o a file");
    }
    for (const Picture& picture : output.pictures) {
      if (!picture.stats) continue;
      const fs::path& report = *picture.stats;
      protect_input(arguments.scene, "the scene", report);
      if (is_same_file(report, output.file) || images.contains(report.lexically_normal())) {
        throw InputError(report.string() + ": the image and --stats cannot share one output");
      }
      const auto [earlier, is_new] = reports.try_emplace(report.lexically_normal(), &picture);
      // The tiles of one picture may share a statistics file, as they would in separate runs.
      const Picture& first = *earlier->second;
      if (!is_new && (first.frame != picture.frame || first.seed != picture.seed)) {
        refuse_shared_name(report, first, picture);
      }
    }
  }
}

}  // namespace

std::vector<Output> plan_outputs(const RenderArguments& arguments, const Animation& animation,
                                 int scene_seed) {
  const std::vector<PicturePart> parts = PicturePart::parts_of(arguments);
  const std::vector<int> frames = frames_of(arguments, animation);
  const std::vector<int> seeds = arguments.seeds
                                     ? parse_range_flag("--seeds", *arguments.seeds, any_seed)
                                     : std::vector{scene_seed};
  if (const std::size_t count = frames.size() * seeds.size() * parts.size();
      count > max_range_length) {
    throw InputError(fmt::format("--frames and --seeds{}: {} images, past the limit of a million",
                                 parts.size() > 1 ? " with --tile" : "", count));
  }
  const NamePattern images = image_names(arguments, parts.front());
  const NamePattern reports(arguments.stats.value_or(""), name_use(arguments));

  std::vector<Output> outputs;
  std::map<std::string, std::size_t> output_indices;
  const auto add = [&](int seed, int frame, const PicturePart& part) {
    Picture picture{frame, seed, arguments.seeds.has_value()};
    if (arguments.stats) picture.stats = reports.name_for(frame, seed, part.tile_index());
    const fs::path file = images.name_for(frame, seed, part.tile_index());
    const auto [entry, is_new] =
        output_indices.try_emplace(file.lexically_normal(), outputs.size());
    if (is_new) outputs.push_back({file, image_format(file, arguments.bit_depth), part, {}});
    Output& output = outputs[entry->second];
    if (!is_new && output.format.file_type != FileType::gif)
      refuse_shared_name(file, output.pictures.front(), picture);
    output.pictures.push_back(picture);
  };
  // This order lets the renderer reuse the most: the tiles of one frame have most in common, and
  // then the frames of one seed.
  for (const int seed : seeds) {
    for (const int frame : frames) {
      for (const PicturePart& part : parts) add(seed, frame, part);
    }
  }
  refuse_unsuitable_format(arguments, outputs.front());
  refuse_colliding_names(arguments, outputs);
  return outputs;
}

}  // namespace ramify
