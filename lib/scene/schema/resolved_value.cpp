#include "scene/schema/resolved_value.hpp"

#include <algorithm>

#include "core/random.hpp"

namespace ramify {

ResolvedValue& ResolvedValue::part(std::string_view key) {
  return parts.at(std::ranges::find(parts, key, &ResolvedValue::name) - parts.begin());
}

std::uint64_t ResolvedValue::digest() const {
  RandomKey hash(own_hash);
  for (const ResolvedValue& own : parts) hash = hash.child(static_cast<std::int64_t>(own.digest()));
  return hash.bits();
}

}  // namespace ramify
