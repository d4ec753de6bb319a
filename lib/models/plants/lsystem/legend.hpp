// Which symbols stand for which parts of a plant.
#pragma once

#include "models/plants/lsystem/grammar.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

/// Each member lists symbols: run together, or apart if they have several letters.
struct Legend {
  std::string segments{};
  std::string leaves{};
  std::string blossoms{};
  std::string berries{};

  void declare(Parameters& p) {
    p.text({"segments", "Symbols that draw a segment."}, segments);
    p.text({"leaves", "Symbols that place a leaf."}, leaves);
    p.text({"blossoms", "Symbols that place a blossom."}, blossoms);
    p.text({"berries", "Symbols that place a berry."}, berries);
  }

  /// By symbol; Part::none for one that is not listed.
  [[nodiscard]] std::vector<Part> parts_of(const Grammar& grammar) const;
};

}  // namespace ramify
