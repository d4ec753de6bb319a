#include "vegetation/growth/grower.hpp"

namespace ramify {
namespace {

/// In radii. Each branch starts at its own place along the bark's pattern, so no two look alike.
constexpr float mean_bark_offset = 60;
constexpr float bark_offset_spread = 30;

// Steps of a shoot's key. Its branches take the numbers from 1 on, and its foliage those below.
constexpr int stem_step = 0;
constexpr int gnarl_step = -1;
constexpr int cutoff_step = -2;
constexpr int loss_step = -3;
constexpr int shade_step = -4;

/// A shoot with less extension is not there at all.
constexpr float min_extension = 1e-3F;

/// Blends of the 1-norm, the 2-norm and the maximum stand in for a superellipse's powers.
float superellipse_gauge(float outward, float upward, float fullness) {
  const float egg = std::sqrt(square(outward) + square(upward));
  if (fullness < 2) return blend(outward + upward, egg, fullness - 1);
  return blend(egg, std::max(outward, upward), (fullness - 2) * 0.3F);
}

}  // namespace

Grower::Grower(const Plant& plant, const GrowthTable& table, const PlantInstance& instance)
    : habit_(plant.habit),
      table_(table),
      min_length_(habit_.min_length.mean * instance.scale),
      min_length_sd_(habit_.min_length.sd * instance.scale),
      prunes_(habit_.crown.enabled.value_or(false)),
      rooted_(instance.rooted),
      scale_(instance.scale),
      radius_margin_(2.2F * (1 + habit_.root_flare) * (1 + habit_.fork_swell)) {
  for (int order = 0; order < order_count; ++order) {
    const Bending& bending = habit_.bending[order];
    bends_[order] =
        bending.tropism != 0 || bending.droop != 0 || bending.flatten != 0 || bending.gnarl != 0;
  }
  if (habit_.sprouting.enabled.value_or(false)) zone_ = 1 + habit_.sprouting.zone;
  const float min_cutoff = min_length_ * (min_length_sd_ > 0 ? Gene::min_share : 1);
  if (min_cutoff > 0) per_min_cutoff_ = 1 / min_cutoff;
  if (!sprouts()) tip_length_ = min_cutoff;
  if (table.slowest_shrink < 1) {
    // The lengths along any path are at most a geometric series, less the tail past the cut-off.
    tail_ = square(table.slowest_shrink) * min_cutoff;
    if (sprouts()) tail_ = 0;
    series_ = 1 / (1 - table.slowest_shrink);
  }

  const GeometryTable& geometry = plant.skeleton.table;
  const RandomKey key = instance.key;
  root_.start = instance.position;
  root_.is_on_trunk = root_.is_trunk_base = true;
  root_.frame = about_y(instance.turn) * about_z(-habit_.lean.at(key.child(1).normal()));
  root_.direction = root_.tangent = y_axis(root_.frame);
  if (habit_.root_flare > 0) {
    // A flared foot stands on the ground, and the trunk curves away from it.
    root_.tangent = direction_or(blend(root_.direction, world_up, 0.8F), world_up);
  }
  root_.across = x_axis(root_.frame);
  root_.length = root_.limb_length = geometry.length.size_at(key.child(2).normal()) * scale_;
  root_.radius = root_.limb_radius = geometry.radius.size_at(key.child(3).normal()) * scale_;
  root_.hue = key.child(4).between(-1, 1) * instance.color_variation;
  root_.node = table.roots[key.child(5).below(static_cast<int>(table.roots.size()))];
  root_.key = key.child(6);

  // The crown stands over where the trunk is heading.
  const Crown& crown = habit_.crown;
  const float height = blend(crown.base, crown.top, crown.widest) * scale_;
  crown_center_ = root_.start + Vec3{root_.direction.x, 1, root_.direction.z} * height;
  per_crown_radius_ = 2 / (crown.width * scale_);
  const float depth = (crown.top - crown.base) * scale_;
  per_crown_depth_ = {1 / (depth * crown.widest), 1 / (depth * (1 - crown.widest))};
  // It strays most on a diagonal. The margins are for rounding.
  const float diagonal = superellipse_gauge(std::sqrt(0.5F), std::sqrt(0.5F), crown.fullness);
  min_gauge_ = 0.999F * std::min(diagonal, 1.0F);
  max_gauge_ = 1.001F * std::max(diagonal, 1.0F);
  if (sprouts()) {
    hold_back(root_, std::max(emergence_from(zone_ * root_.length, min_length_), min_extension));
  }
}

LimbSegment Grower::grow(const Shoot& shoot) const {
  const GrowthTable::Node& node = table_.nodes[shoot.node];
  const GrowthTable::Link& link = node.stem;
  LimbSegment segment = ended(shoot);
  float cutoff = min_length_;
  if (min_length_sd_ > 0) {
    cutoff = Gene{min_length_, min_length_sd_}.size_at(shoot.key.child(cutoff_step).normal());
  }
  segment.is_tip = shoot.length < cutoff;
  if (sprouts()) {
    segment.emergence = std::min(shoot.extension, emergence_from(shoot.full_length(), cutoff));
    segment.is_tip = segment.emergence <= min_extension;
  }
  segment.is_tip |= link.node == no_node && node.branch_count == 0;

  // A tip works out its successor too: its shape must not depend on the cut-off.
  Shoot& next = segment.next;
  if (link.node != no_node) {
    next.key = shoot.key.child(stem_step);
    next.frame = composed(shoot.frame, link.rotation);
    if (sprouts()) {
      next.length /= shoot.extension;
      next.radius /= shoot.extension;
    }
    aim(next);
    if (sprouts()) hold_back(next, std::max(segment.emergence, min_extension));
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
  if (!prunes_ && !sprouts() && habit_.bending[node.order].lost_branches == 0) {
    return segment.shoot.radius * node.fork_radius_ratio;
  }
  // A branch may be lost or held back, which only growing it can tell.
  float thickest = segment.next.radius;
  Shoot branch;
  for (int index = 0; index < node.branch_count; ++index) {
    const GrowthTable::Link& link = table_.branches[node.first_branch + index];
    const float inverse_depth = link.closeness_to_end();
    if (segment.shoot.radius * link.radius_ratio * inverse_depth > thickest &&
        sprout(segment, index, branch) && node_of(branch).is_limb()) {
      thickest = std::max(thickest, branch.radius * inverse_depth);
    }
  }
  return thickest;
}

bool Grower::sprout(const LimbSegment& parent, int index, Shoot& branch) const {
  const Shoot& shoot = parent.shoot;
  const GrowthTable::Node& node = table_.nodes[shoot.node];
  const GrowthTable::Link& link = table_.branches[node.first_branch + index];
  branch.key = shoot.key.child(index + 1);
  const float loss = habit_.bending[node.order].lost_branches;
  float extension = parent.emergence;
  if (loss > 0)
    extension *=
        survival(branch.key.child(loss_step).uniform() - loss, 0.2F * loss * (1.01F - loss));
  if (extension < min_extension) return false;

  branch.node = link.node;
  branch.start = start_of_branch(parent, index);
  branch.frame = composed(shoot.frame, link.rotation);
  branch.length = branch.limb_length = shoot.length * link.length_ratio;
  branch.radius = shoot.radius * link.radius_ratio;
  if (sprouts()) {
    branch.length = branch.limb_length /= shoot.extension;
    branch.radius /= shoot.extension;
  }
  const Vec3 chance = branch.key.in_cube();
  branch.bark_distance = mean_bark_offset + bark_offset_spread * chance.x;
  branch.hue = 0.85F * shoot.hue + 0.4F * chance.y;
  branch.vigor = 0.7F * shoot.vigor + 0.7F * chance.z;
  aim(branch);
  if (prunes_) extension *= survival_in_shade(branch);
  if (extension < min_extension) return false;
  branch.limb_radius = branch.radius;
  if (sprouts()) hold_back(branch, extension);
  branch.tangent = branch.direction;
  if (habit_.fork_curve > 0) {
    branch.tangent =
        direction_or(blend(branch.direction, shoot.direction, habit_.fork_curve), branch.direction);
  }
  branch.across = shoot.direction;
  branch.parent_radius = parent.radius_at(link.along);
  branch.bulge = 1;
  if (habit_.fork_swell > 0 || habit_.fork_curve > 0) {
    // A branch's collar swells, but its open end stays inside the limb that it leaves.
    const float room = 0.82F * branch.parent_radius;
    branch.bulge = std::min(1 + habit_.fork_swell, room / (branch.radius + 1e-20F));
  }
  return true;
}

void Grower::hold_back(Shoot& shoot, float extension) const {
  shoot.extension = extension;
  shoot.length *= extension;
  shoot.radius *= extension;
  if (extension == 1) return;
  shoot.frame *= small_rotation({radians(habit_.sprouting.curl) * (1 - extension), 0, 0});
  shoot.direction = y_axis(shoot.frame);
}

float Grower::leafiness(const Shoot& twig, float twig_length) const {
  if (!sprouts()) return 1;
  // In a morph, a twig may also shrink to nothing at its full extension.
  const float length = twig.full_length() / min_length_;
  return smoothstep(leafy_margin, 2 - leafy_margin, length / twig_length) *
         smoothstep(0, 0.7F, twig.extension) * smoothstep(0, 0.2F, length);
}

[[gnu::always_inline]] inline void Grower::aim(Shoot& shoot) const {
  shoot.direction = y_axis(shoot.frame);
  const int order = table_.nodes[shoot.node].order;
  if (bends_[order]) {
    const Bending& bending = habit_.bending[order];
    const float progress = 1 - shoot.length / shoot.limb_length;
    Vec3 pull = shoot.key.child(gnarl_step).in_cube() * bending.gnarl;
    pull.y += bending.tropism - bending.droop * progress - bending.flatten * shoot.direction.y;
    shoot.frame =
        composed(small_rotation(glm::cross(shoot.direction, pull) * radians(1)), shoot.frame);
    shoot.direction = y_axis(shoot.frame);
  }
  if (prunes_) prune(shoot);
}

// Cutting limbs off at the envelope would leave stumps and a clipped hedge. Instead a shoot that is
// heading out shrinks, subtree and all, so that it ends in twigs near the edge.
void Grower::prune(Shoot& shoot) const {
  constexpr int probes = 4;
  constexpr float min_room = 0.3F;
  const Vec3 ahead = shoot.direction * (shoot.length * table_.nodes[shoot.node].lookahead);
  const float edge = 1 + habit_.crown.raggedness * shoot.vigor;
  if (edge > 0 && egg_squared(shoot.start + ahead) * square(max_gauge_) < square(edge)) return;
  float outer = crown_gauge(shoot.start + ahead);
  if (outer <= edge) return;
  // The trunk has to get there first.
  const float risen =
      order_of(shoot) > 0 ? 1 : survival(shoot.start.y - crown_center_.y, shoot.length + 1e-20F);
  if (risen == 0) return;

  float room = min_room;
  for (int probe = probes - 1; probe >= 0; --probe) {
    const float inner = crown_gauge(shoot.start + ahead * (to_float(probe) / probes));
    if (inner <= edge) {
      room = std::max(room, (to_float(probe) + (edge - inner) / (outer - inner)) / probes);
      break;
    }
    outer = inner;
  }
  room = blend(room, 1.0F, 1 - risen);
  shoot.length *= room;
  shoot.radius *= blend(room, 1.0F, 0.25F);
}

float Grower::survival_in_shade(const Shoot& branch) const {
  if (habit_.crown.hollow == 0 || order_of(branch) < order_count - 1) return 1;
  const Vec3 ahead = branch.direction * (branch.length * table_.nodes[branch.node].lookahead);
  // Some survive at any depth.
  const float luck = branch.key.child(shade_step).uniform();
  const float hollow = habit_.crown.hollow;
  const float needed = hollow * (1.15F - square(square(luck)));
  const float band = 0.15F * hollow;
  if (egg_squared(branch.start) * square(min_gauge_) > square(needed + band)) return 1;
  const float depth = std::max(crown_gauge(branch.start), crown_gauge(branch.start + ahead));
  return survival(depth - needed, band);
}

float Grower::crown_gauge(const Vec3& point) const {
  const Crown& crown = habit_.crown;
  const Vec3 offset = (point - crown_center_) / scale_;
  const float depth = (crown.top - crown.base) * (offset.y > 0 ? 1 - crown.widest : crown.widest);
  const float outward = std::sqrt(square(offset.x) + square(offset.z)) / (crown.width / 2);
  return superellipse_gauge(outward, std::abs(offset.y) / depth, crown.fullness);
}

}  // namespace ramify
