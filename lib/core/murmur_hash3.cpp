#include "core/murmur_hash3.hpp"

#include <bit>

namespace ramify {
namespace {

/// Reads up to four bytes as a little-endian word, and scrambles it. Returns 0 for no bytes. All
/// constants in this file are those of Appleby's reference implementation.
std::uint32_t scrambled_block(std::string_view bytes) {
  std::uint32_t block = 0;
  for (unsigned shift = 0; const char byte : bytes) {
    block |= std::uint32_t{static_cast<unsigned char>(byte)} << shift;
    shift += 8;
  }
  return std::rotl(block * 0xcc9e2d51U, 15) * 0x1b873593U;
}

}  // namespace

std::uint32_t murmur_hash3_32(std::string_view bytes, std::uint32_t seed) {
  const auto length = static_cast<std::uint32_t>(bytes.size());
  std::uint32_t hash = seed;
  for (; bytes.size() >= 4; bytes.remove_prefix(4)) {
    hash = std::rotl(hash ^ scrambled_block(bytes.substr(0, 4)), 13) * 5 + 0xe6546b64U;
  }
  hash ^= scrambled_block(bytes) ^ length;
  hash = (hash ^ (hash >> 16U)) * 0x85ebca6bU;
  hash = (hash ^ (hash >> 13U)) * 0xc2b2ae35U;
  return hash ^ (hash >> 16U);
}

}  // namespace ramify
