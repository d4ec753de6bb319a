// Adds, copies, renames and removes the items of a SceneDocument's lists: objects, a scatter's
// plants, the ground's areas and so on. Tracks follow their items, and the other objects keep their
// names, and therefore their shapes.
//
// Each function throws InputError if its path does not lead to what it expects.
#pragma once

#include <string>

#include "design/scene_document.hpp"

namespace ramify {

/// Adds an item to the end of a list, and returns its path. If an object's "name" is taken, a
/// number is added to it.
std::string append_item(SceneDocument& document, std::string_view list, JsonValue item);

/// Inserts a copy of an item after it, with copies of its tracks, and returns the copy's path. The
/// copy of an object has another name, so it is another individual of the same kind.
std::string duplicate_item(SceneDocument& document, std::string_view item);

/// Removes an item and its tracks.
void remove_item(SceneDocument& document, std::string_view item);

/// Renames an object without changing its shape, and updates whatever refers to it.
void rename_object(SceneDocument& document, std::string_view object, const std::string& name);

}  // namespace ramify
