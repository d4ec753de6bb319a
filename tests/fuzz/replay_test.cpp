// Replays the saved fuzzing inputs. cases/TARGET holds every input that has crashed or hung that
// target, and a few ordinary ones that keep the target itself in working order. Under the
// sanitizers, with assertions on, a replay detects the same bugs as the fuzzer would.
#include "fuzz/targets.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

TEST_CASE("every saved fuzzing case runs without a failure") {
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
