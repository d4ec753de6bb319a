// A kind of plant, complete: its skeleton, the rules that its walk follows, and what it wears.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/color.hpp"
#include "core/parameters.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

/// Genes may differ on the trunk, on its limbs, on their branchlets, and on all that is finer.
inline constexpr int order_count = 4;

/// How the world bends the segments of one branch order, in degrees a segment.
struct Bending {
  float tropism = 0;
  float droop = 0;
  float flatten = 0;
  float gnarl = 0;
  /// The chance that a branch of such a segment is missing.
  float lost_branches = 0;
};

/// The room that a plant has to grow in. Shoots that would leave it are shortened.
struct Crown {
  std::optional<bool> enabled;
  float width = 10;
  float top = 10;
  float base = 1.5F;
  float widest = 0.4F;
  float fullness = 2;
  float raggedness = 0.15F;
  float hollow = 0;

  void declare(Parameters& parameters);
};

/// A soft cut-off, for a plant whose genes change from frame to frame: what the hard one would add
/// or drop at once grows out of nothing, or shrinks to it.
struct Sprouting {
  std::optional<bool> enabled;
  float zone = 0.5F;
  float curl = 40;

  void declare(Parameters& parameters);
};

/// What the walk adds to a skeleton.
struct GrowthHabit {
  /// A segment shorter than this is a tip. 0 for a topology list that ends by itself.
  Gene min_length{0};
  std::array<Bending, order_count> bending{};
  Crown crown{};
  Gene lean{0};
  Gene trunks{1};
  float trunk_spread = 0;
  float root_flare = 0;
  float fork_swell = 0;
  float fork_curve = 0;
  float flexibility = 1;
  Sprouting sprouting{};
};

void declare_joints(Parameters& parameters, float& root_flare, float& fork_swell,
                    float& fork_curve);
void declare_flexibility(Parameters& parameters, float& flexibility);

enum class Markings { none, birch, cherry, rings };

struct Bark {
  Color color = srgb(0x6b5847);
  std::optional<Color> twig_color;
  float roughness = 0.6F;
  int ridges = 22;
  float wiggle = 0.5F;
  float plates = 0.3F;
  Markings markings = Markings::none;
  Color marking_color = srgb(0x2a2522);
  float lichen = 0;

  void declare(Parameters& parameters);
};

/// The outlines that foliage is cut to. Those before `blossom` are leaves.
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
  blossom,
  petal,
  ball
};
inline constexpr int shape_count = static_cast<int>(OrganShape::ball) + 1;

/// One kind of thing that twigs bear: a leaf, a blossom or a berry.
struct Organ {
  Part part = Part::leaf;
  OrganShape shape = OrganShape::oval;
  Gene size{0.1F};
  /// The share of their full size that this season gives those that the skeleton places.
  float growth = 1;
  /// Over its length.
  float width = 0.5F;
  /// Each cluster takes a blend of the two.
  Color color{};
  Color second_color{};
  /// Of the veins, or of a blossom's heart.
  Color accent{};
  /// Only twigs bear it: see Grower::is_twig.
  float twig_length = 2;
  /// Clusters are this far apart along a twig, and each has so many.
  float spacing = 0.05F;
  int cluster = 1;
  /// How far from the twig it starts.
  float stalk = 0;
  Gene angle{50, 15};
  bool two_ranked = false;
  /// How far it shrinks with the segments of its limb, as the leaflets of a frond do.
  float taper = 0;
  float droop = 0;
  float facing = 0.5F;
  float fold = 0;
  float translucency = 0;
  float gloss = 0;
  /// Above 1, each is a symmetric cluster of so many balls.
  int drupelets = 1;
  /// The share of it that lies on the ground below, as well.
  float fallen = 0;
};

/// Oppenheimer's short cut to blossoms: the tips dipped in paint.
struct Paint {
  Color color = srgb(0xf7b9cd);
  float twig_length = 1.5F;
  float width = 0.3F;

  void declare(Parameters& parameters);
};

struct SheetPoint {
  Vec3 position{};
  Vec3 normal{};
  Color color{};
};

/// A thin, coloured surface, as a grid of points in the frame of a plant's first segment.
struct Sheet {
  /// Rows and columns are each one more than a multiple of this.
  static constexpr int patch_side = 32;

  int rows = 0;
  int columns = 0;
  std::vector<SheetPoint> points{};
  /// It closes on itself, and is dull and lets no light through.
  bool is_solid = false;

  [[nodiscard]] const SheetPoint& at(int row, int column) const {
    return points[row * columns + column];
  }
};

/// `flat` is vectors without light, which keep exactly the colours typed.
enum class Style { mixed, tubes, vectors, flat };
void declare_style(Parameters& parameters, Style& style);
enum class Cap { butt, round, square };

/// Fades a plant from its near side to its far one.
struct DepthCue {
  float amount = 0;
  std::optional<Color> color;

  void declare(Parameters& parameters);
};

/// What the walk blends a plant's own skeleton with.
struct Morph {
  Skeleton skeleton{};
  Gene trunks{};
  float amount = 0;
};

struct Plant {
  /// The path in the scene of the object that it grew from, for messages.
  std::string source{};
  /// Which parameters to change when it is past a budget.
  std::string size_advice{};
  Skeleton skeleton{};
  std::optional<Morph> morph{};
  GrowthHabit habit{};
  Bark bark{};
  std::vector<Organ> organs{};
  /// What the colours of its nodes refer to.
  std::vector<Color> palette{};
  Color polygon_color{};
  std::optional<Paint> paint{};
  Sheet sheet{};
  Style style = Style::mixed;
  Cap cap = Cap::round;
  DepthCue depth_cue{};
  int object = 0;

  [[nodiscard]] bool is_lit() const { return style != Style::flat; }
};

}  // namespace ramify
