// Whole renders: shipped scenes, transparency, levels of detail and framing.
#include <filesystem>

#include "render/camera/framing.hpp"
#include "scene/build_world.hpp"
#include "scene/genomes/species.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {
namespace {

std::int64_t segments_in(const std::string& name) {
  const Scene scene = load_scene(RAMIFY_SOURCE_DIR "/scenes/" + name);
  return PlantInstances(world_of(scene, land_of(scene))).count_segments();
}

TEST_CASE("figure_1.json and the benchmark scenes have the segments that their recursions give") {
  CHECK(segments_in("figure_1.json") == 24'466);
  CHECK(segments_in("bench_shaded.json") == 1'710'127);
  CHECK(segments_in("bench_vectors.json") == 1'048'575);
}

TEST_CASE("every shipped scene loads and grows") {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(RAMIFY_SOURCE_DIR "/scenes")) {
    if (entry.path().extension() != ".json") continue;
    INFO(entry.path());
    CHECK_NOTHROW(check_without_drawing(load_scene(entry.path())));
    ++count;
  }
  CHECK(count > 0);
}

TEST_CASE("flat artwork keeps exactly the colours typed") {
  const Image image =
      render(parse_scene(R"({"image": {"width": 64, "height": 64, "background": "#80b3ff"},
    "objects": [{"type": "binary_tree", "depth": 1, "width": 0.5, "color": "#c8102e"}]})"))
          .image;
  CHECK(color_at(image, 1, 1) * 255.0F == Color{0x80, 0xb3, 0xff});
  CHECK(color_at(image, 32, 32) * 255.0F == Color{0xc8, 0x10, 0x2e});
}

TEST_CASE("a transparent picture laid over a colour is the picture with that background") {
  const std::string tree = R"({"image": {"width": 90, "height": 90, "background": "transparent"},
    "objects": [{"type": "tree", "genome": {"extends": "birch", "min_length": 0.3}}]})";
  const Image cut_out = picture_of(tree);
  const Image backed = picture_of(tree, {{"image.background", "#4080c0"}});
  float worst = 0;
  for (int pixel = 0; pixel < 90 * 90; ++pixel) {
    const int x = pixel % 90;
    const int y = pixel / 90;
    const Color laid = color_at(cut_out, x, y) + srgb(0x4080c0) * (1 - cut_out.sample(x, y, 3));
    worst = std::max(worst, glm::distance(laid, color_at(backed, x, y)));
  }
  CHECK(worst < 1e-5F);
  CHECK(cut_out.sample(0, 0, 3) == 0);
  CHECK(mean_alpha(cut_out) > 0.01);
}

TEST_CASE("a limb has the same width and colour as a tube and as a vector") {
  const std::string azimuth = GENERATE("0", "-60", "100", "170");
  const auto limb = [&azimuth](const char* style) {
    // Three pixels wide, where one gives way to the other.
    return picture_of(R"({"image": {"width": 200, "height": 200, "background": "transparent"},
      "camera": {"projection": "orthographic", "view_height": 2}, "light": {"shadows": false},
      "objects": [{"type": "tree", "genome": {"length": 0.2, "radius": 0.015, "min_length": 0.1,
        "branches": 0, "stem_ratio": 0.92, "taper": 1, "stem_bend": 25, "twist": 70}}]})",
                      {{"objects.0.style", style}, {"light.azimuth", azimuth}});
  };
  const Image tube = limb("tubes");
  const Image vector = limb("vectors");
  CHECK_THAT(mean_alpha(vector), WithinRel(mean_alpha(tube), 0.07));
  CHECK_THAT(brightness(vector, whole(vector)) / mean_alpha(vector),
             WithinRel(brightness(tube, whole(tube)) / mean_alpha(tube), 0.15));
}

TEST_CASE("a far crown neither thins nor changes colour") {
  const std::string species = GENERATE("cherry", "birch", "pine");
  const auto at_size = [&species](const char* side) {
    return picture_of(
        R"({"image": {"background": "transparent"}, "objects": [{"type": "tree"}]})",
        {{"objects.0.genome", species}, {"image.width", side}, {"image.height", side}});
  };
  INFO(species);
  const Image near = at_size("640");
  const Image far = at_size("128");
  CHECK_THAT(mean_alpha(far), WithinRel(mean_alpha(near), 0.15));
  const Color near_color = mean_color(near, whole(near)) / to_float(mean_alpha(near));
  const Color far_color = mean_color(far, whole(far)) / to_float(mean_alpha(far));
  CHECK(glm::distance(far_color, near_color) < 0.15F * glm::length(near_color));
}

TEST_CASE("a depth cue fades the far side of a plant toward the background") {
  const auto strength = [](const char* azimuth) {
    const Image image =
        picture_of(R"({"image": {"width": 100, "height": 100, "background": "white"},
      "camera": {"projection": "orthographic"},
      "objects": [{"type": "tree", "style": "vectors", "depth_cue": {"amount": 1},
                   "genome": {"lean": 60, "branches": 0, "taper": 1, "bark": "black"}}]})",
                   {{"camera.azimuth", azimuth}});
    return brightness(image, {0, 0, 100, 50}) - brightness(image, {0, 50, 100, 100});
  };
  // From -X it leans away, so its top is the paler half.
  CHECK(strength("-90") > 0.005F);
  CHECK(strength("90") < -0.005F);
}

TEST_CASE("automatic framing shows the whole of every species, and fills the picture") {
  const std::string projection = GENERATE("perspective", "orthographic");
  for (const SpeciesFile& species : built_in_species()) {
    INFO(species.name << ", " << projection);
    const Scene scene = parse_scene(
        R"({"image": {"width": 300, "height": 200}, "objects": [{"type": "tree"}]})", "scene.json",
        {{"objects.0.genome", std::string(species.name)}, {"camera.projection", projection}});
    const Land land = land_of(scene);
    SceneGeometry geometry(scene, land);
    const World& world = geometry.world;
    const PlantInstances& vegetation = geometry.vegetation;
    const View view = frame_scene(scene, land, subject_of(scene, land, geometry, {})).view;
    Box seen;
    for (const PlantInstance& instance : world.instances) {
      vegetation.prototype_of(instance).for_each_segment(instance, [&](const LimbSegment& segment) {
        for (const Vec3& point : {segment.shoot.start, segment.next.start}) {
          seen.add({view.project(point).x / 300, view.project(point).y / 200, 0});
        }
      });
    }
    CHECK(std::min(seen.min.x, seen.min.y) > 0);
    CHECK(std::max(seen.max.x, seen.max.y) < 1);
    CHECK(std::max(seen.size().x, seen.size().y) > 0.6F);
    CHECK(view.eye.y > land.height({view.eye.x, view.eye.z}));
  }
}

TEST_CASE("degenerate scenes render, and every pixel is a number") {
  const Override change = GENERATE(
      Override{"objects", "[]"}, Override{"image", R"({"width": 1, "height": 1})"},
      Override{"camera", R"({"position": [0, 0.5, 0], "look_at": [0, 0.5, -1]})"},
      Override{"camera", R"({"position": [0, 20, 0], "look_at": [0, 0, 0]})"},
      Override{"camera", R"({"position": [0, -5, 9], "fov": 150})"},
      Override{"camera", R"({"projection": "orthographic", "elevation": 0})"},
      Override{"light", R"({"elevation": 90, "softness": 0})"}, Override{"light.elevation", "0"},
      Override{"objects.0.genome.length", "1e-6"},
      Override{"objects.0.genome", R"({"length": 1e6})"},
      Override{"objects.0.genome.radius", "1e-6"}, Override{"objects.0.genome.stem_bend", "180"},
      Override{"objects.0.position", "[1e6, 0, -1e6]"}, Override{"water.level", "3"});
  INFO(change.path << " = " << change.value);
  const Image image = picture_of(R"({"image": {"width": 40, "height": 30},
    "objects": [{"type": "tree", "genome": {"foliage": "leaves"}}]})",
                                 {change});
  const float light = brightness(image, whole(image));
  CHECK(light > 0);
  CHECK(light < 1);
}

TEST_CASE("a flat polygon under an open sky has no dark spots") {
  const Image image = picture_of(R"({"image": {"width": 64, "height": 64, "background": "white"},
      "camera": {"projection": "orthographic", "elevation": 0, "margin": 0},
      "light": {"overcast": 1},
      "objects": [{"type": "lsystem", "axiom": "{f-f-f-f}", "angle": 90, "rules": [], "step": 2,
                   "palette": ["#8899aa"], "foliage": "none"}]})");
  for (int y = 12; y < 52; ++y) {
    for (int x = 12; x < 52; ++x) {
      const float around = brightness(image, {x - 3, y - 3, x + 4, y + 4});
      // A contrast of 1% is about the least that the eye can see.
      REQUIRE_THAT(luminance(color_at(image, x, y)), WithinRel(around, 0.01F));
    }
  }
}

}  // namespace
}  // namespace ramify
