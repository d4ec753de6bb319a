#include "models/plants/inflorescence/herb.hpp"

#include "models/plants/inflorescence/stalks.hpp"

namespace ramify {
namespace {

constexpr float stalk_heights_per_radius = 170;
/// The random variation at a randomness of 1: the standard deviations of a length's logarithm and
/// of a branch's angle in degrees, and the maximum random pull on a stalk.
constexpr float stalk_deviation = 0.3F;
constexpr float angle_deviation = 16;
constexpr float wander_degrees = 50;
/// The radius of each type of branch, as a fraction of its parent's. A pedicel is the stalk of a
/// single flower, and a ray is a branch of an umbel.
constexpr float branch_radius = 0.62F;
constexpr float pedicel_radius = 0.5F;
constexpr float fork_radius = 0.75F;
constexpr float ray_radius = 0.42F;
/// The fraction of a flower's age that is decided by its position in an outer level. The inner
/// levels decide the rest.
constexpr float outer_age_weight = 0.55F;
/// The span of ages over which a bud opens.
constexpr float opening_span = 0.3F;

/// An inflorescence, or a part of one, that is about to be grown.
struct Head {
  /// An index into Herb::levels.
  std::size_t level = 0;
  float size = 0;
  /// The range of its flowers' ages, on a scale from the plant's youngest (0) to its oldest (1).
  float youngest = 0;
  float oldest = 1;

  /// Returns a smaller head that covers `fraction` of this one's range of ages, positioned by `age`
  /// from the young end (0) to the old end (1).
  [[nodiscard]] Head part(float age, float fraction, float size_ratio) const {
    const float span = oldest - youngest;
    const float from = youngest + age * (1 - fraction) * span;
    return {level, size * size_ratio, from, from + fraction * span};
  }
};

/// Returns 0 for the first of `count` items, rising evenly to 1 for the last.
float progress(int index, int count) { return to_float(index) / to_float(std::max(count - 1, 1)); }

class HerbGrower {
 public:
  HerbGrower(const Herb& herb, const PlantAppearance& appearance,
             const FlowerBuilder& flower_builder, SeasonalState state)
      : herb_(herb),
        appearance_(appearance),
        flower_builder_(flower_builder),
        state_(state),
        radius_(herb.radius.value_or((herb.length + herb.size) / stalk_heights_per_radius)) {}

  Skeleton grow(RandomKey key) && {
    const Apex ground{{.radius = radius_}, key};
    for (int index = 0; index < herb_.stems; ++index) grow_stem(ground, index);
    // The outer leaves of the rosette lie lower, on shorter petioles.
    for (int index = 0; index < herb_.basal_leaves; ++index) {
      const float inner = progress(index, herb_.basal_leaves);
      constexpr float outer_leaf_degrees = 42.0F;
      constexpr float inner_leaf_degrees = 14.0F;
      Apex leaf = branch(ground, -1 - index, golden_degrees * to_float(index),
                         blend(outer_leaf_degrees, inner_leaf_degrees, inner), pedicel_radius);
      constexpr float basal_leaf_scale = 1.15F;
      constexpr float outer_petiole = 0.45F;
      constexpr float inner_petiole = 0.7F;
      grow_leaf(leaf, basal_leaf_scale, blend(outer_petiole, inner_petiole, inner), index % 2 == 0);
    }
    return std::move(builder_).finish(true);
  }

 private:
  /// Returns `length` multiplied by a random factor.
  [[nodiscard]] float varied(float length, RandomKey key) const {
    return length * portable::exp(stalk_deviation * herb_.randomness * key.named("size").normal());
  }

  /// Calls Apex::branch with random variation added to both angles.
  [[nodiscard]] Apex branch(const Apex& from, int index, float around, float aside,
                            float radius_ratio) const {
    const RandomKey key = from.key.child(index);
    const float deviation = angle_deviation * herb_.randomness;
    return from.branch(index, around + 2 * deviation * key.named("around").normal(),
                       aside + deviation * key.named("aside").normal(), radius_ratio);
  }

  /// Extends `apex` by `stalk`, with a random length and pull. `step` gives each stretch of one
  /// stalk its own random numbers, and `wander` scales the random pull.
  void grow_stalk(Apex& apex, int step, Stalk stalk, float wander = 1) {
    const RandomKey key = apex.key.named("stalk").child(step);
    stalk.length = varied(stalk.length, key);
    stalk.pull += key.in_cube() * (wander * wander_degrees * herb_.randomness);
    extend(apex, stalk, builder_);
  }

  /// Grows one stem with its leaves and inflorescence. The first stem is upright and the tallest;
  /// the others lean outward around it.
  void grow_stem(const Apex& ground, int index) {
    constexpr float widest_lean = 26;
    constexpr float shortest = 0.6F;
    constexpr float leaf_degrees = 36;
    const float outward = std::sqrt(to_float(index) / to_float(herb_.stems));
    Apex apex = ground.branch(index, golden_degrees * to_float(index), widest_lean * outward, 1);
    const Vec3 side = x_axis(apex.next.frame);
    const float scale = blend(1.0F, shortest, outward);
    const int nodes = herb_.stem_leaves + 1;
    const float fraction = 1 / to_float(nodes);
    for (int node = 0; node < nodes; ++node) {
      // The stem leans back and then forward, in a long S.
      const float height = (to_float(node) + 0.5F) * fraction;
      const Vec3 pull = side * (herb_.arch * (3 * height - 1.5F)) + world_up * widest_lean;
      grow_stalk(apex, -1 - node,
                 {herb_.length * scale * fraction, pull * fraction, 1 - 0.2F * fraction, 3},
                 0.6F * std::sqrt(fraction));
      if (node == herb_.stem_leaves) break;
      Apex leaf =
          branch(apex, -1 - node, golden_degrees * to_float(node), leaf_degrees, pedicel_radius);
      constexpr float top_leaf_scale = 0.6F;
      constexpr float stem_petiole = 0.2F;
      grow_leaf(leaf, blend(1.0F, top_leaf_scale, height), stem_petiole, node % 2 == 0);
    }
    // The inflorescence of a shorter stem shrinks by this fraction of the stem's own reduction.
    constexpr float head_shrinkage = 0.6F;
    grow_head(apex, {.size = herb_.size * blend(1.0F, scale, head_shrinkage)}, side * herb_.arch);
  }

  /// Grows a leaf on its petiole (leaf stalk), whose length is given as a fraction of the blade's.
  void grow_leaf(Apex& apex, float scale, float petiole, bool rolls_left) {
    if (!state_.has_leaves) return;
    constexpr float sag_degrees = 35;
    const Organ& organ = appearance_.foliage.leaves.organ;
    const float length = varied(appearance_.size_of(Part::leaf, apex.key) * scale, apex.key);
    constexpr float full_droop_degrees = 120;
    grow_stalk(
        apex, 0,
        {length * petiole, -world_up * (sag_degrees + full_droop_degrees * organ.droop), 0.6F, 3});
    // The leaf faces the stem, and is rolled to one side so that few leaves are seen edge-on.
    const float roll = (rolls_left ? 90.0F : -90.0F) * (1 - organ.facing);
    constexpr float max_petiole_overlap = 0.1F;
    const Vec3 overlap =
        y_axis(apex.next.frame) * (std::min(petiole, max_petiole_overlap) * length);
    builder_.add({.parent = apex.next.parent,
                  .part = Part::leaf,
                  .start = apex.next.start - overlap,
                  .frame = apex.next.frame * about_y(roll - 90),
                  .length = length});
  }

  /// Grows one level of the inflorescence from `apex`. `pull` bends the axis of a raceme, spike or
  /// panicle, as Stalk::pull does.
  void grow_head(Apex apex, const Head& head, const Vec3& pull) {
    apex.key = apex.key.named("head");
    const Pattern& pattern = herb_.levels[head.level];
    switch (pattern.kind()) {
      case Pattern::Kind::monochasium:
        return grow_monochasium(apex, head);
      case Pattern::Kind::dichasium:
        return grow_dichasium(apex, head, 0);
      case Pattern::Kind::umbel:
        return grow_umbel(apex, head);
      case Pattern::Kind::panicle:
        return grow_panicle(apex, head, pattern.count(), pull);
      default:
        return grow_raceme(apex, head, pull);
    }
  }

  /// Grows a monochasium: each axis ends in a flower, and one branch from below the flower
  /// continues the growth. The oldest flower is lowest.
  void grow_monochasium(Apex apex, const Head& head) {
    constexpr float last_step = 0.3F;
    constexpr float two_ranks_degrees = 38;
    constexpr float outward_degrees = 50;
    const Pattern& pattern = herb_.levels[head.level];
    const int count = pattern.count();
    for (int index = 0; index < count; ++index) {
      const float young = progress(index, count);
      const float scale = blend(1.0F, last_step, young);
      const float rank = index % 2 == 0 ? two_ranks_degrees : -two_ranks_degrees;
      bear(branch(apex, index, 180 + rank, outward_degrees, pedicel_radius), head, 1 - young,
           scale);
      if (index + 1 == count) break;
      constexpr float base_coil = 0.4F;
      constexpr float extra_tip_coil = 2.2F;
      // The coil is tightest where it is youngest.
      apex.next.frame *= about_y(pattern.twist()) *
                         about_z(-pattern.angle() * (base_coil + extra_tip_coil * square(young)));
      const float fraction = 1 / to_float(count);
      grow_stalk(
          apex, index,
          {2 * head.size * scale * fraction, world_up * (pattern.rise() * fraction), 1 - fraction},
          fraction);
    }
  }

  /// Grows a dichasium: each axis ends in a flower, and two opposite branches continue the growth.
  /// The oldest flower is in the middle.
  void grow_dichasium(const Apex& apex, const Head& head, int generation) {
    constexpr float first_step = 0.45F;
    constexpr float shrink = 0.7F;
    constexpr float last_age = 0.36F;
    const Pattern& pattern = herb_.levels[head.level];
    const float scale = portable::pow(shrink, to_float(generation));
    // Each generation doubles the number of flowers, so the last holds half of them. It is given an
    // age at which they are already opening.
    bear(apex, head, blend(1.0F, last_age, square(progress(generation, pattern.count()))), scale);
    if (generation + 1 == pattern.count()) return;
    for (int side = 0; side < 2; ++side) {
      const float around = 180 * to_float(side) + (generation > 0 ? pattern.twist() : 0);
      Apex fork = branch(apex, side, around, pattern.angle(), fork_radius);
      grow_stalk(fork, -1, {first_step * head.size * scale, world_up * pattern.rise(), 0.9F, 3});
      grow_dichasium(fork, head, generation + 1);
    }
  }

  /// Grows a raceme or a spike: flowers along an axis that keeps growing, so that the youngest is
  /// at the tip.
  void grow_raceme(Apex apex, const Head& head, const Vec3& pull) {
    const Pattern& pattern = herb_.levels[head.level];
    const int count = pattern.count();
    const float fraction = 1 / to_float(count);
    for (int index = 0; index < count; ++index) {
      const float young = progress(index, count);
      // Toward the tip, flowers are closer together, more upright and on shorter stalks.
      constexpr float lowest_spacing = 1.55F;
      constexpr float tip_spacing = 0.45F;
      const float step = head.size * fraction * blend(lowest_spacing, tip_spacing, young);
      grow_stalk(apex, index, {step, pull * (2 * fraction), 1 - 0.9F * fraction}, 2 * fraction);
      constexpr float tip_closing = 0.85F;
      const float aside = pattern.angle() * (1 - tip_closing * square(square(young)));
      constexpr float tip_stalk_scale = 0.25F;
      bear(branch(apex, index, pattern.twist() * to_float(index), aside, pedicel_radius), head,
           1 - young, blend(1.0F, tip_stalk_scale, young));
    }
  }

  /// Grows an umbel: rays from one point, spread evenly over a spherical cap. The outermost flowers
  /// are the oldest.
  void grow_umbel(const Apex& apex, const Head& head) {
    const Pattern& pattern = herb_.levels[head.level];
    const int count = pattern.count();
    const float cap_depth = 1 - on_circle(pattern.angle() / 360).x;
    for (int index = 0; index < count; ++index) {
      const float outer = progress(index, count);
      const float cosine = 1 - cap_depth * outer;
      const float aside = portable::atan2(std::sqrt(saturate(1 - square(cosine))), cosine);
      bear(branch(apex, index, pattern.twist() * to_float(index), aside / radians(1), ray_radius),
           head, outer, 1);
    }
  }

  /// Grows a panicle with `count` branches: a raceme whose branches are smaller panicles, of which
  /// the lowest is the largest.
  void grow_panicle(Apex apex, const Head& head, int count, const Vec3& pull) {
    constexpr float branch_size = 0.88F;
    const Pattern& pattern = herb_.levels[head.level];
    const float fraction = 1 / to_float(std::max(count, 1));
    const float step = head.size / to_float(pattern.count());
    for (int index = 0; index < count; ++index) {
      const float young = progress(index, count);
      constexpr float lowest_spacing = 1.3F;
      constexpr float tip_spacing = 0.7F;
      constexpr float first_step_scale = 1.5F;
      const float length =
          step * blend(lowest_spacing, tip_spacing, young) * (index == 0 ? first_step_scale : 1);
      grow_stalk(apex, -1 - index, {length, pull * (2 * fraction), 1 - 0.6F * fraction}, fraction);
      const int branches = Pattern::panicle_branches(count - 1 - index);
      constexpr float tip_angle_scale = 0.7F;
      grow_panicle(branch(apex, index, pattern.twist() * to_float(index),
                          pattern.angle() * blend(1.0F, tip_angle_scale, young), branch_radius),
                   head.part(1 - young, 0.5F, branch_size), branches, world_up * pattern.rise());
    }
    bear(apex, head, count == 0 ? 0.5F : 0, 1);
  }

  /// Grows a stalk that ends in a flower or, if there is a further level, in a smaller
  /// inflorescence. `age` is relative to the range of `head`, and `scale` multiplies the size.
  void bear(Apex apex, const Head& head, float age, float scale) {
    const Pattern& pattern = herb_.levels[head.level];
    const bool is_last = head.level + 1 == herb_.levels.size();
    Head next = head.part(age, is_last ? 0 : 1 - outer_age_weight, pattern.ratio() * scale);
    const float nod = is_last ? flower_builder_.nod() * opening_at(next.oldest) : 0;
    const Vec3 rise = world_up * pattern.rise();
    grow_stalk(apex, 0, {pattern.stalk() * head.size * scale, rise - world_up * nod, 0.8F, 4});
    if (is_last) return add_flower(apex, next.oldest);
    ++next.level;
    grow_head(apex, next, rise);
  }

  /// Returns how far a flower of this age has opened, from 0 to 1.
  [[nodiscard]] float opening_at(float age) const {
    if (state_.stalk_end == StalkEnd::buds) return 0;
    return saturate((age - blend(1.0F, -opening_span, herb_.bloom)) / opening_span);
  }

  void add_flower(const Apex& apex, float age) {
    constexpr float youngest_size = 0.7F;
    constexpr float hue_deviation = 0.25F;
    const RandomKey key = apex.key.named("flower");
    const Piece& end = apex.next;
    if (state_.stalk_end == StalkEnd::berries) {
      builder_.add({.parent = end.parent,
                    .part = Part::berry,
                    .start = end.start,
                    .frame = end.frame,
                    .length = appearance_.size_of(Part::berry, key)});
    } else if (state_.stalk_end != StalkEnd::nothing) {
      const float opening = opening_at(age);
      const float growth = blend(youngest_size, 1.0F, std::max(opening, std::sqrt(age)));
      flower_builder_.add(
          {.parent = end.parent,
           .start = end.start,
           .frame = end.frame,
           .size = appearance_.size_of(Part::blossom, key) * growth,
           .opening = opening,
           .hue = age + hue_deviation * herb_.randomness * key.named("hue").normal()},
          builder_);
    }
  }

  const Herb& herb_;
  const PlantAppearance& appearance_;
  const FlowerBuilder& flower_builder_;
  SeasonalState state_;
  float radius_;
  SkeletonBuilder builder_;
};

}  // namespace

void Herb::declare(Parameters& p) {
  p.number(
      {"length", "The length of the main stem, from the ground to where the inflorescence begins."},
      length, {1e-3, 1e3, "m"});
  p.number({"size",
            "The size of the inflorescence: roughly the length of its axis, and the unit in which "
            "stalk is given. The default sizes of the flowers and leaves are in proportion to it."},
           size, {1e-3, 1e3, "m"});
  p.number({"radius", "The radius of each stem at the ground. Without it, (length + size) / 170."},
           radius, positive_length);
  p.integer({"stems",
             "The number of stems, each with its own inflorescence. The first is upright and the "
             "tallest; the others are shorter and lean outward."},
            stems, {1, 50});
  p.number({"arch",
            "How strongly each stem curves: it leans back near the ground and bends over toward "
            "its top. At 0 it does not arch."},
           arch, {-90, 90, "degrees"});
  p.number({"bloom",
            "How far flowering has advanced, from all buds (0) to all open (1). The oldest flowers "
            "open first."},
           bloom, unit_range);
  p.number({"randomness",
            "How much lengths, angles and the hues of flowers vary at random. At 0 the branching "
            "is perfectly regular."},
           randomness, unit_range);
  p.integer({"stem_leaves", "The number of leaves along each stem, below its inflorescence."},
            stem_leaves, {0, 60});
  p.integer({"basal_leaves", "The number of leaves in the rosette at the foot of the stems."},
            basal_leaves, {0, 100});
}

Skeleton grow_herb(const Herb& herb, const PlantAppearance& appearance,
                   const FlowerBuilder& flower_builder, SeasonalState state, RandomKey key) {
  return HerbGrower(herb, appearance, flower_builder, state).grow(key);
}

}  // namespace ramify
