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
#include "scene/load.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

std::vector<int> frames_of(const RenderArguments& arguments, const Animation& animation) {
  if (!arguments.frames) return {animation.clock.frame};
  if (*arguments.frames != "all")
    return parse_range_flag<int>("--frames", *arguments.frames, any_frame);
  if (animation.frames.empty()) {
    throw InputError("--frames all: the scene has no animation.frames; give a range, such as 1-48");
  }
  return parse_number_range(animation.frames, any_frame);
}

NamePattern image_names(const RenderArguments& arguments, const NamePattern::Use& use,
                        const PicturePart& part) {
  if (arguments.output) return {*arguments.output, use};
  if (use.scene == "-") {
    throw InputError("a scene on standard input has no name to give its image; add -o FILE");
  }
  return {fmt::format("{{scene}}{}{}{}.{}", arguments.seeds ? "_{seed}" : "",
                      arguments.frames ? ".####" : "", part.name_suffix(),
                      arguments.passes ? "exr" : "png"),
          use};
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
  refuse_shared_seed_name(shown, first.seed, second.seed);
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

/// Remembers which scene and picture each file of a run is for, and refuses a second use of it.
class FileClaims {
 public:
  explicit FileClaims(const std::vector<std::string>& scenes) : scenes_(scenes) {
    for (const std::string& scene : scenes) scene_names_.insert(fs::path(scene).filename());
  }

  /// Call this for every image before claim_report is called.
  void claim_image(const ScenePlan& plan, const Output& output) {
    protect_scenes(output.file);
    if (is_standard_output(output.file) && isatty(STDOUT_FILENO) == 1) {
      throw InputError("standard output is a terminal; redirect it, or give -o a file");
    }
    const auto [earlier, is_new] = images_.try_emplace(output.file.lexically_normal(), &plan);
    if (!is_new) refuse_sharing(output.file, *earlier->second, plan);
  }

  /// Claims the statistics file of a picture of `output`, which must have one.
  void claim_report(const ScenePlan& plan, const Output& output, const Picture& picture) {
    const fs::path& report = *picture.stats;
    protect_scenes(report);
    if (is_same_file(report, output.file) || images_.contains(report.lexically_normal())) {
      throw InputError(report.string() + ": the image and --stats cannot share one output");
    }
    const auto [first_plan, first] =
        reports_.try_emplace(report.lexically_normal(), &plan, &picture).first->second;
    if (first_plan != &plan) refuse_sharing(report, *first_plan, plan);
    // The tiles of one picture may share a statistics file, as they would in separate runs.
    if (first->frame != picture.frame || first->seed != picture.seed)
      refuse_shared_name(report, *first, picture);
  }

 private:
  [[noreturn]] static void refuse_sharing(const fs::path& name, const ScenePlan& first,
                                          const ScenePlan& second) {
    const bool have_one_stem = fs::path(first.scene).stem() == fs::path(second.scene).stem();
    throw InputError(fmt::format("{}: {} and {} would both be written here; {}", output_name(name),
                                 printable(first.scene), printable(second.scene),
                                 have_one_stem ? "render scenes of the same name in separate runs"
                                 : is_standard_output(name) ? "name a file with {scene} in it"
                                                            : "put {scene} in the name"));
  }

  void protect_scenes(const fs::path& file) const {
    // protect_input is slow, and a run may plan a million outputs, so it is called only for a file
    // that could be a scene.
    std::error_code ignored;
    if (!scene_names_.contains(file.filename()) && !fs::exists(file, ignored)) return;
    for (const std::string& scene : scenes_) protect_input(scene, "the scene", file);
  }

  const std::vector<std::string>& scenes_;
  std::set<fs::path> scene_names_;
  std::map<fs::path, const ScenePlan*> images_;
  std::map<fs::path, std::pair<const ScenePlan*, const Picture*>> reports_;
};

std::vector<Output> plan_outputs(const RenderArguments& arguments, const NamePattern::Use& use,
                                 const Animation& animation, Seed scene_seed) {
  const std::vector<PicturePart> parts = PicturePart::parts_of(arguments);
  const std::vector<int> frames = frames_of(arguments, animation);
  const std::vector<Seed> seeds =
      arguments.seeds ? parse_range_flag<Seed>("--seeds", *arguments.seeds, any_seed)
                      : std::vector{scene_seed};
  if (const std::size_t count = frames.size() * seeds.size() * parts.size();
      count > max_range_length) {
    throw InputError(fmt::format("--frames and --seeds{}: {} images, past the limit of a million",
                                 parts.size() > 1 ? " with --tile" : "", count));
  }
  const NamePattern images = image_names(arguments, use, parts.front());
  const NamePattern reports(arguments.stats.value_or(""), use);

  std::vector<Output> outputs;
  std::map<std::string, std::size_t> output_indices;
  const auto add = [&](Seed seed, int frame, const PicturePart& part) {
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
  for (const Seed seed : seeds) {
    for (const int frame : frames) {
      for (const PicturePart& part : parts) add(seed, frame, part);
    }
  }
  refuse_unsuitable_format(arguments, outputs.front());
  return outputs;
}

}  // namespace

ScenePlan plan_scene(const RenderArguments& arguments, const std::string& scene,
                     const std::function<void(const Warning&)>& warn) {
  ScenePlan plan{scene, load_shot(scene, overrides_of(arguments.edits)), {}};
  const Scene still = plan.shot->scene_at();
  const NamePattern::Use use{.scene = scene,
                             .is_sequence = arguments.frames.has_value(),
                             .has_tiles = arguments.tile.has_value(),
                             .warn = warn};
  plan.outputs = plan_outputs(arguments, use, plan.shot->animation(), still.seed);
  std::ignore = plan.outputs.front().part.area_in(still.image.width, still.image.height);
  return plan;
}

void refuse_colliding_names(const std::vector<ScenePlan>& plans,
                            const std::vector<std::string>& scenes) {
  FileClaims claims(scenes);
  for (const ScenePlan& plan : plans) {
    for (const Output& output : plan.outputs) claims.claim_image(plan, output);
  }
  for (const ScenePlan& plan : plans) {
    for (const Output& output : plan.outputs) {
      for (const Picture& picture : output.pictures) {
        if (picture.stats) claims.claim_report(plan, output, picture);
      }
    }
  }
}

}  // namespace ramify
