// The six common inflorescences of Burns's figure 5, as numbers.
#pragma once

#include <optional>

#include "core/parameters.hpp"

namespace ramify {

/// How one level of an inflorescence branches. What is not given is what suits its kind.
class Pattern {
 public:
  enum class Kind { monochasium, dichasium, spike, raceme, umbel, panicle };

  void declare(Parameters& parameters);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] int count() const;
  [[nodiscard]] float angle() const;
  [[nodiscard]] float twist() const;
  [[nodiscard]] float stalk() const;
  [[nodiscard]] float ratio() const;
  [[nodiscard]] float rise() const;

  /// How many flowers it would end in, with this `count`.
  [[nodiscard]] double flowers(int count) const;

  /// The branches of a panicle's branch, which has `above` more between it and the tip.
  static int panicle_branches(int above) { return above / 2; }

 private:
  Kind kind_ = Kind::raceme;
  std::optional<int> count_;
  std::optional<float> angle_;
  std::optional<float> twist_;
  std::optional<float> stalk_;
  std::optional<float> ratio_;
  std::optional<float> rise_;
};

}  // namespace ramify
