#include "models/plants/inflorescence/pattern.hpp"

#include <array>
#include <vector>

namespace ramify {
namespace {

struct Usual {
  int count;
  float angle;
  float twist;
  float stalk;
  float ratio;
  float rise;
};

const Usual& usual(Pattern::Kind kind) {
  // In the order of Kind.
  static constexpr std::array<Usual, 6> all{{{18, 16, 0, 0.11F, 0.3F, 0},
                                             {4, 46, 50, 0.2F, 0.3F, 26},
                                             {48, 78, golden_degrees, 0, 0.3F, 0},
                                             {22, 58, golden_degrees, 0.2F, 0.4F, 15},
                                             {30, 80, golden_degrees, 0.45F, 0.3F, 18},
                                             {14, 58, golden_degrees, 0.09F, 0.25F, 25}}};
  return all[static_cast<std::size_t>(kind)];
}

}  // namespace

void Pattern::declare(Parameters& p) {
  p.choice({"kind", "How it branches. It gives the defaults of the next six keys."}, kind_,
           {"monochasium", "dichasium", "spike", "raceme", "umbel", "panicle"});
  p.integer({"count", "Its flowers; a dichasium's generations; a panicle's main branches."}, count_,
            {1, 400});
  p.number({"angle", "Between a branch and its axis; in an umbel, that of the outermost."}, angle_,
           {0, 180, "degrees"});
  p.number({"twist", "Each branch stands this far around the axis from the last."}, twist_,
           any_angle);
  p.number({"stalk", "The length of a flower's own stalk, over this level's size."}, stalk_,
           {0, 2});
  p.require(kind_ != Kind::spike || stalk() == 0, "stalk",
            "a spike's flowers have no stalks; with them it is a raceme");
  p.number({"ratio", "The size of the next level, if there is one, over this one's."}, ratio_,
           {0.05, 1});
  p.number({"rise", "How far branches curve toward the sky; if negative, they hang."}, rise_,
           {-180, 180, "degrees"});
}

int Pattern::count() const { return count_.value_or(usual(kind_).count); }
float Pattern::angle() const { return angle_.value_or(usual(kind_).angle); }
float Pattern::twist() const { return twist_.value_or(usual(kind_).twist); }
float Pattern::stalk() const { return stalk_.value_or(usual(kind_).stalk); }
float Pattern::ratio() const { return ratio_.value_or(usual(kind_).ratio); }
float Pattern::rise() const { return rise_.value_or(usual(kind_).rise); }

double Pattern::flowers(int count) const {
  if (kind_ == Kind::dichasium) return std::ldexp(1.0, count) - 1;
  if (kind_ != Kind::panicle) return count;
  // By number of branches: each more adds one at the bottom.
  std::vector<double> panicles(count + 1, 1);
  for (int above = 0; above < count; ++above) {
    panicles[above + 1] = panicles[above] + panicles[panicle_branches(above)];
  }
  return panicles.back();
}

}  // namespace ramify
