// The bark, foliage and drawing style of a branching model other than "tree", which keeps them in
// its Genome. It gives models such as L-systems the same appearance settings that a tree has, and
// turns their skeleton (the branching structure with its sizes and angles) into a Plant.
#pragma once

#include "models/common/palette.hpp"
#include "models/model.hpp"
#include "models/plants/foliage_genes.hpp"

namespace ramify {

/// A model sets its own defaults here, calls declare() along with its own parameters, and passes
/// its finished skeleton to plant().
struct PlantAppearance {
  Style style = Style::mixed;
  Bark bark{};
  /// A part (leaves, blossoms or berries) that the skeleton has TopologyNodes for is drawn only at
  /// those nodes. Any other enabled part grows on the last `twig_length` segments before each tip.
  Foliage foliage{};
  /// Overrides the scene's season, unless it is unspecified.
  Season season = Season::unspecified;
  /// The colours that the skeleton's nodes can choose from; see color(). It may be empty.
  Palette palette{};
  /// These four are copied to the fields of the same names in GrowthHabit.
  float root_flare = 0;
  float fork_swell = 0;
  float fork_curve = 0;
  float flexibility = 1;
  /// The ratio of end radius to start radius for the last segment of a limb.
  float tip_taper = 1;
  /// Fades the plant toward one colour, from its near side to its far side.
  DepthCue depth_cue{};

  /// `palette_help` is the help of the JSON key "palette", which each model uses in its own way.
  void declare(Parameters& parameters, std::string_view palette_help);

  /// Returns a value for TopologyNode::color: `index` wrapped around the palette, or default_color
  /// (the bark's or foliage's usual colour) if the palette is empty.
  [[nodiscard]] int color(std::int64_t index) const {
    return palette.empty() ? default_color : palette.wrapped(index);
  }
  /// Returns a random size, in metres, for one leaf, blossom or berry.
  [[nodiscard]] float size_of(Part part, RandomKey key) const;

  /// Returns the plant that has this appearance and `skeleton`. `size_advice` names the parameters
  /// to change if it has too many segments.
  [[nodiscard]] Plant plant(const ModelContext& context, Skeleton skeleton,
                            std::string size_advice) const;
};

}  // namespace ramify
