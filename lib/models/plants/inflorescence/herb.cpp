#include "models/plants/inflorescence/herb.hpp"

#include "models/plants/inflorescence/stalks.hpp"

namespace ramify {
namespace {

constexpr float stalk_heights_per_radius = 170;
/// At a randomness of 1: the deviation of a length's logarithm, and those of angles in degrees.
constexpr float stalk_deviation = 0.3F;
constexpr float angle_deviation = 16;
constexpr float wander_degrees = 50;
/// A branch's radius over its axis's.
constexpr float branch_radius = 0.62F;
constexpr float pedicel_radius = 0.5F;
constexpr float fork_radius = 0.75F;
constexpr float ray_radius = 0.42F;
/// A level that bears others decides this share of their flowers' ages.
constexpr float outer_age_share = 0.55F;
/// The span of ages over which a bud opens.
constexpr float opening_span = 0.3F;

/// An inflorescence that is yet to grow.
struct Head {
  std::size_t level = 0;
  float size = 0;
  /// Its flowers' ages lie between these, out of 0 for the youngest to 1 for the oldest.
  float youngest = 0;
  float oldest = 1;

  /// The part of it at `age`, which has `share` of its range of ages.
  [[nodiscard]] Head part(float age, float share, float size_ratio) const {
    const float span = oldest - youngest;
    const float from = youngest + age * (1 - share) * span;
    return {level, size * size_ratio, from, from + share * span};
  }
};

/// From 0 for the first of `count` to 1 for the last.
float progress(int index, int count) { return to_float(index) / to_float(std::max(count - 1, 1)); }

class HerbGrower {
 public:
  HerbGrower(const Herb& herb, const PlantAppearance& appearance,
             const FlowerBuilder& flower_builder, SeasonalState yield)
      : herb_(herb),
        appearance_(appearance),
        flower_builder_(flower_builder),
        yield_(yield),
        radius_(herb.radius.value_or((herb.length + herb.size) / stalk_heights_per_radius)) {}

  Skeleton grow(RandomKey key) && {
    const Apex ground{{.radius = radius_}, key};
    for (int index = 0; index < herb_.stems; ++index) grow_stem(ground, index);
    // The outer leaves of the rosette lie lower, on shorter petioles.
    for (int index = 0; index < herb_.basal_leaves; ++index) {
      const float inner = progress(index, herb_.basal_leaves);
      Apex leaf = branch(ground, -1 - index, golden_degrees * to_float(index),
                         blend(42.0F, 14.0F, inner), pedicel_radius);
      grow_leaf(leaf, 1.15F, blend(0.45F, 0.7F, inner), index % 2 == 0);
    }
    return std::move(builder_).finish(true);
  }

 private:
  [[nodiscard]] float varied(float length, RandomKey key) const {
    return length * portable::exp(stalk_deviation * herb_.randomness * key.named("size").normal());
  }

  [[nodiscard]] Apex branch(const Apex& from, int index, float around, float aside,
                            float radius_ratio) const {
    const RandomKey key = from.key.child(index);
    const float deviation = angle_deviation * herb_.randomness;
    return from.branch(index, around + 2 * deviation * key.named("around").normal(),
                       aside + deviation * key.named("aside").normal(), radius_ratio);
  }

  /// Lengthens a stalk, with the plant's randomness. `step` tells its stretches apart.
  void grow_stalk(Apex& apex, int step, Stalk stalk, float wander = 1) {
    const RandomKey key = apex.key.named("stalk").child(step);
    stalk.length = varied(stalk.length, key);
    stalk.pull += key.in_cube() * (wander * wander_degrees * herb_.randomness);
    extend(apex, stalk, builder_);
  }

  /// The first stem is upright and the tallest. The others lean out around it.
  void grow_stem(const Apex& ground, int index) {
    constexpr float widest_lean = 26;
    constexpr float shortest = 0.6F;
    constexpr float leaf_degrees = 36;
    const float outward = std::sqrt(to_float(index) / to_float(herb_.stems));
    Apex apex = ground.branch(index, golden_degrees * to_float(index), widest_lean * outward, 1);
    const Vec3 side = x_axis(apex.next.frame);
    const float scale = blend(1.0F, shortest, outward);
    const int nodes = herb_.stem_leaves + 1;
    const float share = 1 / to_float(nodes);
    for (int node = 0; node < nodes; ++node) {
      // It leans back and then over, in a long S.
      const float height = (to_float(node) + 0.5F) * share;
      const Vec3 pull = side * (herb_.arch * (3 * height - 1.5F)) + world_up * widest_lean;
      grow_stalk(apex, -1 - node, {herb_.length * scale * share, pull * share, 1 - 0.2F * share, 3},
                 0.6F * std::sqrt(share));
      if (node == herb_.stem_leaves) break;
      Apex leaf =
          branch(apex, -1 - node, golden_degrees * to_float(node), leaf_degrees, pedicel_radius);
      grow_leaf(leaf, blend(1.0F, 0.6F, height), 0.2F, node % 2 == 0);
    }
    grow_head(apex, {.size = herb_.size * blend(1.0F, scale, 0.6F)}, side * herb_.arch);
  }

  /// `petiole` is over the blade's length.
  void grow_leaf(Apex& apex, float scale, float petiole, bool rolls_left) {
    if (!yield_.has_leaves) return;
    constexpr float sag_degrees = 35;
    const Organ& organ = appearance_.foliage.leaves.organ;
    const float length = varied(appearance_.size_of(Part::leaf, apex.key) * scale, apex.key);
    grow_stalk(apex, 0, {length * petiole, -world_up * (sag_degrees + 120 * organ.droop), 0.6F, 3});
    // Its face is toward the stem, and rolled to one side so that few are seen edge-on.
    const float roll = (rolls_left ? 90.0F : -90.0F) * (1 - organ.facing);
    const Vec3 overlap = y_axis(apex.next.frame) * (std::min(petiole, 0.1F) * length);
    builder_.add({.parent = apex.next.parent,
                  .part = Part::leaf,
                  .start = apex.next.start - overlap,
                  .frame = apex.next.frame * about_y(roll - 90),
                  .length = length});
  }

  /// `pull` bends its axis.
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

  /// Each axis ends in a flower, and one branch from below it takes over. The oldest is lowest.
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
      // The coil is tightest where it is youngest.
      apex.next.frame *=
          about_y(pattern.twist()) * about_z(-pattern.angle() * (0.4F + 2.2F * square(young)));
      const float share = 1 / to_float(count);
      grow_stalk(apex, index,
                 {2 * head.size * scale * share, world_up * (pattern.rise() * share), 1 - share},
                 share);
    }
  }

  /// The same with two opposite branches, so the oldest is in the middle.
  void grow_dichasium(const Apex& apex, const Head& head, int generation) {
    constexpr float first_step = 0.45F;
    constexpr float shrink = 0.7F;
    constexpr float last_age = 0.36F;
    const Pattern& pattern = herb_.levels[head.level];
    const float scale = portable::pow(shrink, to_float(generation));
    // Each generation doubles the flowers, so even the last is old enough to be opening.
    bear(apex, head, blend(1.0F, last_age, square(progress(generation, pattern.count()))), scale);
    if (generation + 1 == pattern.count()) return;
    for (int side = 0; side < 2; ++side) {
      const float around = 180 * to_float(side) + (generation > 0 ? pattern.twist() : 0);
      Apex fork = branch(apex, side, around, pattern.angle(), fork_radius);
      grow_stalk(fork, -1, {first_step * head.size * scale, world_up * pattern.rise(), 0.9F, 3});
      grow_dichasium(fork, head, generation + 1);
    }
  }

  /// Flowers along an axis that goes on growing, so the youngest is at its tip. Also the spike.
  void grow_raceme(Apex apex, const Head& head, const Vec3& pull) {
    const Pattern& pattern = herb_.levels[head.level];
    const int count = pattern.count();
    const float share = 1 / to_float(count);
    for (int index = 0; index < count; ++index) {
      const float young = progress(index, count);
      const float step = head.size * share * blend(1.55F, 0.45F, young);
      grow_stalk(apex, index, {step, pull * (2 * share), 1 - 0.9F * share}, 2 * share);
      const float aside = pattern.angle() * (1 - 0.85F * square(square(young)));
      bear(branch(apex, index, pattern.twist() * to_float(index), aside, pedicel_radius), head,
           1 - young, blend(1.0F, 0.25F, young));
    }
  }

  /// Rays from one point, which share a cap of the sphere equally. The outermost are oldest.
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

  /// A raceme whose branches are smaller panicles, the lowest the largest.
  void grow_panicle(Apex apex, const Head& head, int count, const Vec3& pull) {
    constexpr float branch_size = 0.88F;
    const Pattern& pattern = herb_.levels[head.level];
    const float share = 1 / to_float(std::max(count, 1));
    const float step = head.size / to_float(pattern.count());
    for (int index = 0; index < count; ++index) {
      const float young = progress(index, count);
      const float length = step * blend(1.3F, 0.7F, young) * (index == 0 ? 1.5F : 1);
      grow_stalk(apex, -1 - index, {length, pull * (2 * share), 1 - 0.6F * share}, share);
      const int branches = Pattern::panicle_branches(count - 1 - index);
      grow_panicle(branch(apex, index, pattern.twist() * to_float(index),
                          pattern.angle() * blend(1.0F, 0.7F, young), branch_radius),
                   head.part(1 - young, 0.5F, branch_size), branches, world_up * pattern.rise());
    }
    bear(apex, head, count == 0 ? 0.5F : 0, 1);
  }

  /// A stalk that ends in a flower, or in the next level.
  void bear(Apex apex, const Head& head, float age, float scale) {
    const Pattern& pattern = herb_.levels[head.level];
    const bool is_last = head.level + 1 == herb_.levels.size();
    Head next = head.part(age, is_last ? 0 : 1 - outer_age_share, pattern.ratio() * scale);
    const float nod = is_last ? flower_builder_.nod() * opening_at(next.oldest) : 0;
    const Vec3 rise = world_up * pattern.rise();
    grow_stalk(apex, 0, {pattern.stalk() * head.size * scale, rise - world_up * nod, 0.8F, 4});
    if (is_last) return add_flower(apex, next.oldest);
    ++next.level;
    grow_head(apex, next, rise);
  }

  [[nodiscard]] float opening_at(float age) const {
    if (yield_.bearing == StalkEnd::buds) return 0;
    return saturate((age - blend(1.0F, -opening_span, herb_.bloom)) / opening_span);
  }

  void add_flower(const Apex& apex, float age) {
    constexpr float youngest_size = 0.7F;
    constexpr float hue_deviation = 0.25F;
    const RandomKey key = apex.key.named("flower");
    const Piece& end = apex.next;
    if (yield_.bearing == StalkEnd::berries) {
      builder_.add({.parent = end.parent,
                    .part = Part::berry,
                    .start = end.start,
                    .frame = end.frame,
                    .length = appearance_.size_of(Part::berry, key)});
    } else if (yield_.bearing != StalkEnd::nothing) {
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
  SeasonalState yield_;
  float radius_;
  SkeletonBuilder builder_;
};

}  // namespace

void Herb::declare(Parameters& p) {
  p.number({"length", "Of the stem below the flowers."}, length, {1e-3, 1e3, "m"});
  p.number(
      {"size", "Of the inflorescence. Its flowers and leaves follow it unless they are given."},
      size, {1e-3, 1e3, "m"});
  p.number({"radius", "Of the stem. Without it, what suits its height."}, radius, positive_length);
  p.integer({"stems", "How many grow from the root."}, stems, {1, 50});
  p.number({"arch", "How far a stem bends over."}, arch, {-90, 90, "degrees"});
  p.number({"bloom", "From all buds (0) to all open (1). The oldest open first."}, bloom,
           unit_range);
  p.number({"randomness", "How much lengths and angles vary."}, randomness, unit_range);
  p.integer({"stem_leaves", "How many leaves each stem bears."}, stem_leaves, {0, 60});
  p.integer({"basal_leaves", "How many grow from the root."}, basal_leaves, {0, 100});
}

Skeleton grow_herb(const Herb& herb, const PlantAppearance& appearance,
                   const FlowerBuilder& flower_builder, SeasonalState yield, RandomKey key) {
  return HerbGrower(herb, appearance, flower_builder, yield).grow(key);
}

}  // namespace ramify
