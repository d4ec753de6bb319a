#include "design/thumbnail.hpp"

#include <vector>

#include "render/render.hpp"
#include "scene/animation/shot.hpp"

namespace ramify {

Image thumbnail_of(const Scene& scene, int object, int width) {
  const JsonValue& original = *scene.source.document;
  JsonValue tree = find_member(original, "objects")->value.items[object];
  std::erase_if(tree.members, [](const JsonMember& member) {
    return member.key == "position" || member.key == "name";
  });
  // An object's name seeds its randomness, so even an automatic name must be carried over.
  tree.members.push_back(
      {"name",
       tree.location,
       {.type = JsonType::string, .location = tree.location, .text = scene.objects[object].name}});
  JsonValue document = object_holding(
      "objects", {.type = JsonType::array, .location = original.location, .items = {tree}});
  for (const char* key : {"version", "seed", "season", "light"}) {
    if (const JsonMember* member = find_member(original, key)) document.members.push_back(*member);
  }
  const std::vector<Override> backdrop{
      {"image.width", std::to_string(width)},
      {"image.height", std::to_string(width * thumbnail_height / thumbnail_width)},
      {"image.background", "sky"},
      {"sky.clouds", "false"},
      {"ground.grass", "false"},
      {"horizons.height", "2"},
      {"camera.margin", "0.03"}};
  return render(std::make_shared<const Shot>(document, backdrop, ErrorList())->scene_at()).image;
}

}  // namespace ramify
