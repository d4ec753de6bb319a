// The subcommands of `ramify`, as plain functions of their arguments. command_line.cpp fills in
// these structs, and its help texts describe each field under the flag of the same name. An
// optional field is std::nullopt if its flag was not given. A file name of "-" means standard input
// or output. Each function reports failure by throwing InputError or MachineError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flag_values.hpp"
#include "scene_edits.hpp"

namespace ramify {

struct RenderArguments {
  std::vector<std::string> scenes;
  std::optional<std::string> output;
  SceneEdits edits;
  // Ranges of numbers as typed, such as "1-48x2".
  std::optional<std::string> frames;
  std::optional<std::string> seeds;
  bool skip_existing = false;
  bool resume = false;
  bool dry_run = false;
  std::optional<std::string> region;
  std::optional<std::string> tile;
  /// Extra channels to write, such as depth (see film/exr_passes.hpp).
  std::optional<std::string> passes;
  std::optional<std::string> progress;
  std::optional<int> bit_depth;
  /// As everywhere in this file, 0 means one thread per allocated core.
  int threads = 0;
  /// The file, or pattern of file names, for the statistics.
  std::optional<std::string> stats;
  bool quiet = false;
};

struct CheckArguments {
  std::vector<std::string> scenes;
  SceneEdits edits;
  bool json = false;
};

struct ImportArguments {
  /// A Fractint file of L-systems. `entry` names the one to convert.
  std::string file;
  bool list = false;
  std::optional<std::string> entry;
  std::optional<int> iterations;
  std::string output = "-";
};

struct DiffArguments {
  std::string expected;
  std::string actual;
  std::optional<std::string> output;
  ToleranceFlags tolerance;
  bool json = false;
};

struct GoldenArguments {
  /// "check" or "update".
  std::string action;
  // The folders of the scenes and of their reference images.
  std::string scenes;
  std::string images;
  SceneEdits edits;
  ToleranceFlags tolerance;
  std::optional<std::string> report;
  /// The file for the JUnit XML report; `report` is the file for the HTML one.
  std::optional<std::string> junit;
  int threads = 0;
  bool quiet = false;
};

struct StitchArguments {
  /// The image files to join.
  std::vector<std::string> tiles;
  std::string output;
  bool quiet = false;
};

struct ExportArguments {
  std::string scene;
  std::string output;
  SceneEdits edits;
  std::optional<int> frame;
  std::optional<std::string> seeds;
  std::string detail = "medium";
  std::optional<std::int64_t> triangles;
  /// In metres.
  std::optional<float> ground_size;
  bool json = false;
  bool quiet = false;
};

struct BreedArguments {
  std::string scene;
  /// The output folder (-o).
  std::string folder;
  /// Changes to the parent, which its children inherit.
  SceneEdits edits;
  std::optional<std::string> object;
  int count = 12;
  float strength = 0.5F;
  Seed seed = 0;
  /// The value of each --lock: the names of genes (a tree's parameters) to keep unchanged, joined
  /// by commas.
  std::vector<std::string> locks;
  /// The second parent (--cross).
  std::optional<std::string> mate;
  int threads = 0;
  bool quiet = false;
};

/// Renders each scene to one image file, or to a sequence of them. If one of several scenes fails,
/// the rest are rendered before it throws.
void run_render(const RenderArguments& arguments);
/// Reports every error and warning in the scene files, without rendering.
void run_check(const CheckArguments& arguments);
/// Prints each object's topology list (which segments of its limbs grow from which) and geometry
/// table (the transforms between them), as JSON.
void run_inspect(const std::string& scene, const SceneEdits& edits);
/// Prints the JSON Schema of a scene, or the scene reference in Markdown.
void run_schema(bool markdown);
/// Prints the whole genome (set of genes) of the named built-in species, or without a name lists
/// all the species. A genome is JSON with or without `json`.
void run_species(const std::optional<std::string>& name, bool json);
/// Writes a starter scene with one plant of this species. It never overwrites a file.
void run_new(const std::string& species, const std::string& output);
/// Lists the L-systems of a Fractint file, or converts one to a scene.
void run_import(const ImportArguments& arguments);
/// Writes a scene's geometry as glTF, OBJ or SVG.
void run_export(const ExportArguments& arguments);
/// Joins rendered tiles into the whole picture.
void run_stitch(const StitchArguments& arguments);
/// Writes mutated copies of a scene's tree as scene files, with a contact sheet (one image of their
/// thumbnails).
void run_breed(const BreedArguments& arguments);
/// Replaces this process with the editor program, so it never returns. Port 0 is any free port.
void run_edit(const std::string& scene, int port);
/// Compares two images. Returns true if they agree within the tolerance.
bool run_diff(const DiffArguments& arguments);
/// Checks or updates a folder of reference images. Returns true if the images then match the
/// scenes.
bool run_golden(const GoldenArguments& arguments);

}  // namespace ramify
