// Tests MurmurHash3 against published values.
#include "core/murmur_hash3.hpp"

#include <string>

#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("MurmurHash3 gives the published hashes of sample texts") {
  CHECK(murmur_hash3_32("") == 0);
  CHECK(murmur_hash3_32("", 1) == 0x514e28b7U);
  CHECK(murmur_hash3_32("", 0xffffffffU) == 0x81f16f39U);
  CHECK(murmur_hash3_32("test") == 0xba6bd213U);
  CHECK(murmur_hash3_32("Hello, world!") == 0xc0363e43U);
  CHECK(murmur_hash3_32("The quick brown fox jumps over the lazy dog") == 0x2e4ff723U);
  CHECK(murmur_hash3_32("The quick brown fox jumps over the lazy dog", 0x9747b28cU) == 0x2fa826cdU);
}

// The check of Appleby's SMHasher: it hashes the keys {}, {0}, {0, 1} and so on, with the seeds
// 256, 255, 254 and so on, and then hashes those hashes. It covers every length of tail.
TEST_CASE("MurmurHash3 gives SMHasher's verification value") {
  std::string key;
  std::string hashes;
  for (unsigned length = 0; length < 256; ++length) {
    const std::uint32_t hash = murmur_hash3_32(key, 256 - length);
    for (const unsigned shift : {0U, 8U, 16U, 24U}) hashes += static_cast<char>(hash >> shift);
    key += static_cast<char>(length);
  }
  CHECK(murmur_hash3_32(hashes) == 0xb0f57ee3U);
}

}  // namespace
}  // namespace ramify
