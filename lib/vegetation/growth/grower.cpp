#include "vegetation/growth/grower.hpp"

namespace ramify {
namespace {

/// Each branch starts at a random bark distance, so that no two look alike.
constexpr float mean_bark_offset = 60;
constexpr float bark_offset_spread = 30;

// Child indices of a shoot's random key. Its branches use those from 1 up, and its foliage uses
// those below the ones here.
constexpr int stem_stream = 0;
constexpr int gnarl_stream = -1;
constexpr int cutoff_stream = -2;
constexpr int loss_stream = -3;
constexpr int shade_stream = -4;

// Child indices of an instance's random key. PlantPrototype uses 7 for the tint.
constexpr int lean_stream = 1;
constexpr int length_stream = 2;
constexpr int radius_stream = 3;
constexpr int hue_stream = 4;
constexpr int root_node_stream = 5;
constexpr int root_key_stream = 6;

/// A safety factor on a limb's radius in its bounds, which covers fluting, collars and caps.
constexpr float radius_safety_factor = 2.2F;
/// How far the tangent at the base of a flared trunk is blended toward the vertical.
constexpr float base_uprightness = 0.8F;

// A branch's hue and envelope offset are a part of its parent's plus a random part.
constexpr float inherited_hue = 0.85F;
constexpr float random_hue = 0.4F;
constexpr float inherited_envelope_offset = 0.7F;
constexpr float random_envelope_offset = 0.7F;

/// A shoot with a smaller extension is omitted.
constexpr float min_extension = 1e-3F;

/// Approximates the p-norm of (outward, upward), with p = fullness, by blending the 1-norm, the
/// 2-norm and the maximum. This avoids computing powers.
float superellipse_norm(float outward, float upward, float fullness) {
  // The weight of the maximum, per unit of fullness above 2.
  constexpr float squareness = 0.3F;
  const float euclidean = std::sqrt(square(outward) + square(upward));
  if (fullness < 2) return blend(outward + upward, euclidean, fullness - 1);
  return blend(euclidean, std::max(outward, upward), (fullness - 2) * squareness);
}

}  // namespace

Grower::Grower(const Plant& plant, const GrowthTable& table, const PlantInstance& instance)
    : habit_(plant.habit),
      table_(table),
      min_length_(habit_.min_length.mean * instance.scale),
      min_length_sd_(habit_.min_length.sd * instance.scale),
      prunes_(habit_.crown.enabled.value_or(false)),
      rooted_(instance.is_on_ground),
      scale_(instance.scale),
      radius_margin_(radius_safety_factor * (1 + habit_.root_flare) * (1 + habit_.fork_swell)) {
  for (int order = 0; order < order_count; ++order) {
    const Bending& bending = habit_.bending[order];
    bends_[order] =
        bending.tropism != 0 || bending.droop != 0 || bending.flatten != 0 || bending.gnarl != 0;
  }
  if (habit_.sprouting.enabled.value_or(false)) emergence_ratio_ = 1 + habit_.sprouting.zone;
  const float min_cutoff = min_length_ * (min_length_sd_ > 0 ? Gene::min_size_fraction : 1);
  if (min_cutoff > 0) per_min_cutoff_ = 1 / min_cutoff;
  if (!is_sprouting()) tip_length_ = min_cutoff;
  if (table.max_length_ratio < 1) {
    // The lengths along any path are bounded by a geometric series, less its tail below the
    // cut-off.
    series_tail_ = square(table.max_length_ratio) * min_cutoff;
    if (is_sprouting()) series_tail_ = 0;
    series_factor_ = 1 / (1 - table.max_length_ratio);
  }

  const GeometryTable& geometry = plant.skeleton.table;
  const RandomKey key = instance.key;
  root_.start = instance.position;
  root_.is_on_trunk = root_.is_trunk_base = true;
  root_.frame = about_y(instance.turn) * about_z(-habit_.lean.at(key.child(lean_stream).normal()));
  root_.direction = root_.tangent = y_axis(root_.frame);
  if (habit_.root_flare > 0) {
    // A flared base stands nearly upright, and a leaning trunk curves away from it.
    root_.tangent = direction_or(blend(root_.direction, world_up, base_uprightness), world_up);
  }
  root_.across = x_axis(root_.frame);
  root_.length = root_.limb_length =
      geometry.length.size_at(key.child(length_stream).normal()) * scale_;
  root_.radius = root_.limb_radius =
      geometry.radius.size_at(key.child(radius_stream).normal()) * scale_;
  root_.hue = key.child(hue_stream).between(-1, 1) * instance.color_variation;
  root_.node =
      table.roots[key.child(root_node_stream).index_below(static_cast<int>(table.roots.size()))];
  root_.key = key.child(root_key_stream);

  // The crown is centred over where the trunk is heading.
  const Crown& crown = habit_.crown;
  const float height = blend(crown.base, crown.top, crown.widest) * scale_;
  crown_center_ = root_.start + Vec3{root_.direction.x, 1, root_.direction.z} * height;
  per_crown_radius_ = 2 / (crown.width * scale_);
  const float vertical_extent = (crown.top - crown.base) * scale_;
  per_crown_height_ = {1 / (vertical_extent * crown.widest),
                       1 / (vertical_extent * (1 - crown.widest))};
  // Margins for rounding error.
  constexpr float round_down = 0.999F;
  constexpr float round_up = 1.001F;
  // The envelope differs most from an ellipsoid on the diagonal.
  const float diagonal = superellipse_norm(std::sqrt(0.5F), std::sqrt(0.5F), crown.fullness);
  min_distance_ratio_ = round_down * std::min(diagonal, 1.0F);
  max_distance_ratio_ = round_up * std::max(diagonal, 1.0F);
  if (is_sprouting()) {
    apply_extension(root_, std::max(emergence_from(emergence_ratio_ * root_.length, min_length_),
                                    min_extension));
  }
}

LimbSegment Grower::grow(const Shoot& shoot) const {
  const GrowthTable::Node& node = table_.nodes[shoot.node];
  const GrowthTable::Link& link = node.stem;
  LimbSegment segment = unbent_segment(shoot);
  float cutoff = min_length_;
  if (min_length_sd_ > 0) {
    cutoff = Gene{min_length_, min_length_sd_}.size_at(shoot.key.child(cutoff_stream).normal());
  }
  segment.is_tip = shoot.length < cutoff;
  if (is_sprouting()) {
    segment.emergence = std::min(shoot.extension, emergence_from(shoot.full_length(), cutoff));
    segment.is_tip = segment.emergence <= min_extension;
  }
  segment.is_tip |= link.node == no_node && node.branch_count == 0;

  // Even a tip computes its successor, so that its curve does not depend on the cut-off.
  Shoot& next = segment.next;
  if (link.node != no_node) {
    next.key = shoot.key.child(stem_stream);
    next.frame = composed(shoot.frame, link.rotation);
    if (is_sprouting()) {
      next.length /= shoot.extension;
      next.radius /= shoot.extension;
    }
    aim(next);
    if (is_sprouting()) apply_extension(next, std::max(segment.emergence, min_extension));
    next.tangent = direction_or(shoot.direction + next.direction, shoot.direction);
  }
  next.bark_distance += length_in_radii(segment);
  if (!segment.is_tip && shoot.radius * node.fork_radius_ratio > next.radius) {
    segment.fork_radius = fork_radius_of(segment);
  }
  return segment;
}

float Grower::fork_radius_of(const LimbSegment& segment) const {
  const GrowthTable::Node& node = node_of(segment.shoot);
  if (!prunes_ && !is_sprouting() && habit_.bending[node.order].lost_branches == 0) {
    return segment.shoot.radius * node.fork_radius_ratio;
  }
  // A branch may be lost, pruned or only partly extended, and only growing it shows which.
  float thickest = segment.next.radius;
  Shoot branch;
  for (int index = 0; index < node.branch_count; ++index) {
    const GrowthTable::Link& link = table_.branches[node.first_branch + index];
    const float closeness = link.closeness_to_end();
    if (segment.shoot.radius * link.radius_ratio * closeness > thickest &&
        grow_branch(segment, index, branch) && node_of(branch).is_limb()) {
      thickest = std::max(thickest, branch.radius * closeness);
    }
  }
  return thickest;
}

bool Grower::grow_branch(const LimbSegment& parent, int index, Shoot& branch) const {
  const Shoot& shoot = parent.shoot;
  const GrowthTable::Node& node = table_.nodes[shoot.node];
  const GrowthTable::Link& link = table_.branches[node.first_branch + index];
  branch.key = shoot.key.child(index + 1);
  // On a sprouting plant, branches near the threshold of loss are partly grown. The width of that
  // band peaks at a loss of one half, and stays above 0 at a loss of 1.
  constexpr float loss_band = 0.2F;
  constexpr float just_over_one = 1.01F;
  const float loss = habit_.bending[node.order].lost_branches;
  float extension = parent.emergence;
  if (loss > 0)
    extension *= survival(branch.key.child(loss_stream).uniform() - loss,
                          loss_band * loss * (just_over_one - loss));
  if (extension < min_extension) return false;

  branch.node = link.node;
  branch.start = start_of_branch(parent, index);
  branch.frame = composed(shoot.frame, link.rotation);
  branch.length = branch.limb_length = shoot.length * link.length_ratio;
  branch.radius = shoot.radius * link.radius_ratio;
  if (is_sprouting()) {
    branch.length = branch.limb_length /= shoot.extension;
    branch.radius /= shoot.extension;
  }
  const Vec3 random = branch.key.in_cube();
  branch.bark_distance = mean_bark_offset + bark_offset_spread * random.x;
  branch.hue = inherited_hue * shoot.hue + random_hue * random.y;
  branch.envelope_offset =
      inherited_envelope_offset * shoot.envelope_offset + random_envelope_offset * random.z;
  aim(branch);
  if (prunes_) extension *= survival_in_shade(branch);
  if (extension < min_extension) return false;
  branch.limb_radius = branch.radius;
  if (is_sprouting()) apply_extension(branch, extension);
  branch.tangent = branch.direction;
  if (habit_.fork_curve > 0) {
    branch.tangent =
        direction_or(blend(branch.direction, shoot.direction, habit_.fork_curve), branch.direction);
  }
  branch.across = shoot.direction;
  branch.parent_radius = parent.radius_at(link.along);
  branch.bulge = 1;
  if (habit_.fork_swell > 0 || habit_.fork_curve > 0) {
    constexpr float max_base_in_parent_radii = 0.82F;
    // A branch swells at its base, but its open end must stay inside the parent.
    const float room = max_base_in_parent_radii * branch.parent_radius;
    branch.bulge = std::min(1 + habit_.fork_swell, room / (branch.radius + 1e-20F));
  }
  return true;
}

void Grower::apply_extension(Shoot& shoot, float extension) const {
  shoot.extension = extension;
  shoot.length *= extension;
  shoot.radius *= extension;
  if (extension == 1) return;
  shoot.frame *= small_rotation({radians(habit_.sprouting.curl) * (1 - extension), 0, 0});
  shoot.direction = y_axis(shoot.frame);
}

float Grower::leaf_scale(const Shoot& twig, float twig_length) const {
  // Leaves reach their full size at this extension, and at this length in cut-offs.
  constexpr float full_leaf_extension = 0.7F;
  constexpr float full_leaf_length = 0.2F;
  if (!is_sprouting()) return 1;
  // In a morph, a twig may also shrink to nothing while it is fully extended.
  const float length = twig.full_length() / min_length_;
  return smoothstep(twig_length_margin, 2 - twig_length_margin, length / twig_length) *
         smoothstep(0, full_leaf_extension, twig.extension) *
         smoothstep(0, full_leaf_length, length);
}

[[gnu::always_inline]] inline void Grower::aim(Shoot& shoot) const {
  shoot.direction = y_axis(shoot.frame);
  const int order = table_.nodes[shoot.node].order;
  if (bends_[order]) {
    const Bending& bending = habit_.bending[order];
    const float progress = 1 - shoot.length / shoot.limb_length;
    Vec3 pull = shoot.key.child(gnarl_stream).in_cube() * bending.gnarl;
    pull.y += bending.tropism - bending.droop * progress - bending.flatten * shoot.direction.y;
    shoot.frame =
        composed(small_rotation(glm::cross(shoot.direction, pull) * radians(1)), shoot.frame);
    shoot.direction = y_axis(shoot.frame);
  }
  if (prunes_) prune(shoot);
}

// Cutting limbs off at the envelope would leave stumps, like a clipped hedge. Instead, a shoot that
// is heading out is scaled down with its whole subtree, so that it ends in twigs near the edge.
void Grower::prune(Shoot& shoot) const {
  // The radius shrinks less than the length: it keeps this fraction of what it would lose.
  constexpr float radius_retention = 0.25F;
  constexpr int probes = 4;
  constexpr float min_room = 0.3F;
  const Vec3 ahead = shoot.direction * (shoot.length * table_.nodes[shoot.node].lookahead);
  const float edge = 1 + habit_.crown.raggedness * shoot.envelope_offset;
  if (edge > 0 &&
      ellipsoid_distance_squared(shoot.start + ahead) * square(max_distance_ratio_) < square(edge))
    return;
  float outer = crown_distance(shoot.start + ahead);
  if (outer <= edge) return;
  // The trunk is not pruned until it has risen to the crown's centre.
  const float risen =
      order_of(shoot) > 0 ? 1 : survival(shoot.start.y - crown_center_.y, shoot.length + 1e-20F);
  if (risen == 0) return;

  // Search backward for where the path crosses the envelope. `room` is the fraction inside.
  float room = min_room;
  for (int probe = probes - 1; probe >= 0; --probe) {
    const float inner = crown_distance(shoot.start + ahead * (to_float(probe) / probes));
    if (inner <= edge) {
      room = std::max(room, (to_float(probe) + (edge - inner) / (outer - inner)) / probes);
      break;
    }
    outer = inner;
  }
  room = blend(room, 1.0F, 1 - risen);
  shoot.length *= room;
  shoot.radius *= blend(room, 1.0F, radius_retention);
}

float Grower::survival_in_shade(const Shoot& branch) const {
  if (habit_.crown.hollow == 0 || order_of(branch) < order_count - 1) return 1;
  const Vec3 ahead = branch.direction * (branch.length * table_.nodes[branch.node].lookahead);
  // In multiples of Crown::hollow: the highest threshold, and the width of the soft band.
  constexpr float max_threshold = 1.15F;
  constexpr float shade_band = 0.15F;
  // Each branch has its own threshold, so that a few survive even deep inside the crown.
  const float random = branch.key.child(shade_stream).uniform();
  const float hollow = habit_.crown.hollow;
  const float needed = hollow * (max_threshold - square(square(random)));
  const float band = shade_band * hollow;
  if (ellipsoid_distance_squared(branch.start) * square(min_distance_ratio_) >
      square(needed + band))
    return 1;
  const float distance =
      std::max(crown_distance(branch.start), crown_distance(branch.start + ahead));
  return survival(distance - needed, band);
}

float Grower::crown_distance(const Vec3& point) const {
  const Crown& crown = habit_.crown;
  const Vec3 offset = (point - crown_center_) / scale_;
  const float vertical_extent =
      (crown.top - crown.base) * (offset.y > 0 ? 1 - crown.widest : crown.widest);
  const float outward = std::sqrt(square(offset.x) + square(offset.z)) / (crown.width / 2);
  return superellipse_norm(outward, std::abs(offset.y) / vertical_extent, crown.fullness);
}

}  // namespace ramify
