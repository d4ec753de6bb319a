// The complete description of one type of plant: its skeleton, its growth rules, and its bark and
// foliage. A PlantModel makes a Plant, the World holds it, and lib/vegetation draws it once for
// each PlantInstance that refers to it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/color.hpp"
#include "core/parameters.hpp"
#include "models/plants/bark.hpp"
#include "models/plants/growth_habit.hpp"
#include "models/plants/organ.hpp"
#include "models/plants/sheet.hpp"
#include "models/plants/skeleton.hpp"
#include "models/plants/style.hpp"

namespace ramify {

/// The second plant of a morph. The two skeletons are blended when the plant is prepared for
/// drawing; morphed() has already blended everything else.
struct Morph {
  Skeleton skeleton{};
  /// The second plant's number of trunks.
  Gene trunks{};
  /// From the plant's own skeleton (0) to this one (1).
  float amount = 0;
};

/// One type of plant, with no position. Its instances differ through their random keys.
struct Plant {
  /// The path in the scene of the object that made the plant, for error messages.
  std::string source{};
  /// Ends the error message for a plant with too many segments, by naming the parameters to change.
  std::string size_advice{};
  Skeleton skeleton{};
  std::optional<Morph> morph{};
  GrowthHabit habit{};
  Bark bark{};
  /// The types of leaf, blossom and berry that the plant bears in the current season.
  std::vector<Organ> organs{};
  /// The colours that TopologyNode::color indexes.
  std::vector<Color> palette{};
  /// The colour of polygon nodes that have no palette colour.
  Color polygon_color{};
  /// Set if the outermost twigs are painted.
  std::optional<Paint> paint{};
  Sheet sheet{};
  Style style = Style::mixed;
  /// The ends of the limbs that are drawn as vectors.
  Cap cap = Cap::round;
  DepthCue depth_cue{};
  /// The index, in the scene's list, of the object that made the plant. World sets it.
  int object = 0;

  [[nodiscard]] bool is_lit() const { return style != Style::flat; }
};

}  // namespace ramify
