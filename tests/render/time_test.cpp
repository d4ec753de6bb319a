// Rendering animations: sequences, particle sprites and freedom from flicker.
#include <map>
#include <numeric>

#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

/// The same shot, with coarser trees and fewer particles, so that many frames cost little.
std::shared_ptr<const Shot> small_example(const std::string& name) {
  const std::map<std::string, std::vector<Override>> savings{
      {"wind",
       {{"objects.willow.genome.min_length", "0.3"}, {"objects.birch.genome.min_length", "0.3"}}},
      {"falling_petals",
       {{"objects.cherry.genome.min_length", "0.3"}, {"objects.petals.births.mean", "5"}}},
      {"snowfall", {{"objects.wood.count", "3"}, {"objects.far.births.mean", "50"}}},
      {"smoke", {{"objects.wood.count", "3"}, {"objects.smoke.births.mean", "30"}}},
      {"wall_of_fire", {{"objects.planet.craters", "30"}}}};
  std::vector<Override> edits{
      {"image.width", "48"}, {"image.height", "45"}, {"image.quality", "draft"}};
  if (const auto found = savings.find(name); found != savings.end()) {
    edits.insert(edits.end(), found->second.begin(), found->second.end());
  }
  return load_shot(RAMIFY_SOURCE_DIR "/scenes/" + name + ".json", edits);
}

const RenderOptions in_floats{.sample_type = SampleType::float32};

std::string frame_digest(const Shot& shot, int frame) {
  return pixel_digest(render(shot.scene_at(frame), in_floats).image);
}

TEST_CASE("a frame of each example scene has the same pixels alone as in a sequence") {
  const char* name = GENERATE("growth", "metamorphosis", "wind", "mobile", "falling_petals",
                              "snowfall", "smoke", "wall_of_fire");
  INFO(name);
  const auto shot = small_example(name);
  SequenceRenderer sequence;
  const std::string before = pixel_digest(sequence.render(shot->scene_at(16), in_floats).image);
  const std::string after = pixel_digest(sequence.render(shot->scene_at(17), in_floats).image);
  CHECK(after == frame_digest(*shot, 17));
  CHECK(after != before);
}

TEST_CASE("frame 48 of the looping wind scene is identical to frame 0") {
  const auto shot = small_example("wind");
  CHECK(frame_digest(*shot, 48) == frame_digest(*shot, 0));
}

TEST_CASE("a sequence reuses the parts that no track changes, with identical pixels") {
  const auto [path, from, to, keeps_objects] =
      GENERATE(table<std::string, std::string, std::string, bool>({
          {"light.azimuth", "0", "60", true},
          {"camera.azimuth", "0", "60", true},
          {"wind.speed", "8", "0", true},
          {"ground.relief", "0", "1", false},
          {"objects.0.scale", "1", "2", false},
      }));
  INFO(path);
  const auto shot = parse_shot(
      R"({"image": {"width": 48, "height": 45, "quality": "draft"}, "sky": {"clouds": false},
          "objects": [{"type": "tree", "genome": {"extends": "apple", "min_length": 0.4}}],
          "animation": {"tracks": [{"path": ")" +
      path + R"(", "keys": [{"frame": 1, "value": )" + from + R"(}, {"frame": 2, "value": )" + to +
      "}]}]}}");
  SequenceRenderer sequence;
  CHECK(sequence.render(shot->scene_at(1)).stats.kept.empty());
  const RenderResult second = sequence.render(shot->scene_at(2), in_floats);
  CHECK(std::ranges::count(second.stats.kept, "objects") == (keeps_objects ? 1 : 0));
  CHECK(pixel_digest(second.image) == frame_digest(*shot, 2));
}

/// Particles that are born at the origin in frame 0, at 10 pixels a metre, in frame 1.
Image sprites(const std::string& system, const std::vector<Override>& overrides = {}) {
  return picture_of(
      R"({"image": {"width": 96, "height": 64, "background": "transparent"},
          "camera": {"projection": "orthographic", "view_height": 6.4, "position": [0.03, 0.01, 9],
                     "look_at": [0.03, 0.01, 0]},
          "animation": {"fps": 1, "shutter": 1},
          "objects": [{"type": "particles", "births": {"mean": 1, "start": 0, "end": 0},
                       "lifetime": 9, "spread": 0, "direction": [2, 1, 0], )" +
          system + "}]}",
      overrides);
}

TEST_CASE("a disk covers its area whatever its size, and blur spreads that without losing any") {
  const double size = GENERATE(0.03, 0.2, 1.5);
  const int speed = GENERATE(0, 2);
  INFO(size << " at " << speed);
  const Image image = sprites(R"("opacity": 0.5, "size": )" + std::to_string(size) +
                              R"(, "speed": )" + std::to_string(speed));
  CHECK_THAT(mean_alpha(image) * 96 * 64, WithinRel(0.5 * pi * std::pow(5 * size, 2), 0.06));
  int width = 0;
  for (int x = 0; x < image.width(); ++x) width += brightness(image, {x, 0, x + 1, 64}) > 0 ? 1 : 0;
  CHECK_THAT(width, WithinAbs(10 * size + 10 * speed * 2 / std::sqrt(5), 4));
}

TEST_CASE("light adds up and hides nothing, while matter hides what is behind it") {
  const auto middle = [](const char* draw, const char* count) {
    return color_at(sprites(R"("size": 2, "speed": 0, "color": "red", "opacity": 0.1)",
                            {{"image.background", "blue"},
                             {"image.tone", "linear"},
                             {"objects.0.draw", draw},
                             {"objects.0.births.mean", count}}),
                    48, 32);
  };
  CHECK_THAT(middle("light", "1").x, WithinAbs(0.1, 0.002));
  CHECK_THAT(middle("light", "4").x, WithinAbs(0.4, 0.008));
  CHECK_THAT(middle("light", "4").z, WithinAbs(1, 0.002));
  CHECK_THAT(middle("matter", "4").z, WithinAbs(std::pow(0.9, 4), 0.01));
}

/// The root mean square change from each frame to the next, as a camera slowly zooms on a tree.
std::vector<double> changes(const std::string& genome, double height, double last_height,
                            int frames, const char* quality) {
  const auto shot = parse_shot(
      R"({"image": {"width": 64, "height": 64, "background": "white"}, "light": {"shadows": false},
          "camera": {"projection": "orthographic", "position": [0, 2, 30], "look_at": [0, 2, 0]},
          "objects": [{"type": "tree", "genome": )" +
          genome + R"(}],
          "animation": {"tracks": [{"path": "camera.view_height", "curve": "linear", "keys": [
            {"frame": 0, "value": )" +
          std::to_string(height) + R"(}, {"frame": )" + std::to_string(frames) + R"(, "value": )" +
          std::to_string(last_height) + "}]}]}}",
      "scene.json", {{"image.quality", quality}});
  SequenceRenderer sequence;
  std::vector<double> found(frames);
  Image before = sequence.render(shot->scene_at(0), in_floats).image;
  for (int frame = 0; frame < frames; ++frame) {
    Image after = sequence.render(shot->scene_at(frame + 1), in_floats).image;
    double sum = 0;
    for (int y = 0; y < 64; ++y) {
      for (int x = 0; x < 64; ++x)
        sum += square(luminance(color_at(after, x, y) - color_at(before, x, y)));
    }
    found[frame] = std::sqrt(sum) / 64;
    before = std::move(after);
  }
  return found;
}

TEST_CASE("under a slow camera, twigs and bark change little more than at the best quality") {
  const auto [genome, height] = GENERATE(table<std::string, double>({
      {R"({"extends": "oak", "foliage": "none", "min_length": 0.2})", 20},
      {R"({"extends": "oak", "foliage": "none", "min_length": 2})", 1.5},
  }));
  const auto total = [](const std::vector<double>& all) {
    return std::accumulate(all.begin(), all.end(), 0.0);
  };
  CHECK(total(changes(genome, height, height * 0.98, 5, "normal")) <
        1.3 * total(changes(genome, height, height * 0.98, 5, "best")));
}

TEST_CASE("a slow shot with shadows, shafts, blur and flare does not flicker") {
  const auto shot = parse_shot(R"({
    "image": {"width": 64, "height": 64}, "light": {"elevation": 14, "azimuth": 172},
    "camera": {"position": [0, 1.5, 9], "look_at": [0, 2.2, 0], "f_stop": 0.2, "focus": 4},
    "sky": {"mist": {"density": 3}},
    "objects": [{"type": "tree", "genome": {"extends": "apple", "min_length": 0.3}}],
    "animation": {"tracks": [{"path": "camera.position", "curve": "linear", "keys": [
      {"frame": 0, "value": [0, 1.5, 9]}, {"frame": 12, "value": [0.03, 1.5, 8.95]}]}]}})",
                               "scene.json", {});
  SequenceRenderer sequence;
  std::vector<float> means;
  for (int frame = 0; frame <= 12; ++frame) {
    const Image image = sequence.render(shot->scene_at(frame), in_floats).image;
    means.push_back(brightness(image, whole(image)));
  }
  // Flicker is a frame that is out of line with its neighbours. It starts to show at about 1%.
  for (std::size_t frame = 1; frame + 1 < means.size(); ++frame)
    CHECK_THAT(means[frame], WithinRel((means[frame - 1] + means[frame + 1]) / 2, 0.01F));
}

TEST_CASE("as leaves go from splats to cards, no frame changes much more than its neighbours") {
  const std::vector<double> found =
      changes(R"({"extends": "apple", "min_length": 0.15})", 2.4, 0.9, 100, "normal");
  for (std::size_t frame = 1; frame + 1 < found.size(); ++frame) {
    CHECK(found[frame] < 0.75 * (found[frame - 1] + found[frame + 1]));
  }
}

}  // namespace
}  // namespace ramify
