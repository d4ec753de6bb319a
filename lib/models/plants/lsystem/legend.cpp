#include "models/plants/lsystem/legend.hpp"

#include <set>

namespace ramify {

void Legend::declare(Parameters& p) {
  p.text({"segments",
          "The symbols that draw a segment and move forward along it. Run single letters together, "
          "and separate longer names with spaces."},
         segments);
  p.text({"leaves",
          "The symbols that place a leaf at the current position. Run single letters together, and "
          "separate longer names with spaces."},
         leaves);
  p.text({"blossoms",
          "The symbols that place a blossom at the current position. Run single letters together, "
          "and separate longer names with spaces."},
         blossoms);
  p.text({"berries",
          "The symbols that place a berry at the current position. Run single letters together, "
          "and separate longer names with spaces."},
         berries);
}

std::vector<Part> Legend::parts_of(const Grammar& grammar) const {
  std::set<std::u32string> names;
  for (const Symbol& symbol : grammar.alphabet) names.insert(symbol.name);

  std::map<std::u32string, Part> listed;
  const auto add = [&](const std::string& list, Part part) {
    const std::u32string text = TextCursor::decode(list);
    for (TextCursor cursor(text); !cursor.at_end();) {
      std::u32string name(cursor.rest().substr(0, cursor.rest().find(' ')));
      if (!names.contains(name)) name.resize(1);
      cursor.advance(name.size());
      listed[name] = part;
    }
  };
  add(segments, Part::wood);
  add(leaves, Part::leaf);
  add(blossoms, Part::blossom);
  add(berries, Part::berry);

  std::vector<Part> parts(grammar.alphabet.size(), Part::none);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const auto found = listed.find(grammar.alphabet[index].name);
    if (found != listed.end()) parts[index] = found->second;
  }
  return parts;
}

}  // namespace ramify
