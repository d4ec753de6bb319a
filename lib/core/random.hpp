// Keyed (stateless) random numbers, the source of all randomness in a scene. A number depends only
// on the seed and the path of names and indices that leads to it, never on how many numbers were
// drawn before. Any thread can therefore start at any branch of a plant and get the same result.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/math.hpp"

namespace ramify {

/// A random key: a 64-bit hash of a seed and a path, which stands in for a random number generator.
/// A key is immutable: each sampling function returns the same value on every call, and different
/// functions of one key are correlated, since they read the same bits. Derive a `child` or `named`
/// key for each independent number.
class RandomKey {
 public:
  constexpr RandomKey() = default;
  constexpr explicit RandomKey(std::uint64_t seed) : bits_(scramble(seed + golden_gamma)) {}

  /// Returns an independent key whose path is this key's path followed by `index`.
  [[nodiscard]] constexpr RandomKey child(std::int64_t index) const {
    return RandomKey(bits_ + static_cast<std::uint64_t>(index) * golden_gamma);
  }
  /// Returns an independent key whose path is this key's path followed by `name`.
  [[nodiscard]] RandomKey named(std::string_view name) const;

  /// Returns a number uniformly distributed in [0, 1).
  [[nodiscard]] constexpr float uniform() const { return to_float(bits_ >> 40U) * 0x1p-24F; }
  /// Returns a number uniformly distributed between `low` and `high`.
  [[nodiscard]] constexpr float between(float low, float high) const {
    return blend(low, high, uniform());
  }
  /// Returns an integer uniformly distributed from 0 to count - 1.
  [[nodiscard]] constexpr int index_below(int count) const {
    return static_cast<int>(((bits_ >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
  }
  /// Returns an approximately normal number with mean 0 and standard deviation 1. It is the scaled
  /// sum of four uniform numbers, so its magnitude is always under 3.5.
  [[nodiscard, gnu::always_inline]] constexpr float normal() const {
    return (uniform_field(0) + uniform_field(1) + uniform_field(2) + uniform_field(3) - 2) *
           std::numbers::sqrt3_v<float>;
  }
  /// Returns three independent numbers, each uniform in (-1, 1).
  [[nodiscard, gnu::always_inline]] constexpr Vec3 in_cube() const {
    return {2 * uniform_field(0) - 1, 2 * uniform_field(1) - 1, 2 * uniform_field(2) - 1};
  }
  /// Stochastic rounding: rounds `amount` up or down so that the expected result is `amount`.
  [[nodiscard]] int stochastic_round(float amount) const {
    return floor_to_int(amount + uniform());
  }

  [[nodiscard]] constexpr std::uint64_t bits() const { return bits_; }

 private:
  /// SplitMix64's increment: 2^64 divided by the golden ratio.
  static constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15U;

  /// The finaliser of SplitMix64 (Steele, Lea and Flood, "Fast Splittable Pseudorandom Number
  /// Generators").
  static constexpr std::uint64_t scramble(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31U);
  }

  /// Returns 16-bit field `index` (0 to 3) of the key as a uniform number in (0, 1).
  [[nodiscard]] constexpr float uniform_field(unsigned index) const {
    return (to_float(static_cast<int>((bits_ >> (16 * index)) & 0xffffU)) + 0.5F) * 0x1p-16F;
  }

  std::uint64_t bits_ = 0;
};

/// Returns `count` stratified samples of a near-normal distribution, shuffled by `key`. Their own
/// mean is exactly 0 and their standard deviation exactly 1, so `mean + sd * sample` reproduces a
/// given mean and deviation even from a few samples. If `count` is 1, the one sample is 0.
std::vector<float> stratified_normals(RandomKey key, int count);

}  // namespace ramify
