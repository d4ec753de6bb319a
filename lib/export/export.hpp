// Converts a scene's geometry to files for other programs: meshes as binary glTF or OBJ, or the
// camera's view as SVG. This is the entry point of `ramify export`; the caller writes the files.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

/// The level of detail of exported plants and ground; docs/export.md gives the size of each.
enum class ExportDetail { low, medium, high };

/// The range of ExportOptions::triangles. No file stores more than the maximum.
inline constexpr std::int64_t min_export_triangles = 2'000;
inline constexpr std::int64_t max_export_triangles = 20'000'000;

struct ExportOptions {
  ExportDetail detail = ExportDetail::medium;
  /// The side of the square of ground in a mesh, in metres. A side of 0 leaves the ground out. If
  /// unset, the size is fitted to the scene.
  std::optional<float> ground_size{};
  /// If set, it replaces `detail`: the meshes are the best that have at most this many triangles in
  /// all, with the ground and every instance counted. An SVG refuses it.
  std::optional<std::int64_t> triangles{};
};

/// The contents of one file, and the path to write them to.
struct ExportedFile {
  std::filesystem::path path;
  std::string bytes;
};

struct Export {
  /// The requested file comes last, after any that it refers to, such as an OBJ's textures.
  std::vector<ExportedFile> files;
  /// What the file is made of, "triangles" or "shapes", and how many of them it has.
  std::string counted;
  std::int64_t count = 0;
  /// The parts of the scene that the format cannot hold, such as "sky" or "particles".
  std::vector<std::string> left_out;
};

enum class ExportFormat { glb, obj, svg };

/// Returns the format that the file's extension names, in any letter case. Throws InputError if the
/// extension is unknown.
ExportFormat export_format(const std::filesystem::path& file);

/// Builds the files in memory, in the format that `file` names. Throws InputError if the format can
/// hold nothing of the scene, if ExportOptions::triangles cannot be met, or if the result is over
/// the format's limit on triangles or shapes; see mesh_scene, obj_files and SvgDocument::add.
Export export_scene(const Scene& scene, const std::filesystem::path& file,
                    const ExportOptions& options = {});

}  // namespace ramify
