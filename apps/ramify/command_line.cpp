// This is the program's only file that includes CLI11, which is slow to compile.
#include "command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <memory>
#include <sstream>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "core/version.hpp"
#include "export/export.hpp"
#include "image/files/output_file.hpp"
#include "image/files/temporary_files.hpp"
#include "models/common/clock.hpp"
#include "models/common/rewriting_limits.hpp"
#include "program/program.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

constexpr const char* scene_help = "A scene file, or - for standard input";

/// Adds a flag that takes a value. `form` is the value's placeholder in the help, such as "FILE".
template <class Value>
CLI::Option* option(CLI::App& command, const char* name, Value& value, const char* form,
                    const char* help) {
  return command.add_option(name, value, help)->option_text(form);
}

/// Adds a required positional argument.
template <class Value>
CLI::Option* operand(CLI::App& command, const char* name, Value& value, const char* help) {
  return command.add_option(name, value, help)->type_name("")->required();
}

/// Returns a validator like CLI::Range, except that it also refuses NaN.
CLI::Validator number_range_check(double min, double max) {
  return {[=](const std::string& text) {
            double number = 0;
            const bool is_within =
                CLI::detail::lexical_cast(text, number) && number >= min && number <= max;
            return is_within ? "" : fmt::format("expected a number from {} to {}", min, max);
          },
          ""};
}

void add_set(CLI::App& command, SceneEdits& edits) {
  option(command, "--set", edits.assignments, "PATH=VALUE",
         "Change one value of the scene, or append to a list with +=; may be repeated")
      ->allow_extra_args(false);
}

void add_scene_edits(CLI::App& command, SceneEdits& edits) {
  option(command, "--size", edits.size, "WxH", "The width and height in pixels");
  option(command, "--seed", edits.seed, "N", "The seed for every random choice");
  option(command, "--quality", edits.quality, "LEVEL", "The quality level: draft, normal or best");
  add_set(command, edits);
}

void add_tolerance(CLI::App& command, ToleranceFlags& flags) {
  option(command, "--tolerance", flags.max_error, "ERROR",
         "Ignore differences up to this size, such as 0.01 or 2/255");
  option(command, "--max-pixels", flags.pixels, "N",
         "Allow N pixels to differ, or a percentage such as 0.5%");
  option(command, "--max-rms", flags.rms_error, "ERROR",
         "The maximum RMS error; given alone, it replaces the test of each pixel");
  command.add_flag("--strict", flags.is_strict,
                   "Also compare the stored samples and their layout, such as the bit depth");
}

void add_threads(CLI::App& command, int& threads) {
  option(command, "--threads", threads, "N",
         "The number of threads (default: 0, which is one per allocated core)")
      ->check(CLI::Range(0, max_threads));
}

void add_budget(CLI::App& command) {
  const auto choose = [](const std::string& scale) {
    choose_budget("--budget", scale);
    setenv("RAMIFY_BUDGET", scale.c_str(), 1);  // The editor is a separate program.
  };
  command
      .add_option_function<std::string>(
          "--budget", choose, "Multiply the limits on primitives and memory by TIMES, at most 64")
      ->option_text("TIMES");
}

void add_quiet(CLI::App& command, bool& quiet) {
  command.add_flag("--quiet", quiet, "Print nothing but errors and warnings");
}

void add_render(CLI::App& app) {
  const auto arguments = std::make_shared<RenderArguments>();
  CLI::App& command = *app.add_subcommand("render", "Render scenes to image files");
  operand(command, "SCENE", arguments->scenes,
          "Scene files, or - for standard input; for several, put {scene} in FILE");
  option(command, "-o,--output", arguments->output, "FILE",
         "The image file, or - for PNG on standard output (default: SCENE's stem + .png)");
  add_scene_edits(command, arguments->edits);
  option(command, "--frames", arguments->frames, "RANGE",
         "Render frames, such as 17, 1-48, 1-48x2 or all; put #### in FILE, or write one .gif");
  option(command, "--seeds", arguments->seeds, "RANGE",
         "Render one image for each seed; put {seed} in FILE")
      ->excludes("--seed");
  option(command, "--region", arguments->region, "X,Y,W,H",
         "Render only this rectangle, in pixels from the top left");
  option(command, "--tile", arguments->tile, "I/N",
         "Render only tile I of N, counted from 0; if I is a range, put {tile} in FILE")
      ->excludes("--region");
  option(command, "--passes", arguments->passes, "LIST",
         "Add passes to an EXR: any of depth,normal,albedo,cryptomatte, or all");
  command.add_flag("--skip-existing", arguments->skip_existing,
                   "Skip every image that exists, and warn of those that are out of date");
  command.add_flag("--resume", arguments->resume,
                   "Skip only the images made from the same scene, flags and revision of ramify");
  command.add_flag("--dry-run", arguments->dry_run,
                   "Render nothing; print each image's frame, seed and file");
  option(command, "--bit-depth", arguments->bit_depth, "8|16",
         "The bits per channel; 16 needs PNG or TIFF")
      ->check(CLI::IsMember({"8", "16"}));
  add_threads(command, arguments->threads);
  option(command, "--stats", arguments->stats, "FILE",
         "Write counts, times and a pixel digest as JSON");
  option(command, "--progress", arguments->progress, "STYLE",
         "Show progress as bar or none, or print it as deadline, tractor, openjd or json");
  add_quiet(command, arguments->quiet);
  command.callback([arguments] { run_render(*arguments); });
}

void add_export(CLI::App& app) {
  const auto arguments = std::make_shared<ExportArguments>();
  CLI::App& command = *app.add_subcommand("export", "Write a scene's geometry as glTF, OBJ or SVG");
  operand(command, "SCENE", arguments->scene, scene_help);
  option(command, "-o,--output", arguments->output, "FILE",
         "The file to write: a .glb, .obj or .svg")
      ->required();
  option(command, "--detail", arguments->detail, "LEVEL",
         "The level of detail: low, medium (the default) or high");
  option(command, "--triangles", arguments->triangles, "N",
         "Write the best mesh of at most N triangles, from 2000 up, with twigs baked onto cards")
      ->check(CLI::Range(min_export_triangles, max_export_triangles))
      ->excludes("--detail");
  option(command, "--ground-size", arguments->ground_size, "METRES",
         "The side of the square of ground in a mesh; 0 leaves the ground out")
      ->check(number_range_check(0, 1e6));
  option(command, "--frame", arguments->frame, "N", "The frame of an animation to export")
      ->check(CLI::Range(static_cast<int>(any_frame.min), static_cast<int>(any_frame.max)));
  add_scene_edits(command, arguments->edits);
  option(command, "--seeds", arguments->seeds, "RANGE",
         "Write one file for each seed; put {seed} in FILE")
      ->excludes("--seed");
  command.add_flag("--json", arguments->json, "Print the files written and their contents as JSON");
  add_quiet(command, arguments->quiet);
  command.callback([arguments] { run_export(*arguments); });
}

void add_stitch(CLI::App& app) {
  const auto arguments = std::make_shared<StitchArguments>();
  CLI::App& command = *app.add_subcommand("stitch", "Join tiles into the whole picture");
  operand(command, "TILE", arguments->tiles, "Images from render --tile or --region, in any order");
  option(command, "-o,--output", arguments->output, "FILE",
         "The image file, or - for PNG on standard output")
      ->required();
  add_quiet(command, arguments->quiet);
  command.callback([arguments] { run_stitch(*arguments); });
}

void add_diff(CLI::App& app, bool& images_agree) {
  const auto arguments = std::make_shared<DiffArguments>();
  CLI::App& command =
      *app.add_subcommand("diff", "Compare two images; the exit status is 1 if they differ");
  operand(command, "A", arguments->expected, "The expected image");
  operand(command, "B", arguments->actual, "The image to test, or - for a PNG on standard input");
  option(command, "-o,--output", arguments->output, "FILE", "Write a picture of the difference");
  add_tolerance(command, arguments->tolerance);
  command.add_flag("--json", arguments->json, "Print the result as JSON");
  command.callback([arguments, &images_agree] { images_agree = run_diff(*arguments); });
}

void add_golden(CLI::App& app, bool& images_agree) {
  const auto arguments = std::make_shared<GoldenArguments>();
  CLI::App& command = *app.add_subcommand(
      "golden", "Compare the renders of a folder of scenes with reference images");
  operand(command, "ACTION", arguments->action,
          "check compares the images; update rewrites those that differ")
      ->check(CLI::IsMember({"check", "update"}));
  operand(command, "SCENES_DIR", arguments->scenes, "The folder of scenes, each NAME.json");
  operand(command, "GOLDEN_DIR", arguments->images,
          "The folder of reference images, each NAME.png, and their manifest");
  option(command, "--report", arguments->report, "FILE",
         "Write an HTML report (default: golden-report.html, on a failure)");
  option(command, "--junit", arguments->junit, "FILE",
         "Write a JUnit XML report (default: golden-report.xml, on a failure)");
  add_tolerance(command, arguments->tolerance);
  add_scene_edits(command, arguments->edits);
  add_threads(command, arguments->threads);
  add_quiet(command, arguments->quiet);
  command.callback([arguments, &images_agree] { images_agree = run_golden(*arguments); });
}

void add_breed(CLI::App& app) {
  const auto arguments = std::make_shared<BreedArguments>();
  CLI::App& command = *app.add_subcommand(
      "breed", "Write mutated copies of a tree as scenes, with a contact sheet");
  operand(command, "SCENE", arguments->scene, scene_help);
  option(command, "-o,--output", arguments->folder, "DIR",
         "The folder for 01.json, 02.json... and sheet.png")
      ->required();
  option(command, "--count", arguments->count, "N", "The number of children (default: 12)")
      ->check(CLI::Range(1, 400));
  option(command, "--strength", arguments->strength, "S",
         "The strength of the mutations, from 0 to 1 (default: 0.5)")
      ->check(number_range_check(0, 1));
  option(command, "--seed", arguments->seed, "N",
         "The seed for the mutations; another seed gives other children")
      ->check(CLI::Range(std::int64_t{0}, static_cast<std::int64_t>(any_seed.max)));
  option(command, "--lock", arguments->locks, "GENES",
         "Leave these genes or groups unchanged, such as twist,bark")
      ->allow_extra_args(false);
  option(command, "--cross", arguments->mate, "PARENT",
         "Cross with a second parent: a species, a genome file or a scene");
  option(command, "--object", arguments->object, "NAME", "The tree to breed (default: the first)");
  add_set(command, arguments->edits);
  add_threads(command, arguments->threads);
  add_quiet(command, arguments->quiet);
  command.callback([arguments] { run_breed(*arguments); });
}

void add_edit(CLI::App& app) {
  const auto scene = std::make_shared<std::string>();
  const auto port = std::make_shared<int>(0);
  CLI::App& command = *app.add_subcommand("edit", "Compose a scene in a browser");
  operand(command, "SCENE", *scene, "A scene file. If it does not exist, a new scene is started");
  option(command, "--port", *port, "N",
         "The port to listen on at 127.0.0.1 (default: any free port)")
      ->check(CLI::Range(0, 65535));
  command.callback([scene, port] { run_edit(*scene, *port); });
}

void add_check(CLI::App& app) {
  const auto arguments = std::make_shared<CheckArguments>();
  CLI::App& command =
      *app.add_subcommand("check", "Report every error and warning in scenes, without rendering");
  operand(command, "SCENE", arguments->scenes, scene_help);
  add_set(command, arguments->edits);
  command.add_flag("--json", arguments->json, "Print the errors and warnings as a JSON list");
  command.callback([arguments] { run_check(*arguments); });
}

void add_inspect(CLI::App& app) {
  const auto edits = std::make_shared<SceneEdits>();
  const auto scene = std::make_shared<std::string>();
  CLI::App& command =
      *app.add_subcommand("inspect", "Print each object's topology list and geometry table");
  operand(command, "SCENE", *scene, scene_help);
  add_set(command, *edits);
  command.callback([scene, edits] { run_inspect(*scene, *edits); });
}

void add_schema(CLI::App& app) {
  const auto markdown = std::make_shared<bool>(false);
  CLI::App& command = *app.add_subcommand("schema", "Print the JSON Schema of a scene");
  command.add_flag("--markdown", *markdown, "Print the scene reference as Markdown instead");
  command.callback([markdown] { run_schema(*markdown); });
}

void add_species(CLI::App& app) {
  const auto json = std::make_shared<bool>(false);
  const auto name = std::make_shared<std::optional<std::string>>();
  CLI::App& command =
      *app.add_subcommand("species", "List the built-in species, or print the whole genome of one");
  command.add_option("NAME", *name, "Print this species' genome as JSON, with every gene")
      ->type_name("");
  command.add_flag("--json", *json, "Print the list as JSON");
  command.callback([name, json] { run_species(*name, *json); });
}

void add_new(CLI::App& app) {
  const auto species = std::make_shared<std::string>();
  const auto output = std::make_shared<std::string>("-");
  CLI::App& command = *app.add_subcommand("new", "Print a scene to start from");
  operand(command, "SPECIES", *species, "A name from `ramify species`");
  option(command, "-o,--output", *output, "FILE",
         "Write the scene to this file, which must not exist");
  command.callback([species, output] { run_new(*species, *output); });
}

void add_import(CLI::App& app) {
  const auto arguments = std::make_shared<ImportArguments>();
  CLI::App& command = *app.add_subcommand("import", "Convert a Fractint L-system to a scene");
  operand(command, "FILE", arguments->file, "A Fractint .l file, or - for standard input");
  command.add_flag("--list", arguments->list,
                   "List the file's entries, one per line, each starting with its name");
  CLI::Option* entry = option(command, "--entry", arguments->entry, "NAME", "The entry to import");
  option(command, "--iterations", arguments->iterations, "N",
         "The number of rewriting steps, Fractint's order (default: the most that keep lines "
         "distinct)")
      ->check(CLI::Range(0, static_cast<int>(rewriting_depths.max)))
      ->needs(entry);
  option(command, "-o,--output", arguments->output, "SCENE",
         "The file to write (default: standard output)");
  command.callback([arguments] { run_import(*arguments); });
}

std::vector<std::string> long_flags(const CLI::App& command) {
  std::vector<std::string> flags;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
  }
  return flags;
}

std::vector<std::string> command_names(const CLI::App& app) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  return names;
}

std::string unknown_name_message(std::string_view noun, const std::string& typed,
                                 const std::vector<std::string>& known) {
  const std::vector<std::string_view> candidates(known.begin(), known.end());
  return fmt::format("unknown {} {}{}", noun, in_quotes(typed), suggestion(typed, candidates));
}

/// Returns CLI11's message, unless a mistyped command or flag explains the failure better.
std::string usage_message(const CLI::App& app, const CLI::ParseError& error) {
  const bool has_command = !app.get_subcommands().empty();
  const CLI::App& command = has_command ? *app.get_subcommands().front() : app;
  const std::vector<std::string> unused = command.remaining();
  const std::string first = unused.empty() ? "" : unused.front();

  std::string message = error.what();
  if (first.starts_with('-') && first != "-" && first != "--") {
    message = unknown_name_message("option", first.substr(0, first.find('=')), long_flags(command));
  } else if (!has_command && !unused.empty()) {
    message = unknown_name_message("command", first, command_names(app));
  } else if (!has_command) {
    const std::vector<std::string> names = command_names(app);
    message = fmt::format("expected a command: {}", fmt::join(names, ", "));
  }
  const std::string name = has_command ? "ramify " + command.get_name() : "ramify";
  return fmt::format("{0}: {1}\nRun `{0} --help` for usage.", name, message);
}

}  // namespace

bool run_command_line(int argc, const char* const* argv) {
  CLI::App app("An offline renderer of fractal trees", "ramify");
  app.set_version_flag("--version", fmt::format("ramify {}", release_version()),
                       "Print the version and exit");
  app.require_subcommand(1);
  // The signal handling starts a thread, so it is put off until after --help and --version.
  app.parse_complete_callback(remove_temporary_files_on_signals);
  add_render(app);
  add_check(app);
  add_inspect(app);
  add_schema(app);
  add_species(app);
  add_new(app);
  add_import(app);
  add_edit(app);
  add_breed(app);
  add_export(app);
  add_stitch(app);
  bool images_agree = true;
  add_diff(app, images_agree);
  add_golden(app, images_agree);
  for (const char* name :
       {"render", "check", "inspect", "import", "edit", "breed", "export", "golden"})
    add_budget(*app.get_subcommand(name));
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    // --help or --version. The text goes through write_file, which notices a failed write.
    std::ostringstream text;
    app.exit(request, text);
    write_file("-", text.str());
  } catch (const CLI::ParseError& error) {
    throw InputError(usage_message(app, error));
  }
  return images_agree;
}

}  // namespace ramify
