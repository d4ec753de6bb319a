// libFuzzer's entry point. The environment variable RAMIFY_FUZZ_TARGET chooses the fuzz target, so
// that one program serves for all of them.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const char* target = std::getenv("RAMIFY_FUZZ_TARGET");
  ramify::fuzz(target == nullptr ? "" : target, {reinterpret_cast<const char*>(bytes), size});
  return 0;
}
