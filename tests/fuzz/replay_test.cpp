// cases/TARGET holds whatever has crashed or hung that target, and a few of the fuzzer's own inputs
// that keep the target itself in working order. Under the sanitizers, with their assertions, a
// replay finds the same faults as the fuzzer would.
#include "fuzz/targets.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

TEST_CASE("the fuzzers' cases do no harm") {
  int cases = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(RAMIFY_SOURCE_DIR "/tests/fuzz/cases")) {
    if (!entry.is_regular_file()) continue;
    INFO(entry.path());
    CHECK_NOTHROW(
        fuzz(entry.path().parent_path().filename().native(), file_contents(entry.path())));
    ++cases;
  }
  CHECK(cases > 0);
}

}  // namespace
}  // namespace ramify
