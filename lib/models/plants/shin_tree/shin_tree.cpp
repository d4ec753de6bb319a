#include "models/plants/shin_tree/shin_tree.hpp"

#include "core/error.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {
namespace {

constexpr int pine_boughs = 64;
/// A pine's lowest bough is as long as a branch of a trunk of this share of its height.
constexpr float pine_width = 0.4F;
constexpr float pine_twig_share = 0.55F;
/// The bare share of the trunk, and of any other limb.
constexpr float bare_trunk = 0.45F;
constexpr float bare_pine_trunk = 0.14F;
constexpr float bare_limb = 0.2F;
/// No limb longer than so many times the cut-off is left without a branch: it would be a bare whip.
constexpr float longest_barren = 5;
constexpr float limb_pipe_exponent = 2.3F;

void declare_span(Parameters& p, Label label, Vec2& span, Range range) {
  p.pair(label, span, range);
  p.require(span.x <= span.y, label.name, "must give the least first");
}

}  // namespace

/// The recursion.
class ShinTree::Builder {
 public:
  Builder(const ShinTree& model, const ModelContext& context)
      : model_(model),
        context_(context),
        is_pine_(model.kind_ == Kind::pine),
        min_length_(model.min_length_.value_or(model.length_ / (is_pine_ ? 70 : 45))) {}

  Skeleton grow() && {
    grow_limb({.length = model_.length_}, 0, context_.key);
    builder_.share_pipes(model_.radius_.value_or(model_.length_ / (is_pine_ ? 55 : 20)),
                         limb_pipe_exponent);
    return std::move(builder_).finish(true);
  }

 private:
  [[nodiscard]] int count_branches(const Piece& limb, int order, RandomKey key) const {
    const int least = floor_to_int(model_.branches_.x);
    const int most = floor_to_int(model_.branches_.y);
    if (order == 0) return model_.trunk_branches_.value_or(is_pine_ ? pine_boughs : most);
    if (limb.length < min_length_) return 0;
    // A pine's bough is never barren.
    if (is_pine_ && order == 1) return most;
    const int fewest =
        limb.length > longest_barren * min_length_ ? std::max(least, most / 2) : least;
    return fewest + key.named("branches").below(most - fewest + 1);
  }

  /// A limb is a segment up to each of its branches.
  void grow_limb(const Piece& limb, int order, RandomKey key) {
    if (builder_.size() > piece_budget.limit()) {
      throw InputError(context_.path + ": " + past_budget(piece_budget, std::nullopt) +
                       "; raise min_length, or lower ratio or branches");
    }
    const int count = count_branches(limb, order, key);
    const bool is_mast = is_pine_ && order == 0;
    const float bare = order > 0 ? bare_limb : is_mast ? bare_pine_trunk : bare_trunk;
    Piece piece = limb;
    piece.color = model_.appearance_.color(std::min(order, model_.appearance_.palette.size() - 1));
    if (count == 0) builder_.add(piece);
    float reached = 0;
    for (int index = 0; index < count; ++index) {
      const RandomKey own = key.child(index);
      const float jitter = index + 1 == count ? 0 : 0.7F * own.named("place").uniform();
      const float along = blend(bare, 1.0F, (to_float(index + 1) - jitter) / to_float(count));
      piece.length = (along - reached) * limb.length;
      reached = along;
      piece.parent = builder_.add(piece);
      piece.start = piece.end();
      piece.continues = false;
      grow_limb(branch_of(piece, limb.length, order, along, key, index), order + 1, own);
      piece.continues = true;
      const float bend = (is_mast ? 0.06F : 1) * model_.bend_ * own.named("bend").normal();
      piece.frame = glm::normalize(piece.frame * about_z(bend));
    }
  }

  /// Branch `index` of a limb, at the start of `place`.
  [[nodiscard]] Piece branch_of(Piece place, float limb_length, int order, float along,
                                RandomKey limb_key, int index) const {
    const RandomKey key = limb_key.child(index);
    float angle = key.named("angle").between(model_.angle_.x, model_.angle_.y);
    place.length = limb_length * key.named("ratio").between(model_.ratio_.x, model_.ratio_.y);
    bool is_left = key.named("side").uniform() < 0.5F;
    // Left to chance, one trunk in three would have all but one of its limbs on one side.
    if (order == 0) is_left = (limb_key.named("side").below(2) + index) % 2 == 0;
    if (is_pine_ && order == 0) {
      // Boughs shorten and rise toward the top.
      place.length *= pine_width * (1.06F - along);
      angle += 72 - 55 * square(along);
    } else if (is_pine_) {
      place.length *= pine_twig_share * (1.45F - along);
    }
    const float turn = model_.spread_ * key.named("turn").between(-1, 1);
    place.frame = glm::normalize(place.frame * about_y(turn) * about_z(is_left ? angle : -angle));
    return place;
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
  p.choice({"kind", "Bare; with blossoms on its twigs; or a mast with boughs of needles."}, kind_,
           {"branching", "flowering", "pine"});
  p.number({"length", "Of the trunk. The foliage's sizes follow it unless they are given."},
           length_, positive_length);
  p.number({"radius", "Of the trunk. Without it, what suits its length."}, radius_,
           positive_length);
  p.number({"min_length", "A shorter limb has no branches. Without it, what suits its length."},
           min_length_, positive_length);
  declare_span(p, {"branches", "The fewest and the most along a limb."}, branches_, {0, 50});
  p.require(branches_ == glm::floor(branches_), "branches", "must be whole numbers");
  declare_span(p, {"angle", "The least and the most between a branch and its limb."}, angle_,
               {0, 180, "degrees"});
  declare_span(p, {"ratio", "The least and the most of a branch's length over its limb's."}, ratio_,
               {0.05, 0.9});
  p.integer({"trunk_branches", "Without it, the most that a limb may have; on a pine, 64."},
            trunk_branches_, {0, 400});
  p.number({"bend", "The deviation of a limb's direction at each branch."}, bend_,
           {0, 45, "degrees"});
  p.number({"spread", "How far branches may turn out of the XY plane: 90 for a round tree."},
           spread_, {0, 90, "degrees"});
  set_defaults_for_kind();
  appearance_.declare(p, "Colours the wood by branch order; the last serves all finer twigs.");
}

Plant ShinTree::make_plant(const ModelContext& context) const {
  return appearance_.plant(context, Builder(*this, context).grow(), "raise min_length");
}

}  // namespace ramify
