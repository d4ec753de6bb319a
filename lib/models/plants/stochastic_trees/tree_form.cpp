#include "models/plants/stochastic_trees/tree_form.hpp"

#include <fmt/format.h>

#include "core/error.hpp"

namespace ramify {
namespace {

constexpr float pipe_exponent = 2.2F;
constexpr float heights_per_radius = 32;
/// A tip's length, where a limb of n tips reaches n to the power 1 / dimension.
constexpr float tip_length = 0.55F;
constexpr float length_deviation = 0.15F;
/// An internode longer than this share of the tree's reach is cut up, so that it can wind.
constexpr float longest_segment = 0.06F;
/// In degrees over a limb's reach: the pull away from the trunk, and that out of a dive.
constexpr float outward_pull = 22;
constexpr float dive_pull = 70;
/// The trunk is this much steadier than a twig.
constexpr float trunk_steadiness = 0.55F;

/// Lays the internodes out from the trunk to the tips, at the scale of `tip_length`.
class Layout {
 public:
  Layout(const TreeForm& form, const Branching& branching)
      : form_(form), branching_(branching), tips_(branching.size(), 0), starts_(branching.size()) {
    for (auto index = std::ssize(branching) - 1; index >= 0; --index) {
      const Internode& node = branching[index];
      if (node.children == 0) tips_[index] = 1;
      for (int i = 0; i < node.children; ++i) tips_[index] += tips_[node.first_child + i];
    }
    for (int index = 0; index < std::ssize(branching); ++index) lay(index);
  }

  [[nodiscard]] const std::vector<Piece>& segments() const { return segments_; }
  /// The last segment of an internode.
  [[nodiscard]] int end_of(int index) const { return ends_[index]; }

 private:
  [[nodiscard]] float reach_of(int index) const {
    return portable::pow(tips_[index], 1 / form_.dimension);
  }

  /// The child with the most tips, which continues the limb.
  [[nodiscard]] int leader_of(const Internode& node) const {
    const auto first = tips_.begin() + node.first_child;
    return static_cast<int>(std::max_element(first, first + node.children) - tips_.begin());
  }

  [[nodiscard]] float length_of(int index) const {
    if (index == 0) return form_.bole * reach_of(0);
    const Internode& node = branching_[index];
    const float own = node.children == 0 ? tip_length : reach_of(index) - reach_of(leader_of(node));
    return own * (1 + length_deviation * node.key.named("length").normal());
  }

  void lay(int index) {
    const Internode& node = branching_[index];
    const float length = length_of(index);
    const int count = std::max(1, ceil_to_int(length / (longest_segment * reach_of(0))));
    Piece piece = starts_[index];
    piece.length = length / to_float(count);
    piece.color = node.color;
    for (int step = 0; step < count; ++step) {
      if (!segments_.empty()) bend(piece, index, node.key.named("bend").child(step));
      segments_.push_back(piece);
      piece.parent = static_cast<int>(segments_.size()) - 1;
      piece.start = piece.end();
      piece.continues = true;
    }
    ends_.push_back(piece.parent);
    if (node.children > 0) fork(index, piece);
  }

  void bend(Piece& piece, int index, RandomKey key) const {
    const Vec3 direction = y_axis(piece.frame);
    const float share = piece.length / reach_of(index);
    const float slenderness = 1 - reach_of(index) / reach_of(0);
    const Vec3 outward = direction_or({piece.start.x, 0, piece.start.z}, Vec3{0});
    const float lift = form_.tropism - form_.droop * square(slenderness) +
                       dive_pull * saturate(-direction.y) * (1 - square(slenderness));
    const float wander = form_.gnarl * blend(1 - trunk_steadiness, 1.0F, slenderness);
    // Steady pulls add up as the length does, and chance ones as its root.
    Vec3 pull = (world_up * lift + outward * (outward_pull * slenderness)) * (3 * share) +
                key.in_cube() * (3 * wander * std::sqrt(share));
    if (form_.flat) pull.z = 0;
    piece.frame =
        glm::normalize(small_rotation(glm::cross(direction, pull) * radians(1)) * piece.frame);
  }

  /// Where child `rank` of `count` would head if all were equal, as X and Z in `angle`s.
  [[nodiscard]] Vec2 slot_of(int rank, int count) const {
    if (form_.flat) return {to_float(rank) / to_float(count - 1) - 0.5F, 0};
    return on_circle(to_float(rank) / to_float(count)) / 2.0F;
  }

  /// The children balance about their parent's line, so the heaviest turns least.
  void fork(int index, Piece place) {
    const Internode& node = branching_[index];
    const float twist = form_.twist.at(node.key.named("twist").normal());
    place.frame *= about_y(form_.flat ? 180 : twist);
    const float angle = form_.angle.at(node.key.named("angle").normal());
    Vec2 balance{0};
    for (int i = 0; i < node.children; ++i) {
      balance += slot_of(i, node.children) * (tips_[node.first_child + i] / tips_[index]);
    }
    for (int i = 0; i < node.children; ++i) {
      const Vec2 aside = (slot_of(i, node.children) - balance) * angle;
      Piece& child = starts_[node.first_child + i] = place;
      child.frame = glm::normalize(place.frame * about_z(-aside.x) * about_x(aside.y));
      child.continues = node.first_child + i == leader_of(node);
    }
  }

  const TreeForm& form_;
  const Branching& branching_;
  // These three are by internode.
  std::vector<float> tips_;
  std::vector<Piece> starts_;
  std::vector<int> ends_;
  std::vector<Piece> segments_;
};

/// A ball of blossoms about the end of a twig, the first of them straight ahead.
void add_cluster(SkeletonBuilder& builder, int twig, const PlantAppearance& appearance,
                 RandomKey key) {
  constexpr float depth_of_ball = 1.5F;
  const Organ& blossom = appearance.foliage.blossoms.organ;
  const Piece tip = builder[twig];
  for (int index = 0; index < blossom.cluster; ++index) {
    const float height = 1 - depth_of_ball * to_float(index) / to_float(blossom.cluster);
    const Vec2 around = on_circle(golden_angle * to_float(index)) * std::sqrt(1 - square(height));
    const Vec3 facing = tip.frame * Vec3{around.x, height, around.y};
    builder.add({.parent = twig,
                 .part = Part::blossom,
                 .start = tip.end() + facing * blossom.stalk,
                 .frame = turning_to(facing) * about_x(-90),
                 .length = appearance.size_of(Part::blossom, key.child(index))});
  }
}

}  // namespace

Branching grow_within_budget(const ModelContext& context, std::string_view name, int depth,
                             const BranchingAt& grow) {
  if (std::optional<Branching> branching = grow(depth)) return std::move(*branching);
  int largest = depth - 1;
  while (largest > 0 && !grow(largest)) --largest;
  throw InputError(fmt::format("{}.{}: with this seed it {}", context.path, name,
                               over_budget(piece_budget, std::nullopt, largest)));
}

void TreeForm::declare(Parameters& p) {
  p.number({"height", "Of its highest twig. The foliage's sizes follow it unless they are given."},
           height, {1e-3, 1e4, "m"});
  p.number({"radius", "Of the trunk. Without it, what suits its height."}, radius, positive_length);
  p.number({"bole", "The trunk below the first fork, over the reach of the whole tree."}, bole,
           {0.01, 3});
  p.number({"dimension", "A limb's tips grow as this power of its reach: more is denser."},
           dimension, {1, 4});
  p.gene({"angle", "Between the limbs of a fork. The one with more tips turns less."}, angle,
         {0, 180, "degrees"});
  p.gene({"twist", "Each fork is turned this far about its limb from the last."}, twist, any_angle);
  p.number({"gnarl", "How far limbs wander."}, gnarl, {0, 90, "degrees"});
  p.number({"tropism", "Bends limbs toward the sky, or if negative toward the ground."}, tropism,
           {-90, 90, "degrees"});
  p.number({"droop", "Bends the slender ones down."}, droop, {-180, 180, "degrees"});
  p.flag({"flat", "It grows in the XY plane, with forks to the left and right in turn."}, flat);
}

PlantAppearance TreeForm::default_appearance() const {
  PlantAppearance appearance;
  appearance.bark.color = srgb(0x54443a);
  appearance.root_flare = flat ? 0 : 0.6F;
  appearance.fork_swell = flat ? 0 : 0.2F;
  appearance.fork_curve = flat ? 0 : 0.6F;
  appearance.tip_taper = 0.5F;
  Organ& leaf = appearance.foliage.leaves.organ;
  leaf.size = Gene{0.016F * height, 0.002F * height};
  leaf.spacing = 0.007F * height;
  leaf.twig_length = 2;
  Organ& blossom = appearance.foliage.blossoms.organ;
  blossom.size = Gene{0.011F * height, 0.0015F * height};
  blossom.stalk = 0.007F * height;
  blossom.spacing = 0.015F * height;
  return appearance;
}

Skeleton TreeForm::skeleton_of(const Branching& branching,
                               const PlantAppearance& appearance) const {
  const Layout layout(*this, branching);
  float top = 0;
  for (const Piece& segment : layout.segments()) top = std::max(top, segment.end().y);

  SkeletonBuilder builder;
  for (Piece segment : layout.segments()) {
    segment.start *= height / top;
    segment.length *= height / top;
    builder.add(segment);
  }
  builder.share_pipes(radius.value_or(height / heights_per_radius), pipe_exponent);
  for (int index = 0; const Internode& node : branching) {
    if (node.has_flowered)
      add_cluster(builder, layout.end_of(index), appearance, node.key.named("size"));
    ++index;
  }
  return std::move(builder).finish(true);
}

}  // namespace ramify
