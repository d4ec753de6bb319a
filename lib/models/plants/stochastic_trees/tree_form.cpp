#include "models/plants/stochastic_trees/tree_form.hpp"

#include <fmt/format.h>

#include "core/error.hpp"

namespace ramify {
namespace {

constexpr float pipe_exponent = 2.2F;
constexpr float heights_per_radius = 32;
/// The length of a tip, in units in which a limb with n tips has a reach of n^(1 / dimension).
constexpr float tip_length = 0.55F;
/// The standard deviation of an internode's length, as a fraction of its mean.
constexpr float length_deviation = 0.15F;
/// An internode longer than this fraction of the tree's reach is split into segments, so that it
/// can wind.
constexpr float longest_segment = 0.06F;
/// The strengths, in degrees, of the pull away from the trunk and of the upward pull on a limb that
/// is heading down.
constexpr float outward_pull = 22;
constexpr float dive_pull = 70;
/// The trunk wanders less than a twig does, by this fraction.
constexpr float trunk_steadiness = 0.55F;

/// Positions the internodes from the trunk to the tips, in the units of `tip_length`.
class Layout {
 public:
  Layout(const TreeForm& form, const Branching& branching)
      : form_(form), branching_(branching), tips_(branching.size(), 0), starts_(branching.size()) {
    for (auto index = std::ssize(branching) - 1; index >= 0; --index) {
      const Internode& node = branching[index];
      if (node.child_count == 0) tips_[index] = 1;
      for (int i = 0; i < node.child_count; ++i) tips_[index] += tips_[node.first_child + i];
    }
    for (int index = 0; index < std::ssize(branching); ++index) lay_out(index);
  }

  [[nodiscard]] const std::vector<Piece>& segments() const { return segments_; }
  /// Returns the index in segments() of an internode's last segment.
  [[nodiscard]] int end_of(int index) const { return ends_[index]; }

 private:
  [[nodiscard]] float reach_of(int index) const {
    return portable::pow(tips_[index], 1 / form_.dimension);
  }

  /// Returns the child with the most tips, which continues the limb.
  [[nodiscard]] int leader_of(const Internode& node) const {
    const auto first = tips_.begin() + node.first_child;
    return static_cast<int>(std::max_element(first, first + node.child_count) - tips_.begin());
  }

  [[nodiscard]] float length_of(int index) const {
    if (index == 0) return form_.bole * reach_of(0);
    const Internode& node = branching_[index];
    const float own =
        node.child_count == 0 ? tip_length : reach_of(index) - reach_of(leader_of(node));
    return own * (1 + length_deviation * node.key.named("length").normal());
  }

  /// Adds the segments of internode `index`, and sets the starts of its children.
  void lay_out(int index) {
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
    if (node.child_count > 0) fork(index, piece);
  }

  /// Rotates one segment of internode `index` by the sum of the pulls on it.
  void bend(Piece& piece, int index, RandomKey key) const {
    const Vec3 direction = y_axis(piece.frame);
    const float fraction = piece.length / reach_of(index);
    const float slenderness = 1 - reach_of(index) / reach_of(0);
    const Vec3 outward = direction_or({piece.start.x, 0, piece.start.z}, Vec3{0});
    const float lift = form_.tropism - form_.droop * square(slenderness) +
                       dive_pull * saturate(-direction.y) * (1 - square(slenderness));
    const float wander = form_.gnarl * blend(1 - trunk_steadiness, 1.0F, slenderness);
    // Steady pulls accumulate in proportion to length, and random ones to its square root.
    Vec3 pull = (world_up * lift + outward * (outward_pull * slenderness)) * (3 * fraction) +
                key.in_cube() * (3 * wander * std::sqrt(fraction));
    if (form_.flat) pull.z = 0;
    piece.frame =
        glm::normalize(small_rotation(glm::cross(direction, pull) * radians(1)) * piece.frame);
  }

  /// Returns the direction in which child `rank` of `count` would head if all carried equally many
  /// tips, as tilts along X and Z in units of the fork's angle.
  [[nodiscard]] Vec2 slot_of(int rank, int count) const {
    if (form_.flat) return {to_float(rank) / to_float(count - 1) - 0.5F, 0};
    return on_circle(to_float(rank) / to_float(count)) / 2.0F;
  }

  /// Aims the children of internode `index`. They balance about their parent's axis, so the one
  /// with the most tips turns least.
  void fork(int index, Piece joint) {
    const Internode& node = branching_[index];
    const float twist = form_.twist.at(node.key.named("twist").normal());
    joint.frame *= about_y(form_.flat ? 180 : twist);
    const float angle = form_.angle.at(node.key.named("angle").normal());
    Vec2 balance{0};
    for (int i = 0; i < node.child_count; ++i) {
      balance += slot_of(i, node.child_count) * (tips_[node.first_child + i] / tips_[index]);
    }
    for (int i = 0; i < node.child_count; ++i) {
      const Vec2 aside = (slot_of(i, node.child_count) - balance) * angle;
      Piece& child = starts_[node.first_child + i] = joint;
      child.frame = glm::normalize(joint.frame * about_z(-aside.x) * about_x(aside.y));
      child.continues = node.first_child + i == leader_of(node);
    }
  }

  const TreeForm& form_;
  const Branching& branching_;
  // These three are indexed by internode: its number of tips, its first segment before bending, and
  // the index of its last segment.
  std::vector<float> tips_;
  std::vector<Piece> starts_;
  std::vector<int> ends_;
  std::vector<Piece> segments_;
};

/// Adds a ball of blossoms around the end of the piece `twig`, with the first straight ahead.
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
                 .frame = rotation_to(facing) * about_x(-90),
                 .length = appearance.size_of(Part::blossom, key.child(index))});
  }
}

}  // namespace

Branching grow_within_budget(const ModelContext& context, std::string_view name, int depth,
                             const BranchingAt& grow) {
  if (std::optional<Branching> branching = grow(depth)) return std::move(*branching);
  int largest = depth - 1;
  while (largest > 0 && !grow(largest)) --largest;
  throw InputError::about(
      fmt::format("{}.{}", context.path, name),
      fmt::format("with this seed it {}", over_limit_message(piece_budget, std::nullopt, largest)));
}

void TreeForm::declare(Parameters& p) {
  p.number({"height",
            "The height of the highest twig; the whole tree is scaled to reach it. The default "
            "sizes of the foliage are in proportion to it."},
           height, {1e-3, 1e4, "m"});
  p.number({"radius",
            "The radius of the trunk; other limbs are thinner according to the number of tips that "
            "they carry. Without it, height / 32."},
           radius, positive_length);
  p.number({"bole",
            "The length of the trunk below the first fork, relative to the length of a path from "
            "there to the tips. Raising it lifts the crown and makes it smaller."},
           bole, {0.01, 3});
  p.number({"dimension",
            "The crown's fractal dimension: a limb that carries n tips has a length in proportion "
            "to n^(1 / dimension). Raising it makes twigs longer relative to the main limbs, and "
            "the crown denser."},
           dimension, {1, 4});
  p.gene(
      {"angle",
       "The angle between the limbs of a fork. The limb that carries more tips turns aside less."},
      angle, {0, 180, "degrees"});
  p.gene({"twist",
          "The rotation of each fork about its limb, relative to the fork before. It is ignored if "
          "flat is true."},
         twist, any_angle);
  p.number({"gnarl",
            "How strongly limbs bend at random as they grow; twigs wander about twice as much as "
            "the trunk. At 0 there is no random bending."},
           gnarl, {0, 90, "degrees"});
  p.number({"tropism", "How strongly limbs curve upward as they grow, or downward if negative."},
           tropism, {-90, 90, "degrees"});
  p.number({"droop",
            "How strongly slender limbs curve downward, or upward if negative. It acts fully on "
            "twigs, and not at all on the trunk."},
           droop, {-180, 180, "degrees"});
  p.flag({"flat",
          "If true, the tree grows in the XY plane, with side branches to the left and right in "
          "turn."},
         flat);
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
  builder.apply_pipe_model(radius.value_or(height / heights_per_radius), pipe_exponent);
  for (int index = 0; const Internode& node : branching) {
    if (node.has_flowered)
      add_cluster(builder, layout.end_of(index), appearance, node.key.named("size"));
    ++index;
  }
  return std::move(builder).finish(true);
}

}  // namespace ramify
