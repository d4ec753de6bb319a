// Tests cubic, linear and step interpolation through knots.
#include "core/spline.hpp"

#include <vector>

#include "core/random.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

std::vector<Knot> random_knots(RandomKey key) {
  std::vector<Knot> knots(6);
  double time = 0;
  for (int index = 0; Knot & knot : knots) {
    const RandomKey own = key.child(index++);
    time += own.between(0.2F, 9);
    knot = {time, own.child(0).between(-5, 5)};
  }
  return knots;
}

double slope_at(const std::vector<Knot>& knots, double time, double step, bool closed = false) {
  return (spline_at(knots, Curve::cubic, time + step, closed) -
          spline_at(knots, Curve::cubic, time, closed)) /
         step;
}

TEST_CASE("every curve passes through its knots, and holds the nearest value beyond them") {
  const Curve curve = GENERATE(Curve::cubic, Curve::linear, Curve::step);
  const std::vector<Knot> knots = random_knots(RandomKey(GENERATE(range(0, 10))));
  for (const Knot& knot : knots) CHECK(spline_at(knots, curve, knot.time) == knot.value);
  CHECK(spline_at(knots, curve, -100) == knots.front().value);
  CHECK(spline_at(knots, curve, 1000) == knots.back().value);
}

TEST_CASE("a cubic stays between the two knots around it, and has no corner at a knot") {
  const std::vector<Knot> knots = random_knots(RandomKey(GENERATE(range(0, 40))));
  for (std::size_t key = 1; key < knots.size(); ++key) {
    const Knot& from = knots[key - 1];
    const Knot& to = knots[key];
    for (int step = 0; step <= 20; ++step) {
      const double value =
          spline_at(knots, Curve::cubic, std::lerp(from.time, to.time, step / 20.0));
      REQUIRE(value >= std::min(from.value, to.value));
      REQUIRE(value <= std::max(from.value, to.value));
    }
    CHECK_THAT(slope_at(knots, to.time, 1e-7), WithinAbs(slope_at(knots, to.time, -1e-7), 1e-3));
  }
}

TEST_CASE("a linear curve is straight, and a step holds until the next knot") {
  const std::vector<Knot> knots{{0, 2}, {4, 10}};
  CHECK(spline_at(knots, Curve::linear, 1) == 4);
  CHECK(spline_at(knots, Curve::step, 3.999) == 2);
}

TEST_CASE("an open cubic starts with zero slope, and a closed one with the slope of its end") {
  const std::vector<Knot> knots{{0, 0}, {1, 1}, {3, -1}, {4, 0}};
  CHECK_THAT(slope_at(knots, 0, 1e-7), WithinAbs(0, 1e-4));
  CHECK(slope_at(knots, 0, 1e-7, true) > 0.5);
  CHECK_THAT(slope_at(knots, 0, 1e-7, true), WithinAbs(slope_at(knots, 4, -1e-7, true), 1e-4));
}

}  // namespace
}  // namespace ramify
