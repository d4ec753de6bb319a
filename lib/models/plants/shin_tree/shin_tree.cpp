#include "models/plants/shin_tree/shin_tree.hpp"

#include "core/error.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {
namespace {

constexpr int pine_boughs = 64;
/// These two shorten a pine's boughs, and the twigs on them, relative to the branches of other
/// kinds.
constexpr float pine_bough_scale = 0.4F;
constexpr float pine_twig_scale = 0.55F;
/// The fraction of a limb, from its base, that has no branches.
constexpr float bare_trunk = 0.45F;
constexpr float bare_pine_trunk = 0.14F;
constexpr float bare_limb = 0.2F;
/// A limb longer than this multiple of the cut-off gets at least half the maximum number of
/// branches, so that it is not a long bare stick.
constexpr float max_bare_limb_in_cutoffs = 5;
constexpr float limb_pipe_exponent = 2.3F;
/// The ratios of the trunk's length to the default min_length and to the default radius.
constexpr float shin_length_in_cutoffs = 45;
constexpr float pine_length_in_cutoffs = 70;
constexpr float shin_length_in_radii = 20;
constexpr float pine_length_in_radii = 55;

/// Declares a pair of numbers that is a range, as [minimum, maximum].
void declare_span(Parameters& p, Label label, Vec2& span, Range range) {
  p.pair(label, span, range);
  p.require(span.x <= span.y, label.name, "must give the least first");
}

}  // namespace

/// Grows the limbs recursively into a SkeletonBuilder.
class ShinTree::Builder {
 public:
  Builder(const ShinTree& model, const ModelContext& context)
      : model_(model),
        context_(context),
        is_pine_(model.kind_ == Kind::pine),
        min_length_(model.min_length_.value_or(
            model.length_ / (is_pine_ ? pine_length_in_cutoffs : shin_length_in_cutoffs))) {}

  Skeleton grow() && {
    grow_limb({.length = model_.length_}, 0, context_.key);
    builder_.apply_pipe_model(
        model_.radius_.value_or(model_.length_ /
                                (is_pine_ ? pine_length_in_radii : shin_length_in_radii)),
        limb_pipe_exponent);
    return std::move(builder_).finish(true);
  }

 private:
  [[nodiscard]] int count_branches(const Piece& limb, int order, RandomKey key) const {
    const int min_count = floor_to_int(model_.branches_.x);
    const int max_count = floor_to_int(model_.branches_.y);
    if (order == 0) return model_.trunk_branches_.value_or(is_pine_ ? pine_boughs : max_count);
    if (limb.length < min_length_) return 0;
    // A pine's boughs always have the maximum number of twigs.
    if (is_pine_ && order == 1) return max_count;
    const int fewest = limb.length > max_bare_limb_in_cutoffs * min_length_
                           ? std::max(min_count, max_count / 2)
                           : min_count;
    return fewest + key.named("branches").index_below(max_count - fewest + 1);
  }

  /// Adds `limb` as a chain of segments that each end at a branch, and recurses into the branches.
  void grow_limb(const Piece& limb, int order, RandomKey key) {
    if (builder_.size() > piece_budget.limit()) {
      throw InputError::about(context_.path, over_limit_phrase(piece_budget, std::nullopt) +
                                                 "; raise min_length, or lower ratio or branches");
    }
    const int count = count_branches(limb, order, key);
    const bool is_pine_trunk = is_pine_ && order == 0;
    const float bare = order > 0 ? bare_limb : is_pine_trunk ? bare_pine_trunk : bare_trunk;
    Piece piece = limb;
    piece.color = model_.appearance_.color(std::min(order, model_.appearance_.palette.size() - 1));
    if (count == 0) builder_.add(piece);
    float reached = 0;
    for (int index = 0; index < count; ++index) {
      const RandomKey own = key.child(index);
      constexpr float max_jitter_in_spacings = 0.7F;
      const float jitter =
          index + 1 == count ? 0 : max_jitter_in_spacings * own.named("place").uniform();
      const float along = blend(bare, 1.0F, (to_float(index + 1) - jitter) / to_float(count));
      piece.length = (along - reached) * limb.length;
      reached = along;
      piece.parent = builder_.add(piece);
      piece.start = piece.end();
      piece.continues = false;
      grow_limb(branch_of(piece, limb.length, order, along, key, index), order + 1, own);
      piece.continues = true;
      constexpr float pine_trunk_bend_scale = 0.06F;
      const float bend =
          (is_pine_trunk ? pine_trunk_bend_scale : 1) * model_.bend_ * own.named("bend").normal();
      piece.frame = glm::normalize(piece.frame * about_z(bend));
    }
  }

  /// Returns branch `index` of a limb, as one piece that starts where `branch` does. `along` is its
  /// position on the limb, from 0 to 1.
  [[nodiscard]] Piece branch_of(Piece branch, float limb_length, int order, float along,
                                RandomKey limb_key, int index) const {
    const RandomKey key = limb_key.child(index);
    float angle = key.named("angle").between(model_.angle_.x, model_.angle_.y);
    branch.length = limb_length * key.named("ratio").between(model_.ratio_.x, model_.ratio_.y);
    bool is_left = key.named("side").uniform() < 0.5F;
    // The trunk's limbs alternate. With random sides, one trunk in three would have all except one
    // of its limbs on the same side.
    if (order == 0) is_left = (limb_key.named("side").index_below(2) + index) % 2 == 0;
    if (is_pine_ && order == 0) {
      constexpr float bough_vanishing_point = 1.06F;
      // Boughs shorten and rise toward the top.
      branch.length *= pine_bough_scale * (bough_vanishing_point - along);
      constexpr float lowest_bough_degrees = 72;
      constexpr float bough_rise_degrees = 55;
      angle += lowest_bough_degrees - bough_rise_degrees * square(along);
    } else if (is_pine_) {
      constexpr float twig_vanishing_point = 1.45F;
      branch.length *= pine_twig_scale * (twig_vanishing_point - along);
    }
    const float turn = model_.spread_ * key.named("turn").between(-1, 1);
    branch.frame = glm::normalize(branch.frame * about_y(turn) * about_z(is_left ? angle : -angle));
    return branch;
  }

  const ShinTree& model_;
  const ModelContext& context_;
  bool is_pine_;
  float min_length_;
  SkeletonBuilder builder_;
};

void ShinTree::set_defaults_for_kind() {
  appearance_.bark.color = srgb(0x3d2f26);
  appearance_.bark.roughness = 0.4F;
  appearance_.tip_taper = 0.4F;
  appearance_.root_flare = 0.5F;
  Foliage& foliage = appearance_.foliage;
  foliage.blossoms.organ.size = {0.024F * length_, 0.005F * length_};
  foliage.blossoms.organ.spacing = 0.042F * length_;
  foliage.blossoms.organ.stalk = 0.01F * length_;
  foliage.blossoms.organ.cluster = 2;
  foliage.blossoms.organ.twig_length = 2;
  if (kind_ == Kind::flowering) foliage.blossoms.enabled = true;
  Organ& leaf = foliage.leaves.organ;
  leaf.size = {0.04F * length_, 0.006F * length_};
  leaf.spacing = 0.015F * length_;
  if (kind_ != Kind::pine) return;
  foliage.leaves.enabled = foliage.leaves.evergreen = true;
  leaf.shape = OrganShape::needles;
  leaf.size = {0.028F * length_, 0.005F * length_};
  leaf.spacing = 0.007F * length_;
  leaf.twig_length = 8;
  leaf.angle = {30, 12};
  leaf.facing = 0;
  leaf.color = srgb(0x1f4034);
  leaf.second_color = srgb(0x35604a);
}

void ShinTree::declare_plant(Parameters& p) {
  p.choice({"kind",
            "The form of the tree: branching is bare, flowering adds blossoms to its twigs, and "
            "pine has a straight trunk with many boughs of needles that shorten toward the top."},
           kind_, {"branching", "flowering", "pine"});
  p.number({"length",
            "The length of the trunk. The default sizes of the foliage are in proportion to it."},
           length_, positive_length);
  p.number({"radius",
            "The radius of the trunk; other limbs are thinner according to the number of tips that "
            "they carry. Without it, length / 20, or length / 55 for a pine."},
           radius_, positive_length);
  p.number({"min_length",
            "A limb shorter than this has no branches, so lowering it gives finer and many more "
            "twigs. Without it, length / 45, or length / 70 for a pine."},
           min_length_, positive_length);
  declare_span(p,
               {"branches",
                "The minimum and maximum number of branches on a limb, between which each limb "
                "draws its own. A limb longer than five times min_length has at least half the "
                "maximum, rounded down."},
               branches_, {0, 50});
  p.require(branches_ == glm::floor(branches_), "branches", "must be whole numbers");
  declare_span(p,
               {"angle",
                "The minimum and maximum angle between a branch and its limb, between which each "
                "branch draws its own. A pine's boughs add about 70 degrees at the bottom, falling "
                "to 17 at the top."},
               angle_, {0, 180, "degrees"});
  declare_span(p,
               {"ratio",
                "The minimum and maximum length of a branch as a fraction of its whole limb's, "
                "between which each branch draws its own. A pine's are shortened further, most "
                "toward the end of the limb."},
               ratio_, {0.05, 0.9});
  p.integer({"trunk_branches",
             "The exact number of branches on the trunk. Without it, the maximum of branches, or "
             "64 for a pine."},
            trunk_branches_, {0, 400});
  p.number({"bend",
            "The standard deviation of the random bend that a limb makes at each of its branches. "
            "At 0 limbs are straight."},
           bend_, {0, 45, "degrees"});
  p.number({"spread",
            "The maximum random rotation of a branch about its limb. At 0 the tree lies in the XY "
            "plane, and at 90 it is round."},
           spread_, {0, 90, "degrees"});
  set_defaults_for_kind();
  appearance_.declare(p,
                      "Colours the wood by branch order, starting at the trunk; the last colour "
                      "also serves all finer twigs. Without it, the wood has the bark's colour.");
}

Plant ShinTree::make_plant(const ModelContext& context) const {
  return appearance_.plant(context, Builder(*this, context).grow(), "raise min_length");
}

}  // namespace ramify
