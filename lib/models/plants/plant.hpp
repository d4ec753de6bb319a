// The complete description of one kind of plant: its skeleton (the branching structure with its
// sizes and angles), its growth rules, and its bark and foliage. A PlantModel makes a Plant, the
// World holds it, and lib/vegetation draws it once for each individual (PlantInstance) that refers
// to it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/color.hpp"
#include "core/parameters.hpp"
#include "models/plants/bark_genes.hpp"
#include "models/plants/growth_habit.hpp"
#include "models/plants/organ.hpp"
#include "models/plants/sheet.hpp"
#include "models/plants/skeleton.hpp"
#include "models/plants/style.hpp"

namespace ramify {

/// The second plant of a morph, which is a blend between two kinds of plant. The two skeletons are
/// blended when the plant is prepared for drawing; morphed() in morph.hpp has already blended
/// everything else.
struct Morph {
  Skeleton skeleton{};
  /// The second plant's number of trunks, as a mean and a standard deviation.
  Gene trunks{};
  /// From the plant's own skeleton (0) to this one (1).
  float amount = 0;
};

/// The size that a scene asks of a plant, in metres before its own scale. settle_plants (in
/// lib/vegetation) scales and lifts each individual to meet it.
struct OrderedSize {
  /// Of the highest point, above the foot.
  std::optional<float> height{};
  /// No limb may start lower.
  float clear_trunk = 0;

  [[nodiscard]] bool is_given() const { return height || clear_trunk > 0; }
};

/// A kind of rock. The help strings in environment/rock.cpp describe the fields.
struct Rock {
  float size = 1;
  float wear = 0.3F;
  float flatness = 0.3F;
  float sunk = 0.35F;
  Color color{};
  float lichen = 0.45F;
  float moss = 0.15F;
};

/// One kind of plant, with no position. Its individuals differ because each has its own RandomKey.
struct Plant {
  /// The path in the scene of the object that made the plant, for error messages.
  std::string source{};
  /// Ends the error message for a plant with too many segments, by naming the parameters to change.
  std::string size_advice{};
  Skeleton skeleton{};
  std::optional<Morph> morph{};
  GrowthHabit habit{};
  OrderedSize size{};
  Bark bark{};
  /// The kinds of leaf, blossom and berry that the plant bears in the current season.
  std::vector<Organ> organs{};
  /// The colours that TopologyNode::color indexes.
  std::vector<Color> palette{};
  /// The colour of the skeleton's polygons that have no palette colour.
  Color polygon_color{};
  /// Set if the outermost twigs are recoloured to imitate blossoms.
  std::optional<Paint> paint{};
  /// An attached surface, such as the blade of a close-up leaf. It is empty for most plants.
  Sheet sheet{};
  /// Set if this is not a plant at all, but a rock that is placed like one.
  std::optional<Rock> rock{};
  Style style = Style::mixed;
  /// The shape of the ends of limbs that are drawn as lines.
  Cap cap = Cap::round;
  /// Fades the plant toward one colour, from its near side to its far side.
  DepthCue depth_cue{};
  /// The index, in the scene's list, of the object that made the plant. World sets it.
  int object = 0;

  [[nodiscard]] bool is_lit() const { return style != Style::flat; }
};

}  // namespace ramify
