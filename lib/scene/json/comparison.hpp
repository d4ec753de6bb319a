// Compares versions of a JSON document: which parts of one have become which parts of the next, and
// how two sets of changes to one document combine.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scene/json/document.hpp"

namespace ramify {

/// For each member or item of `after`, returns the index of the one in `before` from which it was
/// edited, or nothing if it is new. Both must be objects, or both lists. Members are matched by
/// key. Items are taken to have kept their order, and are matched by what they have in common.
std::vector<std::optional<std::size_t>> origins_of_parts(const JsonValue& before,
                                                         const JsonValue& after);

struct MergedJson {
  JsonValue value;
  /// The dotted paths of the values that both sides changed, in different ways.
  std::vector<std::string> conflicts;
};

/// Returns `base` with the changes of both `ours` and `theirs`: a three-way merge. In a conflict it
/// takes our value, or else the one that was not removed.
MergedJson merge_json(const JsonValue& base, const JsonValue& ours, const JsonValue& theirs);

}  // namespace ramify
