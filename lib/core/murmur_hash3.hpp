// Austin Appleby's MurmurHash3, which Cryptomatte uses to turn names into ids.
#pragma once

#include <cstdint>
#include <string_view>

namespace ramify {

/// The variant called MurmurHash3_x86_32. The result does not depend on the machine's byte order.
std::uint32_t murmur_hash3_32(std::string_view bytes, std::uint32_t seed = 0);

}  // namespace ramify
