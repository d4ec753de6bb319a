// Tests the sun's direction, and how the colours of daylight follow its elevation and the overcast.
#include "models/environment/daylight.hpp"

#include "support/catch.hpp"

namespace ramify {
namespace {

Daylight at(float elevation, float overcast = 0) {
  Light light;
  light.elevation = elevation;
  light.azimuth = 90;
  light.overcast = overcast;
  return daylight(light, {});
}

TEST_CASE("the direction to the sun follows its elevation and azimuth") {
  CHECK(glm::distance(at(30).to_sun, Vec3{std::sqrt(0.75F), 0.5F, 0}) < 1e-6F);
}

TEST_CASE("the sun reddens as it sinks, and gives no light once it has set") {
  const auto blueness = [](float elevation) {
    return at(elevation).sunlight.b / at(elevation).sunlight.r;
  };
  for (int elevation = 2; elevation < 90; elevation += 4) {
    CHECK(blueness(to_float(elevation)) < blueness(to_float(elevation + 4)));
  }
  CHECK(at(-2).sunlight == Color{0});
  CHECK(luminance(at(-2).skylight) > 0);
}

TEST_CASE("a full overcast removes the sunlight, and makes the sky brighter and greyer") {
  CHECK(at(40, 1).sunlight == Color{0});
  CHECK(luminance(at(40, 1).skylight) > 1.5F * luminance(at(40).skylight));
  CHECK(at(40, 1).zenith.b < 1.2F * at(40, 1).zenith.r);
}

}  // namespace
}  // namespace ramify
