#include "scene/setting.hpp"

#include <algorithm>

#include "core/random.hpp"

namespace ramify {

Setting& Setting::part(std::string_view key) {
  return parts.at(std::ranges::find(parts, key, &Setting::name) - parts.begin());
}

std::uint64_t Setting::digest() const {
  RandomKey hash(value);
  for (const Setting& own : parts) hash = hash.child(static_cast<std::int64_t>(own.digest()));
  return hash.bits();
}

}  // namespace ramify
