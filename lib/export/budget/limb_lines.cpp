#include "export/budget/limb_lines.hpp"

#include "vegetation/wind/wind_deformer.hpp"
#include "vegetation/wood/limb_profile.hpp"

namespace ramify {
namespace {

/// A segment's rank is at most this fraction of that of the one that bears it.
constexpr float rank_decay = 0.995F;

/// A visitor for Grower::walk that stores the segments above some rank.
class LineCollector {
 public:
  LineCollector(const PlantAtOrigin& plant, float min_rank, std::size_t max_segments,
                float tolerance)
      : plant_(plant),
        grower_(plant.grower()),
        profile_(plant.plant(), grower_),
        min_rank_(min_rank),
        max_segments_(max_segments),
        tolerance_(tolerance) {}

  /// Returns nothing if there are too many segments.
  std::optional<LimbLines> collect() && {
    WindDeformer(grower_, plant_.wind_field, plant_.plant().habit.flexibility).walk(*this);
    if (lines_.segments.size() > max_segments_) return std::nullopt;
    return std::move(lines_);
  }

  bool enter(const Shoot& shoot) {
    if (lines_.segments.size() > max_segments_) return false;
    const Bearer bearer = path_.empty() ? Bearer{} : path_.back();
    // A node that is not wood has no radius of its own, but may bear wood.
    const bool is_wood = grower_.node_of(shoot).part == Part::wood;
    const float rank = is_wood ? std::min(shoot.radius, rank_decay * bearer.rank) : bearer.rank;
    const bool continues = is_wood && bearer.is_open && bearer.next_key == shoot.key.bits() &&
                           bearer.end == shoot.start;
    if (!(rank >= min_rank_) || (is_wood && is_painted(shoot))) {
      if (continues) lines_.limbs[bearer.limb].is_cut = true;
      return false;
    }
    path_.push_back({.rank = rank, .limb = bearer.limb, .is_open = continues});
    return true;
  }

  void visit(const LimbSegment& segment) {
    const Shoot& shoot = segment.shoot;
    if (grower_.node_of(shoot).part != Part::wood) return;
    Bearer& own = path_.back();
    lines_.segments.push_back({shoot.key.bits(), own.rank});
    if (!own.is_open) {
      // A limb that starts after a gap, as an L-system's may, has nothing to be attached to.
      const bool is_attached = path_.size() > 1 && path_[path_.size() - 2].is_open;
      lines_.limbs.push_back({.points = {point_on(segment, 0, own.rank)},
                              .parent = is_attached ? own.limb : LimbLine::no_parent,
                              .across = shoot.across,
                              .is_trunk = shoot.is_trunk_base});
      own.limb = static_cast<int>(lines_.limbs.size()) - 1;
    }
    const int steps = profile_.subdivisions_for(segment, 1, tolerance_);
    for (int step = 1; step <= steps; ++step) {
      lines_.limbs[own.limb].points.push_back(
          point_on(segment, to_float(step) / to_float(steps), own.rank));
    }
    own.is_open = true;
    own.next_key = segment.next.key.bits();
    own.end = segment.next.start;
  }

  void leave(const Shoot& /*shoot*/) { path_.pop_back(); }

 private:
  /// A segment on the way from the trunk to the current one.
  struct Bearer {
    float rank = infinity;
    int limb = LimbLine::no_parent;
    /// True if the segment is on `limb`. A shoot with the key `next_key` at `end` continues it.
    bool is_open = false;
    std::uint64_t next_key = 0;
    Vec3 end{};
  };

  /// Twigs that are painted to suggest blossom are foliage here.
  [[nodiscard]] bool is_painted(const Shoot& shoot) const {
    const std::optional<Paint>& paint = plant_.plant().paint;
    return paint && grower_.is_twig(shoot, paint->twig_length);
  }

  [[nodiscard]] LinePoint point_on(const LimbSegment& segment, float t, float rank) const {
    const Shoot& shoot = segment.shoot;
    const Bark& bark = *plant_.prototype.materials().wood(grower_.node_of(shoot).color).bark;
    const float distance = blend(shoot.bark_distance, segment.next.bark_distance, t);
    const float radius = profile_.radius_at(segment, t);
    return {segment.point_at(t),
            radius,
            radius / (1 + profile_.flare_at(shoot, distance)),
            distance,
            profile_.color_of(bark, shoot, segment.radius_at(t)),
            rank};
  }

  const PlantAtOrigin& plant_;
  Grower grower_;
  LimbProfile profile_;
  float min_rank_;
  std::size_t max_segments_;
  float tolerance_;
  std::vector<Bearer> path_;
  LimbLines lines_;
};

}  // namespace

// The least rank is found by bisection. A walk stops at `max_segments`, so each one is short
// however large the plant is.
LimbLines limb_lines_of(const PlantAtOrigin& plant, std::size_t max_segments, float tolerance) {
  constexpr int bisections = 14;
  constexpr float min_relative_rank = 1e-6F;
  float too_low = min_relative_rank * plant.size;
  float enough = plant.size;
  if (std::optional all = LineCollector(plant, too_low, max_segments, tolerance).collect())
    return std::move(*all);
  LimbLines lines;
  for (int step = 0; step < bisections && lines.segments.size() < max_segments / 2; ++step) {
    const float rank = std::sqrt(too_low) * std::sqrt(enough);
    std::optional found = LineCollector(plant, rank, max_segments, tolerance).collect();
    (found ? enough : too_low) = rank;
    if (found) lines = std::move(*found);
  }
  return lines;
}

}  // namespace ramify
