// What a branching model wears: the genome tree's tubes, bark and foliage, or flat colours.
#pragma once

#include "models/common/palette.hpp"
#include "models/model.hpp"
#include "models/plants/foliage_genes.hpp"

namespace ramify {

/// A model sets its own defaults in it, declares it beside its own parameters, and passes it the
/// finished skeleton.
struct PlantAppearance {
  Style style = Style::mixed;
  Bark bark{};
  /// A part that the skeleton places is drawn only there. Any other that is enabled grows on the
  /// last `twig_length` segments before each tip.
  Foliage foliage{};
  Season season = Season::unspecified;
  /// For the skeleton's nodes to choose from; see `color`.
  Palette palette{};
  float root_flare = 0;
  float fork_swell = 0;
  float fork_curve = 0;
  float flexibility = 1;
  /// The end radius of a tip, over its start radius.
  float tip_taper = 1;
  DepthCue depth_cue{};

  /// `palette_help` says what chooses among the palette's colours.
  void declare(Parameters& parameters, std::string_view palette_help);

  /// A node's colour: this one of the palette, which repeats, or without a palette own_color.
  [[nodiscard]] int color(std::int64_t index) const {
    return palette.empty() ? own_color : palette.wrapped(index);
  }
  /// The length of one leaf, blossom or berry, drawn from its size gene.
  [[nodiscard]] float size_of(Part part, RandomKey key) const;

  /// `size_advice` says which parameters to change if it has too many segments.
  [[nodiscard]] Plant plant(const ModelContext& context, Skeleton skeleton,
                            std::string size_advice) const;
};

}  // namespace ramify
