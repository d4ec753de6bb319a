// Tests listing and selecting SIMD targets.
#include "core/simd/targets.hpp"

#include "core/error.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("each listed target can be chosen, and the last is scalar") {
  const std::vector<std::string> targets = simd_targets();
  for (const std::string& target : targets) {
    use_simd_target(target);
    CHECK(current_simd_target() == target);
    CHECK(simd_targets() == targets);
  }
  CHECK(targets.back() == "scalar");
  use_simd_target("");
}

TEST_CASE("an empty name returns to the best target") {
  use_simd_target("SCALAR");
  CHECK(current_simd_target() == "scalar");
  use_simd_target("");
  CHECK(current_simd_target() == simd_targets().front());
}

TEST_CASE("an unknown target is refused with the list of known ones") {
  CHECK_THROWS_AS(use_simd_target("mmx"), InputError);
  CHECK_THROWS_WITH(use_simd_target("mmx"), ContainsSubstring("scalar"));
}

}  // namespace
}  // namespace ramify
