#include "models/plants/inflorescence/pattern.hpp"

#include <array>
#include <vector>

namespace ramify {
namespace {

/// The defaults of one kind of pattern.
struct PatternDefaults {
  int count;
  float angle;
  float twist;
  float stalk;
  float ratio;
  float rise;
};

const PatternDefaults& pattern_defaults(Pattern::Kind kind) {
  // Indexed by Pattern::Kind.
  static constexpr std::array<PatternDefaults, 6> all{{{18, 16, 0, 0.11F, 0.3F, 0},
                                                       {4, 46, 50, 0.2F, 0.3F, 26},
                                                       {48, 78, golden_degrees, 0, 0.3F, 0},
                                                       {22, 58, golden_degrees, 0.2F, 0.4F, 15},
                                                       {30, 80, golden_degrees, 0.45F, 0.3F, 18},
                                                       {14, 58, golden_degrees, 0.09F, 0.25F, 25}}};
  return all[static_cast<std::size_t>(kind)];
}

}  // namespace

void Pattern::declare(Parameters& p) {
  p.choice({"kind",
            "The branching pattern: a one-sided coil (monochasium), repeated forks (dichasium), "
            "flowers along an axis without stalks (spike) or with them (raceme), stalks from one "
            "point (umbel), or a branched raceme (panicle). It sets the defaults of count, angle, "
            "twist, stalk, ratio and rise."},
           kind_, {"monochasium", "dichasium", "spike", "raceme", "umbel", "panicle"});
  p.integer({"count",
             "The number of flowers; for a dichasium, of generations (2^count - 1 flowers); for a "
             "panicle, of main branches. Without it: monochasium 18, dichasium 4, spike 48, raceme "
             "22, umbel 30, panicle 14."},
            count_, {1, 400});
  p.number({"angle",
            "The angle between a branch and its axis; in an umbel, that of the outermost stalks, "
            "and in a monochasium, the typical bend at each flower. Without it: monochasium 16, "
            "dichasium 46, spike 78, raceme 58, umbel 80, panicle 58."},
           angle_, {0, 180, "degrees"});
  p.number({"twist",
            "The rotation about the axis from one branch to the next. Without it, 0 for a "
            "monochasium, 50 for a dichasium, and the golden angle (137.5) for other kinds."},
           twist_, any_angle);
  p.number({"stalk",
            "The length of a flower's own stalk, as a fraction of this level's size; younger "
            "flowers may have shorter ones. Without it: monochasium 0.11, dichasium 0.2, spike 0, "
            "raceme 0.2, umbel 0.45, panicle 0.09."},
           stalk_, {0, 2});
  p.require(kind_ != Kind::spike || stalk() == 0, "stalk",
            "a spike's flowers have no stalks; with them it is a raceme");
  p.number({"ratio",
            "The size of the next level of a compound inflorescence, as a fraction of this "
            "level's. Without it, 0.4 for a raceme, 0.25 for a panicle, and 0.3 for other kinds."},
           ratio_, {0.05, 1});
  p.number({"rise",
            "How strongly branches and stalks curve upward; if negative, they hang. Without it: "
            "monochasium 0, dichasium 26, spike 0, raceme 15, umbel 18, panicle 25."},
           rise_, {-180, 180, "degrees"});
}

int Pattern::count() const { return count_.value_or(pattern_defaults(kind_).count); }
float Pattern::angle() const { return angle_.value_or(pattern_defaults(kind_).angle); }
float Pattern::twist() const { return twist_.value_or(pattern_defaults(kind_).twist); }
float Pattern::stalk() const { return stalk_.value_or(pattern_defaults(kind_).stalk); }
float Pattern::ratio() const { return ratio_.value_or(pattern_defaults(kind_).ratio); }
float Pattern::rise() const { return rise_.value_or(pattern_defaults(kind_).rise); }

double Pattern::flower_count(int count) const {
  if (kind_ == Kind::dichasium) return std::ldexp(1.0, count) - 1;
  if (kind_ != Kind::panicle) return count;
  // The number of flowers in a panicle, indexed by its number of branches. Each further branch is
  // added at the bottom.
  std::vector<double> panicles(count + 1, 1);
  for (int above = 0; above < count; ++above) {
    panicles[above + 1] = panicles[above] + panicles[panicle_branches(above)];
  }
  return panicles.back();
}

}  // namespace ramify
