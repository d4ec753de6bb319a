// The subcommands, as plain functions of their arguments. Each reports a failure by throwing
// InputError or MachineError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flag_values.hpp"
#include "scene_edits.hpp"

namespace ramify {

struct RenderArguments {
  std::string scene;
  std::optional<std::string> output;
  SceneEdits edits;
  /// Ranges.
  std::optional<std::string> frames;
  std::optional<std::string> seeds;
  bool skip_existing = false;
  bool resume = false;
  bool dry_run = false;
  std::optional<std::string> region;
  std::optional<std::string> tile;
  std::optional<std::string> passes;
  std::optional<std::string> progress;
  std::optional<int> bit_depth;
  /// 0 for one a core.
  int threads = 0;
  std::optional<std::string> stats;
  bool quiet = false;
};

struct ImportArguments {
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
  std::string scenes;
  std::string images;
  SceneEdits edits;
  ToleranceFlags tolerance;
  std::optional<std::string> report;
  std::optional<std::string> junit;
  int threads = 0;
  bool quiet = false;
};

struct StitchArguments {
  std::vector<std::string> tiles;
  std::string output;
  bool quiet = false;
};

struct ExportArguments {
  std::string scene;
  std::string output;
  SceneEdits edits;
  std::optional<int> frame;
  std::string detail = "medium";
  std::optional<float> ground_size;
  bool quiet = false;
};

struct BreedArguments {
  std::string scene;
  std::string folder;
  std::optional<std::string> object;
  int count = 12;
  float strength = 0.5F;
  int seed = 0;
  /// Each is names joined by commas.
  std::vector<std::string> locks;
  std::optional<std::string> mate;
  int threads = 0;
  bool quiet = false;
};

void run_render(const RenderArguments& arguments);
void run_check(const std::vector<std::string>& scenes);
void run_inspect(const std::string& scene);
void run_schema(bool markdown);
void run_species(const std::optional<std::string>& name);
void run_new(const std::string& species, const std::string& output);
void run_import(const ImportArguments& arguments);
void run_export(const ExportArguments& arguments);
void run_stitch(const StitchArguments& arguments);
void run_breed(const BreedArguments& arguments);
/// It does not return. Port 0 is any that is free.
void run_edit(const std::string& scene, int port);
// These two return whether the images agree.
bool run_diff(const DiffArguments& arguments);
bool run_golden(const GoldenArguments& arguments);

}  // namespace ramify
