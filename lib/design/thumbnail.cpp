#include "design/thumbnail.hpp"

#include <vector>

#include "render/render.hpp"
#include "scene/animation/shot.hpp"

namespace ramify {

Image thumbnail_of(const Scene& scene, int object) {
  const JsonValue& whole = *scene.source.document;
  JsonValue own = find_member(whole, "objects")->value.items[object];
  std::erase_if(own.members, [](const JsonMember& member) {
    return member.key == "position" || member.key == "name";
  });
  // Its name keys its randomness.
  own.members.push_back(
      {"name",
       own.location,
       {.type = JsonType::string, .location = own.location, .text = scene.objects[object].name}});
  JsonValue document = object_holding(
      "objects", {.type = JsonType::array, .location = whole.location, .items = {own}});
  for (const char* key : {"seed", "season", "light"}) {
    if (const JsonMember* member = find_member(whole, key)) document.members.push_back(*member);
  }
  const std::vector<Override> backdrop{{"image.width", std::to_string(thumbnail_width)},
                                       {"image.height", std::to_string(thumbnail_height)},
                                       {"image.background", "sky"},
                                       {"sky.clouds", "false"},
                                       {"ground.grass", "false"},
                                       {"horizons.height", "2"},
                                       {"camera.margin", "0.03"}};
  return render(std::make_shared<const Shot>(document, backdrop, ErrorList())->scene_at()).image;
}

}  // namespace ramify
