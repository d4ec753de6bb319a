// Tests the portable elementary functions, rounding and the vector helpers.
#include "core/math.hpp"

#include "core/random.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

bool near(const Vec3& a, const Vec3& b) { return glm::distance(a, b) < 1e-6F; }

TEST_CASE("the portable functions agree with the C library's in double precision") {
  constexpr double tolerance = 5e-7;  // Four units in a float's last place.
  for (int i = 1; i <= 200; ++i) {
    const float x = RandomKey(i).between(-20, 20);
    const float y = RandomKey(i).child(0).between(0.01F, 9);
    CAPTURE(x, y);
    CHECK_THAT(portable::tan(x), WithinRel(std::tan(double{x}), tolerance));
    CHECK_THAT(portable::atan2(y, x), WithinRel(std::atan2(double{y}, double{x}), tolerance));
    CHECK_THAT(portable::exp(x), WithinRel(std::exp(double{x}), tolerance));
    CHECK_THAT(portable::log(y), WithinRel(std::log(double{y}), tolerance));
    CHECK_THAT(portable::pow(y, x), WithinRel(std::pow(double{y}, double{x}), tolerance));
  }
}

TEST_CASE("quarter turns land exactly on the axes, anticlockwise") {
  CHECK(on_circle(0) == Vec2{1, 0});
  CHECK(on_circle(0.25F) == Vec2{0, 1});
  CHECK(on_circle(-0.5F) == Vec2{-1, 0});
  CHECK(on_circle(100.75F) == Vec2{0, -1});
}

TEST_CASE("a bearing of 0 is +Z, 90 is +X, and elevation rises toward +Y") {
  CHECK(near(direction_at(0, 0), {0, 0, 1}));
  CHECK(near(direction_at(90, 0), {1, 0, 0}));
  CHECK(near(direction_at(180, 30), {0, 0.5F, -std::sqrt(0.75F)}));
}

TEST_CASE("floor and ceiling round the right way on both sides of zero") {
  for (const float x : {-2.5F, -2.0F, -0.25F, 0.0F, 0.25F, 2.0F, 2.5F}) {
    CHECK(floor_to_int(x) == static_cast<int>(std::floor(x)));
    CHECK(ceil_to_int(x) == static_cast<int>(std::ceil(x)));
  }
}

TEST_CASE("floor clamps what an int cannot hold") {
  CHECK(floor_to_int(infinity) == 1'000'000'000);
  CHECK(floor_to_int(-1e20F) == -1'000'000'000);
  CHECK(std::abs(floor_to_int(std::numeric_limits<float>::quiet_NaN())) == 1'000'000'000);
}

TEST_CASE("smoothstep eases between its ends in either order") {
  CHECK(smoothstep(2, 6, 1) == 0);
  CHECK(smoothstep(2, 6, 3) == 0.15625F);
  CHECK(smoothstep(2, 6, 9) == 1);
  CHECK(smoothstep(6, 2, 3) == 1 - 0.15625F);
}

TEST_CASE("a vector with no length takes the fallback direction") {
  CHECK(near(direction_or({3, 0, 4}, world_up), {0.6F, 0, 0.8F}));
  CHECK(direction_or({0, 0, 0}, world_up) == world_up);
}

TEST_CASE("a perpendicular is a unit vector at a right angle, even toward the axis itself") {
  std::vector<Vec3> axes{{1, 0, 0}, {0, -1, 0}, {0, 0, 1}};
  for (int i = 0; i < 100; ++i) axes.push_back(glm::normalize(RandomKey(i).in_cube()));
  for (const Vec3& axis : axes) {
    for (const Vec3& found : {perpendicular(axis), perpendicular_toward(axis, world_up),
                              perpendicular_toward(axis, axis)}) {
      CHECK_THAT(glm::length(found), WithinAbs(1, 1e-5));
      CHECK_THAT(glm::dot(found, axis), WithinAbs(0, 1e-5));
    }
  }
  CHECK(near(perpendicular_toward(world_up, {0, 5, -2}), {0, 0, -1}));
}

}  // namespace
}  // namespace ramify
