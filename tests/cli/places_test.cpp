// Paths, rows, hedges, rocks, woods and water, measured on the program's own pictures and files.
#include "image/files/read.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

/// Renders a scene of version 2 that has these keys.
Image picture_with(const std::string& keys, const std::string& flags) {
  const Workplace place;
  place.save("place.json", R"({"version": 2, )" + keys + "}");
  const ScratchFolder folder;
  (void)place.output_of("ramify render place.json " + flags + " -o " + (folder / "a.png").string());
  return read_image(folder / "a.png");
}

/// A view from straight above, 20 m across.
const std::string from_above =
    R"("camera": {"projection": "orthographic", "look_at": [0, 0, 0], "elevation": 90, "view_height": 20},
  "light": {"shadows": false}, )";

/// Returns the lengths of the runs of pixels that `holds` is true of, along a row.
template <class Holds>
std::vector<int> runs_in(const Image& image, int y, const Holds& holds) {
  std::vector<int> runs;
  for (int x = 0; x < image.width(); ++x) {
    if (!holds(x, y)) continue;
    if (x == 0 || !holds(x - 1, y)) runs.push_back(0);
    ++runs.back();
  }
  return runs;
}

TEST_CASE("from above, a path has its width, however ragged its edge") {
  const std::string raggedness = GENERATE("0", "1");
  const Image image =
      picture_with(from_above + R"("objects": [], "ground": {"cover": "lawn", "areas": [
    {"path": [[0, -20], [0, 20]], "width": 3, "cover": "sand", "raggedness": )" +
                       raggedness + "}]}",
                   "--size 200x200");
  int sandy = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x)
      sandy += image.sample(x, y, 0) > image.sample(x, y, 1) ? 1 : 0;
  }
  // An edge may be a pixel out. A ragged one wanders by 3 pixels, in about 7 bends, so its mean is
  // within another.
  CHECK_THAT(sandy / 200.0, WithinAbs(30, raggedness == "0" ? 2 : 4));
}

TEST_CASE("from above, a row has its count, and further rows are to its right") {
  const Image image =
      picture_with(from_above + R"("image": {"background": "transparent"}, "objects": [
    {"type": "row", "path": [[-9, 0], [9, 0]], "spacing": 3, "rows": 2, "row_spacing": 5,
     "plants": [{"type": "tree", "genome": "boxwood"}]}])",
                   "--size 200x200");
  const auto bushes_at = [&image](int y) {
    return runs_in(image, y,
                   [&](int x, int row) {
                     return image.sample(x, row, 3) + image.sample(std::min(x + 1, 199), row, 3) >
                            0;
                   })
        .size();
  };
  CHECK(bushes_at(100) == 7);
  CHECK(bushes_at(150) == 7);
  CHECK(bushes_at(50) == 0);
}

TEST_CASE("a crop has the height of its own area, and leaves the meadow beside it alone") {
  const float height = GENERATE(0.6F, 1.2F);
  const Image image = picture_with(
      R"("image": {"background": "transparent"}, "objects": [], "horizons": false,
    "camera": {"projection": "orthographic", "position": [0, 1, 20], "look_at": [0, 1, 0], "view_height": 2},
    "ground": {"relief": 0, "hills": {"height": 0}, "woods": 0, "grass": {"height": 0.1}, "areas": [
      {"polygon": [[-3, 19], [-0.5, 19], [-0.5, -200], [-3, -200]], "cover": "meadow", "furrows": 0.15,
       "raggedness": 0, "grass_height": )" +
          std::to_string(height) + "}]}",
      "--size 400x200");
  const auto top_at = [&image](int left) {
    const auto cover_of = [&](int y) {
      float sum = 0;
      for (int x = left; x < left + 100; ++x) sum += image.sample(x, y, 3);
      return sum / 100;
    };
    int y = 0;
    while (y < 199 && cover_of(y) < 0.5F) ++y;
    return (200 - y) / 100.0;
  };
  // The stems vary by 9% about their tuft's height, and the tufts by about as much again.
  CHECK_THAT(top_at(20), WithinAbs(height, 0.2 * height));
  // The meadow's tallest stems, those in seed, are about twice its mean height.
  CHECK(top_at(280) < 0.3);
}

TEST_CASE("a hedge has its height and its width, and is too dense to see through") {
  const std::string species = GENERATE("beech", "boxwood", "cypress");
  const Image image =
      picture_with(R"("image": {"background": "transparent"}, "light": {"shadows": false},
    "camera": {"projection": "orthographic", "position": [0, 1.5, 20], "look_at": [0, 1.5, 0], "view_height": 3},
    "objects": [{"type": "hedge", "path": [[0, 1], [0, -1]], "height": 2, "width": 1, "raggedness": 0, "genome": ")" +
                       species + R"("}])",
                   "--size 150x150 --quality best");
  const auto is_solid = [&image](int x, int y) { return image.sample(x, y, 3) > 0.5F; };
  int top = 0;
  while (top < 149 && !is_solid(75, top)) ++top;
  const std::vector<int> runs = runs_in(image, 100, is_solid);
  INFO(species);
  REQUIRE_FALSE(runs.empty());
  // The tolerance is a leaf's length, which is up to 10 cm or 5 pixels.
  CHECK_THAT(150.0 - top, WithinAbs(100, 5));
  CHECK_THAT(1.0 * std::ranges::max(runs), WithinAbs(50, 5));
}

TEST_CASE("no scattered plant stands on a path or its verges, or outside its polygon") {
  const std::string width = GENERATE(R"("width": 4)", R"("width": 1, "verge": 1.5)");
  const Image image =
      picture_with(from_above + R"("ground": {"cover": "sand", "color": "#808080", "areas": [
      {"path": [[0, -20], [0, 20]], )" +
                       width + R"(, "cover": "sand", "color": "#808080"}]},
    "objects": [{"type": "scatter", "polygon": [[-9, -9], [9, -9], [9, 9]], "count": 300,
                 "plants": [{"type": "rock", "size": 0.4, "color": "red", "lichen": 0, "moss": 0}]}])",
                   "--size 200x200");
  const auto red_in = [&image](const PixelRect& area) {
    int count = 0;
    for (int y = area.top; y < area.bottom; ++y) {
      for (int x = area.left; x < area.right; ++x)
        count += image.sample(x, y, 0) > 2 * image.sample(x, y, 1) ? 1 : 0;
    }
    return count;
  };
  CHECK(red_in({130, 10, 190, 100}) > 100);
  CHECK(red_in({80, 0, 120, 200}) == 0);
  CHECK(red_in({0, 110, 100, 200}) == 0);
}

TEST_CASE("rocks, rows and hedges are exported, and have mattes, under their names") {
  const Workplace place;
  place.save("a.json", R"({"version": 2, "image": {"width": 48, "height": 32}, "objects": [
    {"type": "rock", "name": "boulder"},
    {"type": "row", "name": "border", "path": [[2, 0], [4, 0]], "spacing": 2, "plants": [{"type": "rock"}]},
    {"type": "hedge", "name": "privet", "genome": "beech", "path": [[-3, 0], [-2, 0]], "height": 0.6}]})");
  (void)place.output_of(
      "ramify export a.json -o a.obj --detail low && ramify render a.json -o a.exr --passes all");
  for (const char* part : {"boulder.rock", "border.rock", "privet.foliage"})
    CHECK_THAT(place.contents("a.mtl"), ContainsSubstring(part));
  for (const char* name : {"\"boulder\"", "\"border\"", "\"privet\""})
    CHECK(place.contents("a.exr").find(name) != std::string::npos);
}

TEST_CASE("a rock that is smaller than the rounding of its position is drawn without harm") {
  const Image image = picture_with(
      R"("ground": {"areas": [{"path": [[0, 9], [0, -9]], "width": 10000, "depth": 1000}]},
    "objects": [{"type": "rock", "size": 0.001, "wear": 1, "flatness": 0.95, "sunk": 0.95}])",
      "--size 64x48");
  CHECK(brightness(image, whole(image)) > 0);
}

TEST_CASE("a bad outline gets a located error") {
  const auto [keys, path, words] = GENERATE(table<std::string, std::string, std::string>(
      {{R"("objects": [], "ground": {"areas": [{"path": [[0, 0]]}]})", "ground.areas.0.path", "2"},
       {R"("objects": [], "ground": {"areas": [{"width": 2}]})", "ground.areas.0",
        "needs a path or a polygon"},
       {R"("objects": [{"type": "hedge", "path": [[1, 1], [1, 1]]}])", "path", "no length"},
       {R"("objects": [{"type": "scatter", "polygon": [[0, 0], [9, 9], [9, 0], [0, 9]], "plants": [{"type": "rock"}]}])",
        "polygon", "crosses itself"},
       {R"("objects": [], "ground": {"areas": [{"polygon": [[0, 0], [1, 1], [2, 2]]}]})", "polygon",
        "no area"},
       {R"("objects": [{"type": "row", "path": [[0, 0], [999999, 0]], "spacing": 1, "plants": [{"type": "rock"}]}])",
        "spacing", "1000000 plants"}}));
  const Workplace place;
  place.save("bad.json", "{" + keys + "}");
  const Outcome outcome = place.run("ramify render bad.json");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("bad.json:1:") && ContainsSubstring(path) &&
                              ContainsSubstring(words));
}

TEST_CASE("distant woods break the skyline of a level plain") {
  const auto above_horizon = [](const std::string& woods) {
    const Image image =
        picture_with(R"("objects": [], "horizons": false, "sky": {"clouds": false, "haze": 0},
      "camera": {"position": [0, 2, 0], "look_at": [0, 2, -9], "fov": 8},
      "ground": {"relief": 0, "hills": {"height": 0}, "grass": false, "woods": )" +
                         woods + "}",
                     "--size 96x64");
    return brightness(image, {0, 24, 96, 30});
  };
  CHECK(above_horizon("1") < above_horizon("0") / 2);
}

/// A sandy sea floor 3 m deep, with an island in it.
const std::string sea = R"("objects": [], "horizons": false, "sky": {"clouds": false, "haze": 0},
  "camera": {"position": [0, 5, 40], "look_at": [0, 5, 0]},
  "ground": {"cover": "sand", "relief": 0, "hills": {"height": 0}, "mounds": [{"center": [0, 0, 30], "radius": 12, "height": 2.9}]},
  "water": {"level": 3, "ripple": 1})";

TEST_CASE("a choppy sea has a horizon, and its shallows show the bed") {
  const Image image = picture_with(sea, "--size 96x96");
  CHECK(brightness(image, {0, 50, 96, 54}) < 0.7F * brightness(image, {0, 42, 96, 46}));
  const Image opaque = picture_with(sea, "--size 96x96 --set water.clarity=0");
  CHECK(mean_color(image, {30, 74, 66, 90}).r > 2 * mean_color(opaque, {30, 74, 66, 90}).r);
}

TEST_CASE("waves move with time, and clouds with the wind") {
  const auto differ = [](const std::string& flags) {
    const Workplace place;
    place.save("sea.json", R"({"animation": {"frames": "1-200"}, )" + sea + "}");
    (void)place.output_of("ramify render sea.json --size 48x48 --frames 1,200 -o 'f{frame}.png' " +
                          flags);
    return place.run("ramify diff f*1.png f*200.png").status == 1;
  };
  CHECK(differ(""));
  CHECK_FALSE(differ("--set water=false --set ground=false --set sky.clouds=true"));
  CHECK(differ("--set water=false --set ground=false --set sky.clouds=true --set wind.speed=8"));
}

}  // namespace
}  // namespace ramify
