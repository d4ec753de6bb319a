// Changing a scene's values, keys and lists through a SceneDocument.
#include "design/keying.hpp"
#include "design/list_editing.hpp"
#include "render/render.hpp"
#include "scene/effective_values.hpp"
#include "scene/json/writer.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

/// A scene's text, to which each step is applied as the editor applies a request.
struct EditedText {
  std::string text;

  void at_frame(int frame, const std::function<void(SceneDocument&)>& edit) {
    SceneDocument document(text, "scene.json", frame);
    edit(document);
    text = document.edited_text();
  }
  void set(int frame, const char* path, const char* json) {
    at_frame(frame, [&](SceneDocument& own) { set_value(own, path, own.parse_value(json)); });
  }
  void key(int frame, const char* path) {
    at_frame(frame, [&](SceneDocument& own) { add_key(own, path); });
  }
  void unkey(int frame, const char* path) {
    at_frame(frame, [&](SceneDocument& own) { remove_key(own, path); });
  }
  void unset(const char* path) {
    at_frame(1, [&](SceneDocument& own) { unset_value(own, path); });
  }
  void remove(const char* item) {
    at_frame(1, [&](SceneDocument& own) { remove_item(own, item); });
  }
  void rename(const char* object, const char* name) {
    at_frame(1, [&](SceneDocument& own) { rename_object(own, object, name); });
  }
  [[nodiscard]] Scene scene(int frame = 1) const { return parse_shot(text)->scene_at(frame); }
  [[nodiscard]] std::string value(int frame, const char* path) const {
    return json_text_of(*find_value(effective_values(scene(frame)), path));
  }
  [[nodiscard]] std::string pixels() const { return pixel_digest(render(scene()).image); }
};

const std::string oak_alone = R"({"objects": [{"type": "tree", "name": "oak", "genome": "oak"}]})";

TEST_CASE("setting a gene extends the species, and unsetting it leaves no empty group") {
  EditedText scene{oak_alone};
  scene.set(1, "objects.oak.genome.twigs.twist", "12");
  CHECK_THAT(scene.text, ContainsSubstring(R"({ "extends": "oak", "twigs": { "twist": 12 } })"));
  scene.unset("objects.0.genome.twigs.twist");
  CHECK_THAT(scene.text, ContainsSubstring(R"("genome": { "extends": "oak" })"));
}

TEST_CASE(
    "a section stays on when its last value is unset, and keeps its values when switched on") {
  EditedText scene{R"({"water": {"level": -1}, "objects": []})"};
  scene.set(1, "water", "true");
  CHECK(scene.value(1, "water.level") == "-1");
  scene.unset("water.level");
  CHECK(scene.scene().has_water());
}

TEST_CASE("effective values are inherited through species, and say which one is extended") {
  const EditedText scene{R"({"objects": [{"type": "scatter", "plants": [
      {"type": "tree", "genome": {"extends": "oak", "twist": {"sd": 3}}}]}]})"};
  const EditedText oak{oak_alone};
  CHECK(scene.value(1, "objects.0.plants.0.genome.extends") == R"("oak")");
  CHECK(scene.value(1, "objects.0.plants.0.genome.twist.sd") == "3");
  CHECK(scene.value(1, "objects.0.plants.0.genome.bark") == oak.value(1, "objects.0.genome.bark"));
  CHECK(scene.value(1, "camera.position") == "null");
}

TEST_CASE("a keyed value passes through all its keys, and does not stop at the middle one") {
  EditedText scene{oak_alone};
  scene.set(1, "light.elevation", "10");
  scene.key(1, "light.elevation");
  scene.set(41, "light.elevation", "50");
  scene.set(21, "light.elevation", "30");
  CHECK(scene.scene().source.shot->animation().frames == "1-41");
  for (const int frame : {1, 21, 41})
    CHECK(scene.scene(frame).light.elevation == to_float(frame + 9));
  // The keys lie on a line that rises a degree a frame. Easing to a stop would give 0.15.
  CHECK(scene.scene(22).light.elevation - scene.scene(21).light.elevation > 0.9F);

  scene.unkey(1, "light.elevation");
  scene.unkey(41, "light.elevation");
  scene.unkey(21, "light.elevation");
  CHECK_THAT(scene.text, !ContainsSubstring("animation"));
  CHECK(scene.scene().light.elevation == 30);
}

TEST_CASE("a parameter of every kind can be keyed") {
  const auto [path, value] = GENERATE(table<const char*, const char*>({
      {"sky.haze", "3"},
      {"seed", "4000000000"},
      {"season", R"("winter")"},
      {"light.shadows", "false"},
      {"ground.color", R"("#102030")"},
      {"image.background", R"("#102030")"},
      {"camera.shift", "[0.5, 0.25]"},
      {"objects.0.position", "[1, 2, 3]"},
      {"objects.0.genome.twist", R"({ "mean": 20, "sd": 2 })"},
      {"objects.0.genome.foliage.leaves.shape", R"("oval")"},
  }));
  INFO(path);
  EditedText scene{R"({"ground": {"color": "green"}, )" + oak_alone.substr(1)};
  const std::string first = scene.value(1, path);
  scene.key(1, path);
  scene.set(9, path, value);
  CHECK(scene.value(1, path) == first);
  CHECK(scene.value(9, path) == value);
  CHECK_NOTHROW(scene.scene(5));
}

TEST_CASE("a group that is switched by keys comes back with its settings") {
  EditedText scene{R"({"water": {"level": -1}, "objects": []})"};
  scene.key(1, "water");
  scene.set(5, "water", "false");
  scene.set(9, "water", "true");
  CHECK_FALSE(scene.scene(7).has_water());
  CHECK(scene.value(9, "water.level") == "-1");
}

TEST_CASE("a change reaches a value that is keyed as part of a group, or by its parts") {
  EditedText scene{R"({"camera": {"position": [0, 2, 9]}, "objects": [], "animation": {"tracks": [
    {"path": "sky", "keys": [{"frame": 1, "value": {"haze": 1}}, {"frame": 9, "value": {"haze": 2}}]},
    {"path": "camera.position.1", "keys": [{"frame": 1, "value": 3}]}]}})"};
  scene.set(5, "sky.haze", "7");
  scene.set(5, "sky.mist.density", "1");
  scene.set(5, "camera.position", "[1, 4, 9]");
  CHECK(scene.value(5, "sky.haze") == "7");
  CHECK(scene.value(9, "sky.haze") == "2");
  CHECK(scene.value(9, "sky.mist.density") == "1");
  CHECK(scene.value(5, "camera.position") == "[1, 4, 9]");
  CHECK(scene.value(1, "camera.position") == "[1, 3, 9]");
}

TEST_CASE("once a whole genome has keys, a change of a gene goes to the key at its frame") {
  EditedText scene{oak_alone};
  const std::string twist = scene.value(1, "objects.0.genome.twist");
  scene.key(1, "objects.0.genome");
  scene.set(30, "objects.0.genome.twist", "5");
  CHECK(scene.value(1, "objects.0.genome.twist") == twist);
  CHECK(scene.value(30, "objects.0.genome.twist") == "5");
}

TEST_CASE("the keys of a frame move together, even past others, but never onto one") {
  EditedText scene{oak_alone};
  for (const char* path : {"sky.haze", "light.sun"}) scene.key(1, path);
  scene.set(9, "sky.haze", "7");
  scene.at_frame(1, [](SceneDocument& own) { move_keys(own, 1, 20); });
  CHECK(scene.scene().source.shot->animation().frames == "9-20");
  CHECK(scene.scene().source.shot->key_frames("light") == std::vector{20});
  CHECK(scene.value(9, "sky.haze") == "7");
  CHECK_THROWS_WITH(scene.at_frame(1, [](SceneDocument& own) { move_keys(own, 20, 9); }),
                    "sky.haze already has a key at frame 9");
}

TEST_CASE("a parameter that has no value cannot be keyed") {
  EditedText scene{oak_alone};
  CHECK_THROWS_WITH(scene.key(1, "camera.f_stop"),
                    "camera.f_stop: give it a value before you key it");
}

const std::string three_rocks = R"({
  "image": {"width": 60, "height": 40, "background": "white"},
  "camera": {"position": [0, 1, 8], "look_at": [0, 0, 0]},
  "objects": [
    {"type": "rock", "position": [0, 0, 99]}, // Behind the camera.
    // On the left.
    {"type": "rock", "position": [-1, 0, 0]},
    {"type": "rock", "position": [1, 0, 0]} // On the right.
  ],
  "animation": {"tracks": [
    {"path": "objects.rock.turn", "keys": [{"frame": 1, "value": 10}]},
    {"path": "objects.rock_2.size", "keys": [{"frame": 1, "value": 1.5}]},
    {"path": "objects.2.size", "keys": [{"frame": 1, "value": 0.5}]}
  ]}
})";

TEST_CASE("removing an object takes its tracks, and leaves the others' shapes, keys and comments") {
  EditedText scene{three_rocks};
  const std::string pixels = scene.pixels();
  scene.remove("objects.0");
  CHECK(scene.pixels() == pixels);
  CHECK(scene.scene().source.shot->targets() ==
        std::vector<std::string>{"objects.0.size", "objects.1.size"});
  CHECK_THAT(scene.text, ContainsSubstring(R"("objects": [
    // On the left.
    {"type": "rock", "name": "rock_2", "position": [-1, 0, 0]},
    {"type": "rock", "name": "rock_3", "position": [1, 0, 0]} // On the right.
  ],)"));
}

TEST_CASE("renaming an object changes no pixel, whatever the name") {
  EditedText scene{three_rocks};
  const std::string pixels = scene.pixels();
  for (const char* name : {"left", "0", "a.size", "<b>\"", "rock_2"}) {
    INFO(name);
    scene.rename("objects.1", name);
    CHECK(scene.scene().objects[1].name == name);
    CHECK(scene.pixels() == pixels);
  }
  CHECK_THAT(scene.text, !ContainsSubstring("seeded_as"));
  CHECK_THROWS_WITH(scene.rename("objects.1", "rock_3"), R"(another object is called "rock_3")");
}

TEST_CASE("particles follow the plant that they leave when it is renamed") {
  EditedText scene{R"({"objects": [{"type": "tree"},
      {"type": "particles", "emitter": {"shape": "foliage", "plant": "tree"}}]})"};
  scene.rename("objects.0", "ash");
  CHECK(scene.value(1, "objects.1.emitter.plant") == R"("ash")");
}

TEST_CASE("a duplicate follows its original, with a new name and its own tracks") {
  EditedText scene{three_rocks};
  scene.at_frame(
      1, [](SceneDocument& own) { CHECK(duplicate_item(own, "objects.rock_2") == "objects.2"); });
  CHECK(scene.value(1, "objects.2.name") == R"("rock_4")");
  CHECK(scene.value(1, "objects.2.size") == "1.5");
  CHECK(scene.value(1, "objects.3.name") == R"("rock_3")");
  CHECK(scene.value(1, "objects.3.size") == "0.5");
  CHECK(comments_lost(three_rocks, scene.text).empty());
}

TEST_CASE("a new track stays with its object when another is inserted before it") {
  EditedText scene{R"({"objects": [{"type": "rock"}]})"};
  scene.key(1, "objects.0.size");
  scene.text.insert(scene.text.find('[') + 1, R"({"type": "rock"}, )");
  CHECK(scene.scene().source.shot->targets() == std::vector<std::string>{"objects.1.size"});
}

TEST_CASE("a merge keeps the changes of both sides, and names what both changed") {
  const std::string base = R"({"seed": 1, "sky": {"haze": 1}, "objects": [
    {"type": "rock", "name": "a"}, {"type": "rock", "name": "b", "position": [0, 0, 0]}]})";
  const std::string ours = R"({"seed": 2, "sky": {"haze": 1}, "light": {"sun": 2}, "objects": [
    {"type": "rock", "name": "b", "position": [1, 0, 0]}]})";
  const std::string theirs = R"({"seed": 3, /* Hazy. */ "sky": {"haze": 5}, "objects": [
    {"type": "tree"}, // New.
    {"type": "rock", "name": "a"},
    {"type": "rock", "name": "b", "position": [0, 0, 0], "size": 4}]})";
  const MergedText merged = merged_text(base, ours, theirs, "scene.json");
  CHECK(merged.conflicts == std::vector<std::string>{"seed"});
  CHECK(merged.text == R"({"seed": 2, /* Hazy. */ "sky": {"haze": 5}, "objects": [
    {"type": "tree"}, // New.
    {"type": "rock", "name": "b", "position": [1, 0, 0], "size": 4}], "light": { "sun": 2 }})");
}

}  // namespace
}  // namespace ramify
