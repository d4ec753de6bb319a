// Tests that random keys are distinct, and that their numbers have the stated distributions.
#include "core/random.hpp"

#include <array>
#include <set>

#include "support/catch.hpp"

namespace ramify {
namespace {

constexpr int draws = 100'000;

/// Four standard errors of the mean of `draws` samples whose standard deviation is 1.
const double slack = 4 / std::sqrt(draws);

template <class Statistic>
double mean_over_siblings(const Statistic& statistic) {
  double sum = 0;
  for (int i = 0; i < draws; ++i) sum += statistic(RandomKey(1).child(i));
  return sum / draws;
}

TEST_CASE("a seed's key is the first output of SplitMix64 for that seed") {
  CHECK(RandomKey(0).bits() == 0xe220a8397b1dcdafU);
}

TEST_CASE("different paths lead to different keys") {
  std::set<std::uint64_t> keys;
  const RandomKey root(3);
  for (int a = 0; a < 100; ++a) {
    keys.insert(root.child(a).bits());
    for (int b = 0; b < 100; ++b) keys.insert(root.child(a).child(b).bits());
  }
  for (const char* name : {"", "a", "ab", "ba"}) keys.insert(root.named(name).bits());
  keys.insert(root.named("a").named("b").bits());
  CHECK(keys.size() == 100 + 100 * 100 + 5);
}

TEST_CASE(
    "uniform numbers have the moments of their distribution and are uncorrelated with their "
    "parent's") {
  CHECK_THAT(mean_over_siblings([](RandomKey key) { return key.uniform(); }),
             WithinAbs(0.5, slack / std::sqrt(12)));
  CHECK_THAT(mean_over_siblings([](RandomKey key) { return square(key.between(-1, 1)); }),
             WithinAbs(1.0 / 3, slack / 3));
  CHECK_THAT(mean_over_siblings(
                 [](RandomKey key) { return key.between(-1, 1) * key.child(0).between(-1, 1); }),
             WithinAbs(0, slack / 3));
}

TEST_CASE("normal numbers have mean 0 and deviation 1") {
  CHECK_THAT(mean_over_siblings([](RandomKey key) { return key.normal(); }), WithinAbs(0, slack));
  CHECK_THAT(mean_over_siblings([](RandomKey key) { return square(key.normal()); }),
             WithinAbs(1, slack * std::sqrt(2)));
}

TEST_CASE("points in the cube fall in the inscribed ball as often as its volume says") {
  CHECK_THAT(
      mean_over_siblings([](RandomKey key) { return glm::length(key.in_cube()) < 1 ? 1 : 0; }),
      WithinAbs(pi / 6, slack / 2));
}

TEST_CASE("each face of a die is equally likely") {
  std::array<int, 6> counts{};
  for (int i = 0; i < draws; ++i) ++counts.at(RandomKey(2).child(i).index_below(6));
  for (const int count : counts) CHECK_THAT(1.0 * count / draws, WithinAbs(1.0 / 6, slack / 2));
}

TEST_CASE("random rounding keeps the expected value") {
  CHECK_THAT(mean_over_siblings([](RandomKey key) { return key.stochastic_round(2.3F); }),
             WithinAbs(2.3, slack / 2));
}

TEST_CASE("standard draws have mean 0 and deviation 1 however few they are") {
  const int count = GENERATE(2, 3, 8, 11);
  double sum = 0;
  double sum_of_squares = 0;
  for (const float z : stratified_normals(RandomKey(5), count)) {
    sum += z;
    sum_of_squares += z * z;
  }
  CHECK_THAT(sum / count, WithinAbs(0, 1e-5));
  CHECK_THAT(sum_of_squares / count, WithinAbs(1, 1e-5));
}

TEST_CASE("a single standard draw is the mean, and the key decides the order of several") {
  CHECK(stratified_normals(RandomKey(5), 1) == std::vector<float>{0});
  CHECK(stratified_normals(RandomKey(5), 11) != stratified_normals(RandomKey(6), 11));
}

}  // namespace
}  // namespace ramify
