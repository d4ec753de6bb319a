#include "design/tree_document.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/error.hpp"
#include "design/keying.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {

TreeDocument::TreeDocument(SceneDocument document, const std::optional<std::string>& object)
    : SceneDocument(std::move(document)) {
  const std::string file = printable(json().location.source->name);
  const std::vector<std::string> names = tree_names(scene());
  if (names.empty()) throw InputError(file + ": the scene has no object of type \"tree\"");
  const std::string name = object.value_or(names.front());
  if (std::ranges::count(names, name) == 0) {
    const std::vector<std::string_view> known(names.begin(), names.end());
    throw InputError(
        fmt::format("{}: no tree is called {}{}", file, in_quotes(name), suggestion(name, known)));
  }
  while (scene().objects[object_].name != name) ++object_;
}

const Genome& TreeDocument::genome() const { return tree_at(scene(), object_)->genome(); }

std::string TreeDocument::path_of(std::string_view gene) const {
  return fmt::format("objects.{}.genome{}{}", object_, gene.empty() ? "" : ".", gene);
}

void TreeDocument::set_genome(JsonValue genome) {
  set_value(*this, path_of(""), std::move(genome));
}

std::vector<std::string> tree_names(const Scene& scene) {
  std::vector<std::string> names;
  for (int object = 0; object < std::ssize(scene.objects); ++object) {
    if (tree_at(scene, object) != nullptr) names.push_back(scene.objects[object].name);
  }
  return names;
}

const Tree* tree_at(const Scene& scene, int object) {
  return dynamic_cast<const Tree*>(scene.objects[object].model.get());
}

}  // namespace ramify
