// ramify breed: writes mutated copies of a tree as scene files, with a contact sheet.
#include <fmt/format.h>

#include "commands/commands.hpp"
#include "console.hpp"
#include "core/system/parallel.hpp"
#include "core/text/strings.hpp"
#include "design/breeding.hpp"
#include "design/contact_sheet.hpp"
#include "design/thumbnail.hpp"
#include "image/files/write.hpp"
#include "outputs/name_pattern.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/text_file.hpp"

namespace ramify {
namespace {

BreedingSettings breeding_of(const BreedArguments& arguments, const TreeDocument& parent) {
  BreedingSettings breeding{arguments.strength, arguments.seed};
  for (const std::string& list : arguments.locks) {
    for (const std::string_view name : split(list, ',')) breeding.locked.emplace_back(name);
  }
  if (arguments.mate) breeding.mate = load_mate(*arguments.mate, parent.scene().version);
  return breeding;
}

void breed(const BreedArguments& arguments) {
  const bool is_piped = arguments.scene == "-";
  const std::string name = is_piped ? "<stdin>" : arguments.scene;
  const std::string text = is_piped ? read_standard_input() : read_text_file(arguments.scene);
  const TreeDocument parent({overridden_text(text, name, overrides_of(arguments.edits)), name},
                            arguments.object);
  const Breeder breeder(parent, breeding_of(arguments, parent));

  const std::filesystem::path folder = NamePattern(arguments.folder, {.scene = arguments.scene})
                                           .name_for(parent.scene().clock.frame, arguments.seed);
  std::vector<std::filesystem::path> files(arguments.count);
  for (int number = 0; auto& file : files) file = folder / fmt::format("{:02}.json", ++number);
  const std::filesystem::path sheet_file = files.emplace_back(folder / "sheet.png");
  for (const std::filesystem::path& file : files) {
    protect_input(arguments.scene, "a parent", file);
    if (arguments.mate) protect_input(*arguments.mate, "a parent", file);
  }
  prepare_output(sheet_file);

  // Nothing is written until every child is rendered, so that an interrupted run cannot leave new
  // scenes beside an old contact sheet.
  std::vector<std::string> texts;
  std::vector<Image> thumbnails;
  ProgressBar bar(!arguments.quiet, 1);
  for (int index = 0; index < arguments.count; ++index) {
    TreeDocument child = breeder.child(index);
    thumbnails.push_back(thumbnail_of(child.edited_scene(), child.object()));
    child.move_to(files[index]);
    texts.push_back(child.edited_text());
    bar.show((index + 1.0) / arguments.count);
  }
  write_image(sheet_file, contact_sheet(thumbnails));
  for (int index = 0; index < arguments.count; ++index) write_file(files[index], texts[index]);
  bar.wipe();
  if (arguments.quiet) return;
  print_message(fmt::format("{}: {} {}; breed again from the one that you like",
                            sheet_file.string(), arguments.count,
                            arguments.count == 1 ? "child" : "children"));
}

}  // namespace

void run_breed(const BreedArguments& arguments) {
  with_threads(arguments.threads, [&arguments] { breed(arguments); });
}

}  // namespace ramify
