// libFuzzer's entry. RAMIFY_FUZZ_TARGET chooses the target, so that one program serves for all.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const char* target = std::getenv("RAMIFY_FUZZ_TARGET");
  ramify::fuzz(target == nullptr ? "" : target, {reinterpret_cast<const char*>(bytes), size});
  return 0;
}
