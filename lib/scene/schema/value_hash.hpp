// 64-bit hashes of the values that parameters hold, from which a scene's meaning digest (one hash
// of all its settings) is built (see scene/meaning_digest.hpp). Equal values give equal hashes on
// every machine.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>

#include "core/parameters.hpp"
#include "core/random.hpp"

namespace ramify {

/// Combines several hashes into one. Their order matters.
inline std::uint64_t hash_of(std::initializer_list<std::uint64_t> parts) {
  // RandomKey serves here only as a hash function.
  RandomKey hash;
  for (const std::uint64_t part : parts) hash = hash.child(static_cast<std::int64_t>(part));
  return hash.bits();
}

inline std::uint64_t value_hash(int value) { return static_cast<std::uint32_t>(value); }
inline std::uint64_t value_hash(std::int64_t value) { return static_cast<std::uint64_t>(value); }
/// Adding 0 turns -0 into 0, so that the two have the same hash.
inline std::uint64_t value_hash(float value) { return std::bit_cast<std::uint32_t>(value + 0.0F); }
inline std::uint64_t value_hash(const std::string& text) { return RandomKey().named(text).bits(); }
inline std::uint64_t value_hash(const Gene& gene) {
  return hash_of({value_hash(gene.mean), value_hash(gene.sd)});
}
inline std::uint64_t value_hash(const Vec3& v) {
  return hash_of({value_hash(v.x), value_hash(v.y), value_hash(v.z)});
}
template <class Value>
std::uint64_t value_hash(const std::optional<Value>& value) {
  return value ? hash_of({value_hash(*value)}) : 0;
}

}  // namespace ramify
