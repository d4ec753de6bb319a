// The branching pattern of one level of an inflorescence (a cluster of flowers). There are six
// kinds, after figure 5 of Burns, "Recursion in Nature, Mathematics and Art". grow_herb() builds a
// plant from a list of levels, in which each replaces every flower of the level before. An axis is
// the stalk that bears the branches.
#pragma once

#include <optional>

#include "core/parameters.hpp"

namespace ramify {

/// The parameters of one level. Each accessor returns the value that the scene set, or else the
/// default for the kind. Angles are in degrees.
class Pattern {
 public:
  enum class Kind {
    /// Each axis ends in a flower, and one side branch continues, which makes a coil.
    monochasium,
    /// Each axis ends in a flower, and two opposite side branches continue.
    dichasium,
    /// Flowers without stalks along one axis.
    spike,
    /// Flowers on stalks along one axis.
    raceme,
    /// Stalks that radiate from one point.
    umbel,
    /// A raceme whose branches are smaller panicles.
    panicle,
  };

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The number of flowers; for a dichasium, of generations; for a panicle, of main branches.
  [[nodiscard]] int count() const;
  /// The angle between a branch and its axis.
  [[nodiscard]] float angle() const;
  /// The rotation about the axis from one branch to the next.
  [[nodiscard]] float twist() const;
  /// The length of a flower's own stalk, as a fraction of this level's size.
  [[nodiscard]] float stalk() const;
  /// The size of the next level, as a fraction of this level's.
  [[nodiscard]] float ratio() const;
  /// How strongly branches curve upward, or downward if negative.
  [[nodiscard]] float rise() const;

  /// Returns the number of flowers that this level would have if count() were `count`.
  [[nodiscard]] double flower_count(int count) const;

  /// Returns the number of sub-branches on a panicle's branch that has `above` other branches
  /// between it and the tip.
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
