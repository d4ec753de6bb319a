// The "legend" of the "lsystem" and "graftal" models, which says which symbols draw which parts of
// the plant.
#pragma once

#include "models/plants/lsystem/rewriting/grammar.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

/// Each field lists the symbols that draw that part; `segments` are lengths of wood. Single letters
/// may be run together, as in "AB"; a name of several letters must be set apart by spaces.
struct Legend {
  std::string segments{};
  std::string leaves{};
  std::string blossoms{};
  std::string berries{};

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);

  /// Returns the part that each symbol of the grammar's alphabet draws, or Part::none for one that
  /// is not listed. A symbol that is in several lists takes the last.
  [[nodiscard]] std::vector<Part> parts_of(const Grammar& grammar) const;
};

}  // namespace ramify
