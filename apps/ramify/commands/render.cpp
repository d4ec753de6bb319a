// ramify render: renders scenes to image files, or their animations to sequences of them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <set>
#include <utility>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "image/codecs/oiio_module.hpp"
#include "image/files/write.hpp"
#include "outputs/scene_run.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

/// True if the output's file exists and is not empty. Files are written under a temporary name, so
/// a file with its final name is complete.
bool output_exists(const Output& output) {
  std::error_code error;
  return !is_standard_output(output.file) && fs::is_regular_file(output.file, error) &&
         fs::file_size(output.file, error) > 0 && !error;
}

Passes passes_of(const RenderArguments& arguments) {
  try {
    return arguments.passes ? parse_passes(*arguments.passes) : Passes();
  } catch (const InputError& error) {
    refuse_flag("--passes", *arguments.passes, error.what());
  }
}

/// Returns what --dry-run prints: the frame, seed and file of each picture, separated by tabs.
std::string plan_text(const std::vector<Output>& outputs) {
  std::string text;
  for (const Output& output : outputs) {
    for (const Picture& picture : output.pictures) {
      text +=
          fmt::format("{}\t{}\t{}\n", picture.frame, picture.seed, printable(output.file.native()));
    }
  }
  return text;
}

/// Removes from `outputs` those that --resume or --skip-existing must not render again.
void skip_finished(const RenderArguments& arguments, const std::string& scene,
                   OutputRecorder& recorder, std::vector<Output>& outputs, Progress& progress) {
  constexpr std::size_t max_stale_warnings = 100;
  std::vector<Warning> stale;
  const std::size_t skipped = std::erase_if(outputs, [&](const Output& output) {
    if (!output_exists(output)) return false;
    const std::optional<std::string> staleness = recorder.staleness_of(output);
    if (arguments.resume) return !staleness;
    if (staleness) {
      stale.push_back({{output.file.string()},
                       "",
                       fmt::format("skipped, but it {}; --resume renders it again", *staleness)});
    }
    return true;
  });
  if (skipped > 0 && !arguments.quiet) {
    print_message(fmt::format("{}skipped {} image{} there already",
                              arguments.scenes.size() > 1 ? printable(scene) + ": " : "", skipped,
                              skipped == 1 ? " that is" : "s that are"));
  }
  if (stale.size() > max_stale_warnings) {
    stale[max_stale_warnings].message =
        fmt::format("this and {} more are stale too", stale.size() - max_stale_warnings - 1);
    stale.resize(max_stale_warnings + 1);
  }
  for (const Warning& warning : stale) progress.warn(warning);
}

/// Lets a run of several scenes go on past one that fails, and fail at its end instead.
class SceneFailures {
 public:
  SceneFailures(std::size_t scenes, Progress& progress) : scenes_(scenes), progress_(progress) {}

  /// Runs `work` for a scene. The failure of the only scene of a run is left to the caller.
  void attempt(const std::string& scene, const std::function<void()>& work) {
    progress_.set_scene(scene);
    if (scenes_ == 1) return work();
    try {
      work();
    } catch (const InputError& error) {
      add(scene, error);
    } catch (const MachineError& error) {
      has_machine_failed_ = true;
      add(scene, error);
    }
    progress_.set_scene("");
  }

  [[nodiscard]] std::size_t count() const { return failed_.size(); }

  /// Throws an error that names the failed scenes, if there are any. It is a MachineError if any
  /// failure was one, since a retry may then help.
  void throw_if_any() const {
    if (failed_.empty()) return;
    const std::string summary = fmt::format("{} of {} scenes failed: {}", failed_.size(), scenes_,
                                            fmt::join(failed_, ", "));
    if (has_machine_failed_) throw MachineError(summary);
    throw InputError(summary);
  }

 private:
  void add(const std::string& scene, const std::exception& error) {
    failed_.push_back(printable(scene));
    progress_.report_failure(error);
    // A bad flag gives every scene the same error.
    if (printed_.emplace(error.what()).second) print_message(error.what());
  }

  std::size_t scenes_;
  Progress& progress_;
  std::vector<std::string> failed_;
  std::set<std::string> printed_;
  bool has_machine_failed_ = false;
};

/// Plans every scene before any is drawn, so that a clash of names cannot fail a long run halfway.
std::vector<ScenePlan> plan_scenes(const RenderArguments& arguments, Progress& progress,
                                   SceneFailures& failures) {
  std::set<Warning> name_warnings;
  const auto warn_once = [&](const Warning& warning) {
    if (name_warnings.insert(warning).second) progress.warn(warning);
  };
  std::vector<ScenePlan> plans;
  std::size_t pictures = 0;
  for (const std::string& scene : arguments.scenes) {
    failures.attempt(scene, [&] {
      plans.push_back(plan_scene(arguments, scene, warn_once));
      pictures += plans.back().picture_count();
    });
    if (pictures > max_range_length)
      throw InputError("the scenes have more images than the limit of a million");
  }
  refuse_colliding_names(plans, arguments.scenes);
  return plans;
}

void render_scenes(const RenderArguments& arguments, Progress& progress, SceneFailures& failures) {
  Instant start = std::chrono::steady_clock::now();
  const RunSettings settings{passes_of(arguments), flags_of(arguments.edits), arguments.quiet};
  std::vector<ScenePlan> plans = plan_scenes(arguments, progress, failures);
  std::size_t pictures = 0;
  for (ScenePlan& plan : plans) {
    if (arguments.resume || arguments.skip_existing) {
      OutputRecorder recorder(*plan.shot, settings.passes, settings.flags);
      failures.attempt(plan.scene, [&] {
        // If this throws, the scene is left with nothing to render.
        std::vector<Output> outputs = std::exchange(plan.outputs, {});
        skip_finished(arguments, plan.scene, recorder, outputs, progress);
        plan.outputs = std::move(outputs);
      });
    }
    pictures += plan.picture_count();
  }
  std::erase_if(plans, [](const ScenePlan& plan) { return plan.outputs.empty(); });
  if (!plans.empty() && needs_oiio(plans.front().outputs.front().format)) OiioModule::preload();

  with_threads(arguments.threads, [&] {
    // A scene that has failed counts as one picture, so that the run does not reach 100%.
    if (!arguments.dry_run) progress.start(static_cast<int>(pictures + failures.count()));
    for (const ScenePlan& plan : plans) {
      failures.attempt(plan.scene, [&] {
        SceneRun run(*plan.shot, settings, progress, start);
        if (arguments.dry_run) {
          run.check_first_picture(plan.outputs.front());
          return write_file("-", plan_text(plan.outputs));
        }
        for (const Output& output : plan.outputs) run.render_output(output);
      });
      start = std::chrono::steady_clock::now();
    }
  });
}

}  // namespace

void run_render(const RenderArguments& arguments) {
  const ProgressStyle style = progress_style(arguments.progress, arguments.quiet);
  if (prints_lines(style) && (arguments.output == "-" || arguments.stats == "-")) {
    refuse_flag("--progress", *arguments.progress, "it needs standard output to itself");
  }
  // A dry run's standard output is its list of images.
  Progress progress(arguments.dry_run ? ProgressStyle::none : style);
  SceneFailures failures(arguments.scenes.size(), progress);
  try {
    render_scenes(arguments, progress, failures);
  } catch (const std::runtime_error& error) {
    progress.report_failure(error);
    throw;
  }
  failures.throw_if_any();
}

}  // namespace ramify
