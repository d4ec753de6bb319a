#include "models/plants/closeup_leaf/veins.hpp"

#include <array>
#include <deque>

namespace ramify {
namespace {

/// The grid of vein owners and the VeinMap both cover X from -0.5 to 1.1 and Y from -0.8 to 0.8.
constexpr int grid_side = 800;
constexpr float grid_cell = 1.6F / grid_side;
/// In the grid of owners, marks a cell that no vein has crossed. Veins have ids from 1.
constexpr int no_owner = 0;

Vec2 in_cells(Vec2 point) { return (point + Vec2{0.5F, 0.8F}) / grid_cell; }

int cell_index(int column, int row) {
  return std::clamp(row, 0, grid_side - 1) * grid_side + std::clamp(column, 0, grid_side - 1);
}

Vec2 rotated_in_plane(Vec2 direction, float degrees) {
  return complex_product(direction, on_circle(degrees / 360));
}

/// How the veins of one order grow.
struct OrderRule {
  /// The mean length of a piece.
  float step;
  /// The number of pieces between one branch and the next.
  int pieces_per_branch;
  /// The maximum random change of direction, in degrees per piece.
  float wander;
  /// The radius of a vein's first piece, and the ratio of each piece's radius to the one before.
  float radius;
  float taper;
};

constexpr std::array order_rules{
    OrderRule{0.016F, 3, 1.2F, 0.0085F, 0.964F}, OrderRule{0.011F, 2, 3.5F, 0.003F, 0.965F},
    OrderRule{0.007F, 2, 13, 0.0009F, 0.975F}, OrderRule{0.005F, 2, 22, 0.0004F, 0.97F},
    OrderRule{0.004F, 2, 28, 0.00022F, 0.95F}};

class VeinGrower {
 public:
  VeinGrower(const LeafOutline& outline, const VeinSettings& rule)
      : outline_(outline),
        rule_(rule),
        owners_(static_cast<std::size_t>(grid_side) * grid_side, no_owner) {}

  std::vector<VeinSegment> grow(RandomKey key) {
    grow_stalk(key);
    // The tips of one order take turns to grow one piece, so that neighbours meet half-way.
    for (order_ = 0; order_ <= rule_.orders; ++order_) {
      std::deque<Tip> growing = std::move(waiting_);
      waiting_.clear();
      for (; !growing.empty(); growing.pop_front()) {
        if (step(growing.front())) growing.push_back(growing.front());
      }
    }
    return std::move(veins_);
  }

 private:
  /// The growing end of a vein.
  struct Tip {
    int parent;
    Vec2 direction;
    float radius;
    RandomKey key;
    /// The ids, in the grid of owners, of this vein and of the vein that it branched from.
    int id;
    int parent_id;
    bool is_branch = true;
    int pieces = 0;
    /// For a main vein, the tip of the lobe that it steers toward. Null for all other veins.
    const Vec2* target = nullptr;
  };

  /// Adds the stalk, which ends in one very short piece for each main vein to start from.
  void grow_stalk(RandomKey key) {
    constexpr int long_pieces = 8;
    constexpr float short_piece = 0.003F;
    const std::vector<Vec2>& tips = outline_.tips();
    const int short_pieces = static_cast<int>(tips.size());
    const float knuckle = -short_piece * to_float(short_pieces);
    Vec2 start{-stalk_length, 0};
    for (int piece = 0; piece < long_pieces + short_pieces; ++piece) {
      const float along = std::min(1.0F, to_float(piece + 1) / long_pieces);
      const int tip = long_pieces + short_pieces - 1 - piece;
      Vec2 end{blend(-stalk_length, knuckle, along), 0};
      constexpr float stalk_bow = 0.2F;
      if (piece > 0) end.y = stalk_bow * square(along - 1.0F / long_pieces) * (1 - along);
      if (piece >= long_pieces) end.x = -short_piece * to_float(tip);
      constexpr float stalk_radius = 0.009F;
      constexpr float foot_swelling = 0.009F;
      const float radius = rule_.width * (stalk_radius + foot_swelling * square(square(1 - along)));
      veins_.push_back({start, end, radius, piece - 1});
      start = end;
      if (piece < long_pieces) continue;
      const float reach = glm::length(tips[tip]);
      // A main vein starts out turned a little toward the leaf's tip.
      constexpr float forward_bias = 0.2F;
      waiting_.push_back({.parent = piece,
                          .direction = glm::normalize(tips[tip] / reach + Vec2{forward_bias, 0}),
                          .radius = order_rules[0].radius * rule_.width * std::sqrt(reach),
                          .key = key.child(tip),
                          .id = ++last_id_,
                          .parent_id = no_owner,
                          .is_branch = tip != 0,
                          .target = &tips[tip]});
    }
  }

  /// Marks the cells along `vein` as owned by `tip`, and shortens `vein` if it meets another vein.
  /// Returns true if it met none. Main veins are never stopped.
  bool claim(const Tip& tip, VeinSegment& vein) {
    const int samples = ceil_to_int(2 * glm::distance(vein.start, vein.end) / grid_cell);
    for (int sample = 1; sample <= samples; ++sample) {
      const Vec2 point = blend(vein.start, vein.end, to_float(sample) / to_float(samples));
      const glm::ivec2 cell = in_cells(point);
      const int owner = owners_[cell_index(cell.x, cell.y)];
      const bool is_own =
          owner == no_owner || owner == tip.id || (owner == tip.parent_id && tip.pieces < 2);
      if (!is_own && tip.target == nullptr) {
        vein.end = point;
        return false;
      }
      // Two cells are marked, so that no other vein can slip through on a diagonal.
      owners_[cell_index(cell.x, cell.y)] = tip.id;
      int& beside = owners_[cell_index(cell.x + 1, cell.y)];
      if (beside == no_owner) beside = tip.id;
    }
    return true;
  }

  /// Grows one piece from `tip`. Returns true if the vein can grow further.
  bool step(Tip& tip) {
    constexpr int max_pieces = 120;
    const OrderRule& rule = order_rules[order_];
    const Vec3 jitter = tip.key.child(tip.pieces).in_cube();
    const Vec2 start = veins_[tip.parent].end;
    tip.direction = rotated_in_plane(tip.direction, rule.wander * jitter.x);
    if (tip.target != nullptr) {
      if (glm::distance(start, *tip.target) < 2 * rule.step) return false;
      constexpr float target_pull = 0.2F;
      tip.direction =
          glm::normalize(tip.direction + target_pull * glm::normalize(*tip.target - start));
    } else if (order_ == 1) {
      // Side veins curve away from the base of the blade.
      constexpr float radial_pull = 0.03F;
      tip.direction = glm::normalize(tip.direction + radial_pull * glm::normalize(start));
    }
    constexpr float step_jitter = 0.25F;
    VeinSegment vein{start, start + tip.direction * (rule.step * (1 + step_jitter * jitter.y)),
                     tip.radius, tip.parent, tip.is_branch};
    constexpr float edge_margin = 0.002F;
    // A vein stops a little short of the outline, so that its whole width stays inside.
    const Vec2 aside = Vec2{-tip.direction.y, tip.direction.x} * (tip.radius + edge_margin);
    const Vec2 ahead = vein.end + tip.direction * edge_margin;
    const bool fits = outline_.contains(ahead + aside) && outline_.contains(ahead - aside) &&
                      outline_.contains((start + vein.end) / 2.0F);
    if (!fits && (tip.target == nullptr || tip.pieces > 2)) return false;
    const bool is_free = claim(tip, vein);
    tip.parent = static_cast<int>(veins_.size());
    veins_.push_back(vein);
    tip.is_branch = false;
    tip.radius *= rule.taper;
    if (is_free && ++tip.pieces % rule.pieces_per_branch == 0) branch(tip, jitter.z);
    return is_free && tip.pieces < max_pieces;
  }

  /// Queues a side vein for the next order, on alternate sides. `jitter` is from -1 to 1.
  void branch(const Tip& tip, float jitter) {
    if (order_ == rule_.orders) return;
    const float side = tip.pieces / order_rules[order_].pieces_per_branch % 2 == 0 ? 1 : -1;
    constexpr float fine_vein_degrees = 85.0F;
    constexpr float squaring_per_order = 0.7F;
    // The finer a vein is, the closer to a right angle it leaves its parent.
    const float angle = blend(rule_.branch_angle, fine_vein_degrees,
                              std::min(1.0F, squaring_per_order * to_float(order_)));
    constexpr float side_jitter_degrees = 4.0F;
    constexpr float fine_jitter_degrees = 16.0F;
    constexpr float max_branch_radius_ratio = 0.75F;
    waiting_.push_back(
        {.parent = tip.parent,
         .direction = rotated_in_plane(
             tip.direction,
             side * (angle + (order_ == 0 ? side_jitter_degrees : fine_jitter_degrees) * jitter)),
         .radius = std::min(order_rules[order_ + 1].radius * rule_.width,
                            max_branch_radius_ratio * tip.radius),
         .key = tip.key.child(-tip.pieces),
         .id = ++last_id_,
         .parent_id = tip.id});
  }

  const LeafOutline& outline_;
  const VeinSettings& rule_;
  /// For each grid cell, the id of the vein that crosses it, or no_owner.
  std::vector<int> owners_;
  std::vector<VeinSegment> veins_;
  /// The tips that will grow in the next order.
  std::deque<Tip> waiting_;
  int order_ = 0;
  int last_id_ = no_owner;
};

}  // namespace

std::vector<VeinSegment> grow_veins(const LeafOutline& outline, const VeinSettings& rule,
                                    RandomKey key) {
  return VeinGrower(outline, rule).grow(key);
}

VeinMap::VeinMap(const std::vector<VeinSegment>& veins)
    : proximity_(static_cast<std::size_t>(grid_side) * grid_side) {
  for (const VeinSegment& vein : veins) {
    constexpr float full_strength_radius = 0.004F;
    const float strength = std::min(1.0F, std::sqrt(vein.radius / full_strength_radius));
    // The blur around a vein widens with its radius, between these limits.
    constexpr float min_blur = 0.005F;
    constexpr float blur_per_radius = 8;
    constexpr float max_blur = 0.045F;
    const float reach = std::min(min_blur + blur_per_radius * vein.radius, max_blur) / grid_cell;
    const Vec2 start = in_cells(vein.start);
    const Vec2 run = in_cells(vein.end) - start;
    const glm::ivec2 low = glm::min(start, start + run) - reach;
    const glm::ivec2 high = glm::max(start, start + run) + reach;
    for (int row = low.y; row <= high.y; ++row) {
      for (int column = low.x; column <= high.x; ++column) {
        const float closeness =
            saturate(1 - distance_to_segment(Vec2{column, row} - start, run) / reach);
        float& proximity = proximity_[cell_index(column, row)];
        proximity = std::max(proximity, strength * square(closeness));
      }
    }
  }
}

float VeinMap::proximity_at(Vec2 point) const {
  const Vec2 position = in_cells(point);
  const int column = floor_to_int(position.x);
  const int row = floor_to_int(position.y);
  const auto along_row = [&](int at) {
    return blend(proximity_[cell_index(column, at)], proximity_[cell_index(column + 1, at)],
                 position.x - to_float(column));
  };
  return blend(along_row(row), along_row(row + 1), position.y - to_float(row));
}

}  // namespace ramify
