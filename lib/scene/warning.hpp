// Input that is valid, but surely not what was meant. A warning is located as an error is, and
// changes neither the result nor the exit status.
#pragma once

#include <string>
#include <string_view>

#include "scene/scene.hpp"

namespace ramify {

struct Warning {
  /// "FILE:LINE:COLUMN", or a flag or a file as a whole.
  std::string place;
  /// Of the value that it is about; may be empty.
  std::string path;
  std::string message;

  /// "place: warning: path: message".
  [[nodiscard]] std::string text() const;
};

/// A warning about the value at a dotted path of a scene, in which a list's item is called by its
/// index. If the scene does not write that value, it points at the nearest thing around it.
Warning warning_about(const Scene& scene, std::string_view path, std::string message);

}  // namespace ramify
