// Locates the faults that show only after a scene has been read, such as an object that draws
// nothing or is too large to grow, in the scene's text.
#pragma once

#include <string>
#include <string_view>

#include "core/error.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// A report about input that is valid but almost certainly a mistake. The renderer makes warnings
/// and the programs print them. They change neither the result nor the exit status.
using Warning = Fault;

/// Returns a warning about the value at a dotted path, in which list items are given by index, as
/// in "objects.0.scale". If the scene does not write that value, the warning points at the nearest
/// enclosing value that it does write.
Warning warning_about(const Scene& scene, std::string_view path, std::string message);

/// Returns `error` with a position for each fault that has a path but no position, found as for a
/// warning. Such a path may give an object by its name.
InputError located(const InputError& error, const Scene& scene);

}  // namespace ramify
