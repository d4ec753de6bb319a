// The editor's pictures, and the gestures that are made over them.
#include "design/viewer.hpp"

#include "design/camera_moves.hpp"
#include "design/keying.hpp"
#include "design/placing.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

const std::string rock_on_a_hill = R"({
  "version": 2, "image": {"width": 96, "height": 64, "quality": "draft"},
  "sky": {"clouds": false}, "horizons": false,
  "ground": {"grass": false, "mounds": [{"center": [0, 0, 10], "radius": 30, "height": 2}]},
  "camera": {"position": [0, 6, 14], "look_at": [0, 0, 0], "above_ground": true},
  "objects": [{"type": "rock", "size": 2}]})";

/// A document with its layout, as a request to the editor has them.
struct Composition {
  explicit Composition(const std::string& text)
      : document(text, "scene.json"), layout(Viewer().lay_out(document.scene())) {}

  [[nodiscard]] Composition edited() const { return Composition(document.edited_text()); }
  [[nodiscard]] Vec2 place_of(const Vec3& point) const {
    return layout.place_of(point).value_or(Vec2{-1});
  }
  [[nodiscard]] Vec3 anchor() const {
    return footprint_of(document.scene(), layout, "objects.0").anchor.value_or(Handle()).point;
  }

  SceneDocument document;
  Layout layout;
};

/// Lengths are written to within half a pixel, so a move may miss by that on each of three axes.
constexpr float one_pixel = 1.0F / 64;

TEST_CASE("after any edit, what a viewer has kept gives the pixels of a fresh render") {
  const std::vector<std::pair<const char*, const char*>> edits{
      {"light.azimuth", "70"},
      {"objects.1.genome.twist", "40"},
      {"wind.speed", "9"},
      {"wind.speed", "0"},
      {"sky.mist.density", "4"},
      {"camera.position", "[3, 2, 12]"},
      {"ground.relief", "1"},
      {"season", R"("winter")"},
      {"version", "1"},
      {"camera", "{}"},
      {"image.height", "48"},
      {"animation.tracks",
       R"([{"path": "objects.1.scale", "keys": [{"frame": 1, "value": 1}, {"frame": 9, "value": 2}]}])"},
      {"animation.tracks.0.keys.1.value", "3"},
      {"objects.1.position", "[4, 0, 0]"}};
  std::string text = rock_on_a_hill;
  text.insert(text.rfind(']'), R"(, {"type": "tree", "genome": {"min_length": 0.5}})");
  Viewer viewer;
  for (const auto& [path, value] : edits) {
    INFO(path);
    SceneDocument document(text, "scene.json");
    set_value(document, path, document.parse_value(value));
    text = document.edited_text();
    const Scene scene = document.edited_scene();
    // A picture that is abandoned before its shadows must not pass on those of the last.
    CHECK_THROWS(viewer.picture(scene, [](double /*done*/) { throw std::runtime_error("stop"); }));
    CHECK(pixel_digest(viewer.picture(scene)) == pixel_digest(render(scene).image));
  }
}

TEST_CASE("an edit of the sun keeps the land and the objects") {
  SceneDocument document(rock_on_a_hill, "scene.json");
  SequenceRenderer renderer;
  renderer.render(document.scene());
  set_value(document, "light.elevation", number_json(12));
  CHECK(renderer.render(document.edited_scene()).stats.kept ==
        std::vector<std::string>{"land", "objects", "terrain", "grass"});
}

TEST_CASE("a draft knows what shows at each place, and how far away it is") {
  const Composition scene(rock_on_a_hill);
  const ObjectMap map = Viewer().draft(scene.document.scene()).map;
  CHECK(map.aimed_at({0.5F, 0.48F}).object == 0);
  const Vec2 place{0.2F, 0.8F};
  CHECK(map.aimed_at(place).object == ground_object);
  // The map's depth is that of the middle of a pixel, where the ground is about 0.4 m deep.
  CHECK(std::abs(map.aimed_at(place).depth -
                 scene.layout.framing.view.depth_of(
                     scene.layout.ground_at(place, 100).value_or(Vec3{}))) < 0.4F);
}

TEST_CASE("a dragged thing stays on the ground, under the pointer") {
  Composition scene(rock_on_a_hill);
  const Vec2 by{0.25F, 0.2F};
  move_thing(scene.document, scene.layout, "objects.0", scene.anchor() + world_up, by);
  const Composition moved = scene.edited();
  CHECK(glm::distance(moved.place_of(moved.anchor()), scene.place_of(scene.anchor()) + by) <
        one_pixel);
  CHECK(moved.anchor().y == moved.layout.land->height({moved.anchor().x, moved.anchor().z}));
}

TEST_CASE("a thing that is dragged into the sky goes only so far") {
  Composition scene(rock_on_a_hill);
  move_thing(scene.document, scene.layout, "objects.0", scene.anchor(), {0, -3});
  CHECK(glm::length(scene.edited().anchor()) < 20 * scene.layout.framing.focus);
}

TEST_CASE("a pan carries the picture with the pointer, and an orbit turns round the target") {
  Composition scene(rock_on_a_hill);
  Composition orbiting(rock_on_a_hill);
  const Vec3 target = scene.anchor();
  pan_camera(scene.document, scene.layout, {0.3F, 0.1F});
  CHECK(glm::distance(scene.edited().place_of(target), Vec2{0.8F, 0.6F}) < one_pixel);

  orbit_camera(orbiting.document, orbiting.layout, {90, 0});
  const Vec3 before = orbiting.layout.framing.view.eye;
  // The camera's position is written to a tenth of a metre.
  CHECK(glm::distance(orbiting.edited().layout.framing.view.eye, Vec3{before.z, before.y, 0}) <
        0.1F);
}

TEST_CASE("fixing an automatic camera leaves the picture where it was") {
  const char* camera =
      GENERATE("{}", R"({"azimuth": 40, "elevation": 90})", R"({"projection": "orthographic"})");
  Composition scene(std::string(R"({"objects": [{"type": "rock"}], "camera": )") + camera + "}");
  fix_camera(scene.document, scene.layout);
  const Composition fixed = scene.edited();
  REQUIRE(fixed.document.scene().camera.position);
  for (const Vec3& point : {Vec3{0.5F, 0, 0}, Vec3{0, 0.5F, 0.5F}})
    CHECK(glm::distance(fixed.place_of(point), scene.place_of(point)) < 2.0F / 1920);
}

TEST_CASE("no move takes the camera under the ground") {
  Composition scene(rock_on_a_hill);
  if (GENERATE(true, false)) {
    orbit_camera(scene.document, scene.layout, {0, -80});
  } else {
    pan_camera(scene.document, scene.layout, {0, -4});
  }
  keep_camera_above_ground(scene.document, scene.layout);
  CHECK(scene.document.edited_scene().camera.position.value_or(Vec3{}).y == 0.5F);
}

}  // namespace
}  // namespace ramify
