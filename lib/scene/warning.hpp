// A report about input that is valid but almost certainly a mistake. The renderer makes warnings
// and the programs print them. A warning points into the scene's text as an error does, but it
// changes neither the result nor the exit status.
#pragma once

#include <string>
#include <string_view>

#include "scene/scene.hpp"

namespace ramify {

struct Warning {
  /// Where the cause is written: "FILE:LINE:COLUMN", or just a command-line flag or a file name.
  std::string location;
  /// The dotted path of the value that the warning is about; empty if it is about no one value.
  std::string path;
  std::string message;

  /// Returns the line to print, such as "a.json:3:5: warning: camera.position: MESSAGE".
  [[nodiscard]] std::string text() const;
};

/// Returns a warning about the value at a dotted path, in which list items are given by index, as
/// in "objects.0.scale". If the scene does not write that value, the warning points at the nearest
/// enclosing value that it does write.
Warning warning_about(const Scene& scene, std::string_view path, std::string message);

}  // namespace ramify
