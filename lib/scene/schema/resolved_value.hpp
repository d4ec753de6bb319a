// Nested hashes of the value that each parameter ended up with, whether it was written,
// inherited or a default. read_document (reader.hpp) makes them, and scene/meaning_digest.hpp
// reduces them to one hash. Two documents that give the same values give the same hashes, however
// they are written.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// One parameter, or one item of a list.
struct ResolvedValue {
  /// The parameter's JSON key; empty for an item of a list.
  std::string name{};
  /// A hash of the parameter's own value. For a group (a JSON object of parameters) it covers
  /// whether the group is on, for a list whether the scene left it at its default items, and for a
  /// list item the item's type.
  std::uint64_t own_hash = 0;
  /// A group's parameters in the order of their declaration, or a list's items.
  std::vector<ResolvedValue> parts{};

  /// Returns the part named `key`. Throws std::out_of_range if there is none.
  ResolvedValue& part(std::string_view key);
  /// Returns a hash of `own_hash` and, recursively, of all the parts.
  [[nodiscard]] std::uint64_t digest() const;
};

}  // namespace ramify
