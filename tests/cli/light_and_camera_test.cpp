// What the manual promises of the sun, the camera and the versions, through the built program.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

TEST_CASE("a time and a place put the sun within a tenth of a degree of published positions") {
  // The first row is the example in Reda and Andreas, "Solar Position Algorithm for Solar Radiation
  // Applications". The others are from PyEphem 4.1, which uses the VSOP87 theory.
  const auto [time, latitude, longitude, elevation, bearing] =
      GENERATE(table<std::string, double, double, double, double>({
          {"2003-10-17T12:30:30-07:00", 39.742476, -105.1786, 39.888, 194.340},
          {"2026-12-21T17:30+11:00", -33.8688, 151.2093, 29.493, 260.157},
          {"2026-06-21 09:00+0200", -33.9249, 18.4241, 11.172, 51.656},
          {"1987-03-10T11:45:00.000Z", -54.8019, -68.303, 12.310, 79.789},
          {"2026-06-21T00:30+02", 69.6492, 18.9553, 3.349, 356.354},
          {"2050-09-01T15:10+05:45", 27.7172, 85.324, 41.948, 255.097},
      }));
  const auto sun = nlohmann::json::parse(Workplace().output_of(fmt::format(
                                             "ramify render twig.json -o a.png --stats - --set "
                                             "'light.time={}' --set light.latitude={} "
                                             "--set light.longitude={}",
                                             time, latitude, longitude)))
                       .at("sun");
  CHECK_THAT(sun.at("elevation").get<double>(), WithinAbs(elevation, 0.1));
  // A bearing runs clockwise from north, which is -Z; an azimuth runs the other way from +Z.
  CHECK_THAT(sun.at("azimuth").get<double>(), WithinAbs(180 - bearing, 0.1));
}

TEST_CASE("a time that is malformed, incomplete or given with angles is a located error") {
  const auto [keys, message] = GENERATE(table<std::string, std::string>({
      {R"("time": "2026-06-21T15:00", "latitude": 1, "longitude": 1)",
       "1:12: light.time: expected a date"},
      {R"("time": "2026-02-30T15:00Z", "latitude": 1, "longitude": 1)",
       "1:12: light.time: expected a date"},
      {R"("time": "2026-06-21T25:00Z", "latitude": 1, "longitude": 1)",
       "1:12: light.time: expected a date"},
      {R"("time": "noon", "latitude": 1, "longitude": 1)", "1:12: light.time: expected a date"},
      {R"("time": "2026-06-21T15:00Z", "latitude": 1)",
       "1:12: light.time: latitude, longitude and time"},
      {R"("longitude": 1)", "1:12: light.longitude: latitude, longitude and time"},
      {R"("time": "2026-06-21T15:00Z", "latitude": 1, "longitude": 1, "elevation": 27)",
       "1:12: light.time: a time and a place cannot be given with elevation"},
  }));
  const Workplace place;
  place.save("s.json", R"({"light": {)" + keys + R"(}, "objects": []})");
  const Outcome outcome = place.run("ramify check s.json");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(message));
}

/// Renders s.json twice, with two sets of flags, and returns what `ramify diff` says of the files.
std::string compared(const Workplace& place, const std::string& first, const std::string& second,
                     const std::string& extension = "png") {
  const Outcome outcome = place.run(fmt::format(
      "ramify render s.json --quiet {0} -o a.{2} && ramify render s.json --quiet {1} -o b.{2} && "
      "ramify diff a.{2} b.{2}",
      first, second, extension));
  return outcome.out + outcome.err;
}

TEST_CASE("an EXR file is scene-linear from version 2 on, while a PNG is the same in both") {
  const Workplace place;
  place.save(
      "s.json",
      R"({"image": {"width": 32, "height": 24}, "horizons": {"erosion": 0}, "objects": []})");
  CHECK(compared(place, "", "--set version=2") == "identical\n");
  const std::string first = compared(place, "", "--set image.tone=filmic", "exr");
  if (first.find("need the OpenImageIO module") != std::string::npos) return;
  CHECK(first == "identical\n");
  CHECK(compared(place, "--set version=2", "--set image.tone=linear", "exr") == "identical\n");
  CHECK(compared(place, "--set version=2", "", "exr") != "identical\n");
}

TEST_CASE("shift slides the frame, and roll turns the camera clockwise") {
  const Workplace place;
  // One unit is 8 pixels, so the square fills whole pixels.
  place.save("s.json", R"({"image": {"width": 32, "height": 32},
    "camera": {"projection": "orthographic", "position": [0, 0, 9], "look_at": [0, 0, 0], "view_height": 4},
    "objects": [{"type": "panel", "width": 1, "height": 1, "color": "black", "position": [1, 0, 0]}]})");
  CHECK(compared(place, "--set 'camera.shift=[0.25, 0.125]'",
                 "--set 'objects.0.position=[0, -0.5, 0]'") == "identical\n");
  CHECK(compared(place, "--set camera.roll=90", "--set 'objects.0.position=[0, 1, 0]'") ==
        "identical\n");
}

}  // namespace
}  // namespace ramify
