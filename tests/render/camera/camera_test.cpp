// An automatic camera shows its whole subject.
#include "render/prepared_scene.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace ramify {
namespace {

Scene oak_seen_by(const std::string& camera) {
  return parse_scene(R"({"image": {"width": 64, "height": 60}, "camera": )" + camera +
                     R"(, "objects": [{"type": "tree", "name": "oak",
                                       "genome": {"extends": "oak", "min_length": 0.5}}]})");
}

View view_of(const Scene& scene) {
  PreparedScene prepared;
  prepared.set(scene);
  return prepared.framing.view;
}

TEST_CASE("a camera that looks straight down keeps its azimuth") {
  const std::string azimuth = GENERATE("0", "90", "-135");
  const auto right_at = [&azimuth](const std::string& elevation) {
    return view_of(
               oak_seen_by(R"({"azimuth": )" + azimuth + R"(, "elevation": )" + elevation + "}"))
        .right;
  };
  CHECK(glm::distance(right_at("90"), right_at("89.9")) < 1e-3F);
}

TEST_CASE("an automatic camera has the whole tree in its frame, with no land in the way") {
  const std::string camera = GENERATE(R"({"fov": 1})", R"({"fov": 4, "azimuth": 120})",
                                      R"({"elevation": -30})", R"({"elevation": -80, "fov": 70})");
  INFO(camera);
  PreparedScene prepared;
  prepared.set(oak_seen_by(camera));
  const View& view = prepared.framing.view;
  CHECK_FALSE(prepared.framing.misses_subject);

  const PlantInstance& oak = prepared.geometry->world.instances.at(0);
  prepared.geometry->vegetation.prototype_of(oak).for_each_segment(
      oak, [&](const LimbSegment& segment) {
        const auto place = view.project(segment.shoot.start);
        REQUIRE((place.x >= 0 && place.x <= 64 && place.y >= 0 && place.y <= 60));
      });
  const Vec3 trunk = oak.position + world_up;
  for (int step = 0; step < 200; ++step) {
    const Vec3 point = blend(view.eye, trunk, to_float(step) / 200);
    REQUIRE(point.y > prepared.land->height({point.x, point.z}));
  }
}

TEST_CASE("ground fills the frame of an orthographic view from above") {
  const Scene scene =
      oak_seen_by(R"({"projection": "orthographic", "elevation": 30, "view_height": 100})");
  const Image image = render(scene, {.sample_type = SampleType::float32}).image;
  for (int y = 0; y < image.height(); ++y) {
    const Color row = mean_color(image, {0, y, image.width(), y + 1});
    REQUIRE(row.g > 1.5F * row.b);
  }
}

TEST_CASE("a plant that bends in a strong wind stays in the frame") {
  const auto shot = parse_shot(
      R"({"image": {"width": 64, "height": 60, "background": "transparent"}, "wind": {"speed": 15},
          "animation": {"frames": "1-48"}, "objects": [{"type": "tree", "genome": "bamboo"}]})",
      "scene.json");
  SequenceRenderer renderer;
  for (int frame = 1; frame <= 48; frame += 8) {
    const Image image = renderer.render(shot->scene_at(frame)).image;
    for (int y = 0; y < image.height(); ++y) {
      REQUIRE(image.sample(0, y, 3) + image.sample(image.width() - 1, y, 3) == 0);
    }
  }
}

}  // namespace
}  // namespace ramify
