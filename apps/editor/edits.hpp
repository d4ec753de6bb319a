// Applies the edits in a request from the page, each an `Edit` as page/api.js defines it.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "design/layout.hpp"
#include "design/scene_document.hpp"
#include "json.hpp"

namespace ramify {

/// What edits may need besides the document.
struct EditContext {
  /// The tree that an edit of a gene is about, by name. By default it is the first.
  std::optional<std::string> tree;
  /// Returns the layout of the document as it was opened. Only gestures call it, as it may be slow.
  std::function<const Layout&()> layout;
};

/// Applies a list of edits in order, and keeps the camera above the ground if they move it. Returns
/// the path of the item that was added last, if any was. Throws InputError for an impossible edit.
std::optional<std::string> apply_edits(SceneDocument& document, const Json& edits,
                                       const EditContext& context);

/// True if any of the edits changes something inside the scene's top-level key `section`.
bool edits_touch(const Json& edits, std::string_view section);

}  // namespace ramify
