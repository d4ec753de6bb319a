// A scene's geometry as files for other programs: glTF binary, OBJ or SVG.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

enum class ExportDetail { low, medium, high };

struct ExportOptions {
  ExportDetail detail = ExportDetail::medium;
  /// The side of the square of ground in a mesh; 0 for none. Without it, what the scene needs.
  std::optional<float> ground_size{};
};

struct ExportedFile {
  std::filesystem::path path;
  std::string bytes;
};

struct Export {
  /// The one that was asked for comes last, after any that it refers to.
  std::vector<ExportedFile> files;
  /// "12,000 triangles".
  std::string contents;
  /// What the scene has and the format does not.
  std::vector<std::string> left_out;
};

enum class ExportFormat { glb, obj, svg };

/// By the extension, in any case. Throws InputError if it is unknown.
ExportFormat export_format(const std::filesystem::path& file);

/// Writes nothing. Throws InputError if the format can hold none of the scene, or not all of it.
Export export_scene(const Scene& scene, const std::filesystem::path& file,
                    const ExportOptions& options = {});

}  // namespace ramify
