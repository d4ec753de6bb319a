// The things that grow on a plant's twigs: leaves, blossoms and berries, together called organs.
// Foliage (foliage_genes.hpp) makes the organs for a season, and FoliagePainter (in lib/vegetation)
// draws them.
//
// The cut-off is the segment length at which a plant stops branching (GrowthHabit::min_length). A
// Gene is a mean and a standard deviation (core/parameters.hpp).
#pragma once

#include <optional>

#include "core/color.hpp"
#include "core/parameters.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

/// The outline of an organ, which selects the texture that cuts its card (a flat quad) to shape.
/// The order matters: the values before `blossom` are leaves, and match the words of the JSON key
/// "shape". `needles`, `spray` and `tufts` are each a whole leafy shoot, and `frond`, `pinnate` and
/// `digitate` are compound leaves.
enum class OrganShape {
  oval,
  lobed,
  palmate,
  lance,
  fan,
  needles,
  frond,
  spray,
  disk,
  elliptic,
  heart,
  star,
  pinnate,
  digitate,
  tufts,
  blossom,
  petal,
  ball
};
/// The number of values of OrganShape.
inline constexpr int shape_count = static_cast<int>(OrganShape::ball) + 1;

/// One kind of leaf, blossom or berry, and how it is arranged on the twigs. Lengths are in metres
/// and angles in degrees.
struct Organ {
  /// Part::leaf, Part::blossom or Part::berry. Skeleton nodes (TopologyNode, in skeleton.hpp) of
  /// this part are drawn as this organ.
  Part part = Part::leaf;
  OrganShape shape = OrganShape::oval;
  /// The length of a leaf, or the diameter of a blossom or berry.
  Gene size{0.1F};
  /// The fraction of its full size that the organ has in this season. `size` already includes it;
  /// it scales the organs that skeleton nodes place, which carry their own lengths.
  float growth = 1;
  /// The ratio of width to length.
  float width = 0.5F;
  /// Each cluster takes a random blend of these two colours.
  Color color{};
  Color second_color{};
  /// The colour of a leaf's veins, or of a blossom's centre.
  Color accent{};
  /// Selects the segments that bear the organ: those shorter than this multiple of the cut-off or,
  /// on a plant without a cut-off, this many before each tip (see Grower::is_twig). At 0 the organ
  /// appears only where skeleton nodes place it.
  float twig_length = 2;
  /// The distance between clusters along a twig.
  float spacing = 0.05F;
  /// The number of organs in each cluster.
  int cluster = 1;
  /// The distance from the twig to the organ.
  float stalk = 0;
  /// True if the organ grows on the trunk, where it has branches, instead of on twigs.
  bool on_trunk = false;

  // These apply only to leaves.

  /// The angle between a leaf and its twig.
  Gene angle{50, 15};
  /// True if leaves alternate left and right in one plane; false if they spiral around the twig.
  bool two_ranked = false;
  /// How much leaves shrink with the segments of their limb, as the leaflets of a frond do: from
  /// not at all (0) to in proportion (1).
  float taper = 0;
  /// Blends a leaf's direction toward straight down, from 0 to 1.
  float droop = 0;
  /// Blends a leaf's normal toward straight up, from 0 to 1.
  float facing = 0.5F;
  /// The angle by which each half of a leaf rises from its midrib.
  float fold = 0;
  /// How far a near leaf arches, twists and ripples, and how spotted it is, each from 0 to 1.
  float curl = 0;
  float blemishes = 0;
  /// If set, the colour of a leaf that is seen from below.
  std::optional<Color> underside{};
  /// In autumn: the fraction of the leaves that still have their summer colour, and that colour.
  float unturned = 0;
  Color summer_color{};
  /// Leaves stay on dead wood, dry and brown, until its Shoot::decay reaches this.
  float withered = 0;

  // These apply only to blossoms.

  int petals = 5;
  /// From a flat, open flower (0) to a goblet (1).
  float cup = 0.25F;
  /// The fraction of the flowers that are still closed.
  float buds = 0;
  /// Blends a flower's axis toward straight up, from 0 to 1.
  float upright = 0;
  /// If above 0, the flowers of a cluster stand on an upright cone of this height.
  float spike = 0;

  // These apply only to berries.

  /// The ratio of length to diameter.
  float elongation = 1;
  /// The length of the five sepals around the stalk, relative to the diameter.
  float sepals = 0;
  /// The angle, in degrees per segment, by which the crop bends branchlets and twigs down.
  float weight = 0;
  /// The number of small balls that make up a berry, as in a raspberry. At 1 it is a plain ball.
  int drupelets = 1;

  /// How much light passes through the organ, from 0 to 1.
  float translucency = 0;
  /// The strength and sharpness of its highlights, from 0 to 1.
  float gloss = 0;
  /// Scales the number of these organs that lie on the ground below the plant, from none (0) to
  /// full (1).
  float fallen = 0;

  [[nodiscard]] bool is_leaf() const { return shape < OrganShape::blossom; }
  /// True for a conifer's whole shoot, which is round and not a flat blade.
  [[nodiscard]] bool is_shoot() const {
    return shape == OrganShape::needles || shape == OrganShape::tufts || shape == OrganShape::spray;
  }
};

/// Oppenheimer's substitute for blossoms: the outermost twigs are drawn thicker and in another
/// colour, as if dipped in paint.
struct Paint {
  Color color = srgb(0xf7b9cd);
  /// Selects the painted segments, in the same way as Organ::twig_length.
  float twig_length = 1.5F;
  /// The minimum diameter of a painted segment, as a multiple of the cut-off or, on a plant without
  /// a cut-off, of the segment's own length.
  float width = 0.3F;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
};

}  // namespace ramify
