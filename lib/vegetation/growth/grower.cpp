#include "vegetation/growth/grower.hpp"

namespace ramify {
namespace {

/// Each branch starts at a random bark distance, so that no two look alike.
constexpr float mean_bark_offset = 60;
constexpr float bark_offset_spread = 30;

// Child indices of an instance's random key. PlantPrototype uses 7 for the tint.
constexpr int lean_stream = 1;
constexpr int length_stream = 2;
constexpr int radius_stream = 3;
constexpr int hue_stream = 4;
constexpr int root_node_stream = 5;
constexpr int root_key_stream = 6;
constexpr int bole_stream = 8;

/// A safety factor on a limb's radius in its bounds, which covers lumps, fillets and caps.
constexpr float radius_safety_factor = 2.2F;
/// Roots run out up to this many times as far as the mean flare.
constexpr float root_safety_factor = 2.5F;
/// The snow on a twig is up to this many radii deep.
constexpr float snow_safety_factor = 4;
/// How far the tangent at the base of a flared trunk is blended toward the vertical.
constexpr float base_uprightness = 0.8F;

// A branch's hue and envelope offset are a part of its parent's plus a random part.
constexpr float inherited_hue = 0.85F;
constexpr float random_hue = 0.4F;
constexpr float inherited_envelope_offset = 0.7F;
constexpr float random_envelope_offset = 0.7F;

/// A shoot with a smaller extension is omitted.
constexpr float min_extension = 1e-3F;

}  // namespace

Grower::Grower(const Plant& plant, const GrowthTable& table, const PlantInstance& instance)
    : habit_(plant.habit),
      table_(table),
      min_length_(habit_.min_length.mean * instance.scale),
      min_length_sd_(habit_.min_length.sd * instance.scale),
      prunes_(habit_.crown.enabled.value_or(false)),
      sheds_(habit_.shade.dieback > 0 ||
             (prunes_ && (habit_.shade.shedding > 0 || instance.neighbours != nullptr))),
      instance_(instance),
      enclosure_(instance.enclosure()),
      radius_margin_(radius_safety_factor * (1 + habit_.fork_swell) +
                     snow_safety_factor * instance.snow_load),
      foot_margin_(
          (radius_margin_ + radius_safety_factor * root_safety_factor * habit_.root_flare) *
          (1 + 2 * glm::length(instance.slope))) {
  for (int order = 0; order < order_count; ++order) {
    const Bending& bending = habit_.bending[order];
    bends_[order] = bending.tropism != 0 || bending.droop != 0 || bending.flatten != 0 ||
                    bending.gnarl != 0 || bending.sag != 0 || enclosure_ > 0;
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
  const Vec3 first_heading = root_.direction;
  root_.across = x_axis(root_.frame);
  root_.length = root_.limb_length =
      geometry.length.size_at(key.child(length_stream).normal()) * instance.scale;
  root_.radius = root_.limb_radius =
      geometry.radius.size_at(key.child(radius_stream).normal()) * instance.scale;
  root_.hue = key.child(hue_stream).between(-1, 1) * instance.color_variation;
  root_.node =
      table.roots[key.child(root_node_stream).index_below(static_cast<int>(table.roots.size()))];
  root_.key = key.child(root_key_stream);

  if (instance.neighbours != nullptr) {
    constexpr float slimming_in_a_wood = 0.4F;
    root_.length = root_.limb_length *= instance.neighbours->stretch();
    root_.radius = root_.limb_radius *= 1 - slimming_in_a_wood * enclosure_;
  }
  per_trunk_span_ = 1 / (root_.length * node_of(root_).limb_span);
  if (is_sprouting()) {
    apply_extension(root_, std::max(emergence_from(emergence_ratio_ * root_.length, min_length_),
                                    min_extension));
  }
  first_ = root_;
  const float lift = habit_.lift.size_at(key.child(bole_stream).normal()) + instance.lift;
  if (lift > 0 && has_cutoff()) add_bole(lift * instance.scale * root_.extension);
  crown_ = CrownSpace(habit_, instance, first_.start, first_heading);
  if (prunes_ && habit_.steady_taper == 1 && !is_sprouting()) {
    // Few limbs get further than this past the envelope, besides the raggedness.
    constexpr float overshoot = 0.12F;
    constexpr float max_envelope_offset = 1.3F;
    limits_ = crown_.box(1 + overshoot + max_envelope_offset * habit_.crown.raggedness);
    limits_->add(first_.start, first_.length);
  }
}

std::optional<Box> Grower::confines() const {
  if (!limits_) return std::nullopt;
  const float margin = first_.length * (1 + 2 * max_bow) + first_.radius * radius_margin_;
  Box box{limits_->min - margin, limits_->max + margin};
  box.add(root_.start, root_.radius * foot_margin_ + max_bow * root_.length);
  return box;
}

Sphere Grower::bounds_of_fork(const LimbSegment& segment) const {
  const Shoot& shoot = segment.shoot;
  const float child =
      std::max(segment.next.length, shoot.length / shoot.extension * table_.max_length_ratio);
  return {(shoot.start + segment.next.start) / 2.0F,
          shoot.length * (0.5F + max_bow) + child * (1 + max_bow) +
              shoot.radius * (shoot.is_on_trunk ? foot_margin_ : radius_margin_)};
}

Sphere Grower::bounds_of_branches(const LimbSegment& segment) const {
  const Shoot& shoot = segment.shoot;
  const GrowthTable::Node& node = node_of(shoot);
  float reach = 0;
  for (const GrowthTable::Link& link :
       std::span(table_.branches).subspan(node.first_branch, node.branch_count)) {
    const Shoot largest{
        .length = shoot.length / shoot.extension * link.length_ratio,
        .radius = shoot.radius / shoot.extension * std::max(link.radius_ratio, 1.0F),
        .node = link.node};
    reach = std::max(reach, reach_above_bole(largest) + glm::length(link.offset) * shoot.length);
  }
  return {(shoot.start + segment.next.start) / 2.0F, shoot.length * (0.5F + max_bow) + reach};
}

void Grower::add_bole(float height) {
  // The bole rises at least this steeply, whatever the lean.
  constexpr float min_rise = 0.5F;
  // It thickens downward by this much per unit of length, up to a fraction of the radius.
  constexpr float bole_taper = 0.012F;
  constexpr float max_thickening = 0.3F;
  // It curves by this fraction of the trunk's gnarl.
  constexpr float bole_gnarl = 1.2F;
  const Vec3 heading = first_.direction;
  root_.direction = glm::normalize(Vec3{heading.x, std::max(heading.y, min_rise), heading.z});
  root_.length = height / root_.direction.y;
  root_.radius += std::min(bole_taper * root_.length, max_thickening * root_.radius);
  root_.node = table_.bole_node;
  root_.is_bole = true;
  root_.key = instance_.key.child(bole_stream);

  const Vec3 sweep = root_.key.in_cube() * radians(bole_gnarl * habit_.bending[0].gnarl);
  first_.start += root_.direction * root_.length;
  first_.tangent = direction_or(
      blend(root_.tangent, heading + sweep, root_.length / (root_.length + first_.length)),
      heading);
  first_.bark_distance = 2 * root_.length / (root_.radius + first_.radius);
  first_.is_trunk_base = false;
}

LimbSegment Grower::grow(const Shoot& shoot) const {
  if (shoot.is_bole) return {.shoot = shoot, .next = first_};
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
  if (limits_) segment.is_tip |= !limits_->contains({segment.next.start, segment.next.start});
  if (shoot.decay > 0) {
    segment.emergence *= survival_of_deadwood(shoot);
    segment.is_tip |= segment.emergence <= min_extension;
  }
  if (node.angularity > 0) {
    // A segment is fully straightened if it is this many radii long. A stouter one would crease.
    constexpr float slender_radii = 14;
    segment.curvature -=
        node.angularity * saturate(shoot.length / (slender_radii * shoot.radius + 1e-20F));
  }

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
    if (shoot.is_on_trunk && enclosure_ > 0) {
      // Limbs that die young take little of the trunk's wood with them.
      const float pole_radius = shoot.radius / shoot.extension * std::sqrt(link.length_ratio);
      next.radius = blend(next.radius, pole_radius, enclosure_);
    }
    if (habit_.steady_taper > 0) limit_radius(next, shoot.radius / shoot.extension);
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
  if (!prunes_ && !sheds_ && !is_sprouting() && habit_.steady_taper == 0 &&
      habit_.bending[node.order].lost_branches == 0) {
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
  if (prunes_) extension *= survival_in_hollow(branch);
  if (habit_.steady_taper > 0) {
    branch.decay = shoot.decay;
    limit_radius(branch, parent.radius_at(link.along) / shoot.extension);
  }
  if (sheds_) {
    extension *= wither(shoot, branch);
  }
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
    if (bending.sag != 0) {
      pull.y -= bending.sag * (1 - progress) * std::sqrt(shoot.limb_length / first_.limb_length);
    }
    // In a wood, the trunk and its limbs climb toward the light.
    constexpr std::array<float, order_count> climbing_degrees{30, 9, 0, 0};
    pull.y += climbing_degrees[order] * enclosure_;
    shoot.frame =
        composed(small_rotation(glm::cross(shoot.direction, pull) * radians(1)), shoot.frame);
    shoot.direction = y_axis(shoot.frame);
  }
  if (prunes_) prune(shoot);
}

}  // namespace ramify
