// What reading a document left in each parameter, whether it was written, inherited or a default.
// Two documents that mean the same give the same settings, however they are spelt.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

struct ResolvedValue {
  /// The parameter's key; empty for an item of a list.
  std::string name{};
  /// A hash of its own value. A group's is its switch, and a typed item's its type.
  std::uint64_t value = 0;
  /// A group's parameters in the order of their declaration, or a list's items.
  std::vector<ResolvedValue> parts{};

  /// Throws std::out_of_range unless it has a part of this name.
  ResolvedValue& part(std::string_view key);
  /// A hash of its value and of those of all its parts.
  [[nodiscard]] std::uint64_t digest() const;
};

}  // namespace ramify
