#include "models/plants/leaf/veins.hpp"

#include <array>
#include <deque>

namespace ramify {
namespace {

/// Both grids cover the square from -0.5 to 1.1 along X, and from -0.8 to 0.8 across.
constexpr int grid_side = 800;
constexpr float grid_cell = 1.6F / grid_side;

Vec2 in_cells(Vec2 point) { return (point + Vec2{0.5F, 0.8F}) / grid_cell; }

int cell_index(int column, int row) {
  return std::clamp(row, 0, grid_side - 1) * grid_side + std::clamp(column, 0, grid_side - 1);
}

Vec2 turned(Vec2 direction, float degrees) { return times(direction, on_circle(degrees / 360)); }

/// How the veins of one order grow.
struct OrderRule {
  float step;
  /// Pieces between one branch and the next.
  int pieces_per_branch;
  /// Degrees a piece.
  float wander;
  float radius;
  float taper;
};

constexpr std::array order_rules{
    OrderRule{0.016F, 3, 1.2F, 0.0085F, 0.964F}, OrderRule{0.011F, 2, 3.5F, 0.003F, 0.965F},
    OrderRule{0.007F, 2, 13, 0.0009F, 0.975F}, OrderRule{0.005F, 2, 22, 0.0004F, 0.97F},
    OrderRule{0.004F, 2, 28, 0.00022F, 0.95F}};

class VeinGrower {
 public:
  VeinGrower(const LeafOutline& outline, const VeinRule& rule)
      : outline_(outline), rule_(rule), owners_(static_cast<std::size_t>(grid_side) * grid_side) {}

  std::vector<Vein> grow(RandomKey key) {
    grow_stalk(key);
    // Every tip of an order takes a step in turn, so that neighbours meet half-way.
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
  struct Tip {
    int parent;
    Vec2 direction;
    float radius;
    RandomKey key;
    /// Names the vein, and the one that it left, in the grid of owners.
    int id;
    int parent_id;
    bool is_branch = true;
    int pieces = 0;
    /// A main vein steers for the tip of its lobe.
    const Vec2* target = nullptr;
  };

  /// The main veins leave its last, very short, pieces one by one.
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
      if (piece > 0) end.y = 0.2F * square(along - 1.0F / long_pieces) * (1 - along);
      if (piece >= long_pieces) end.x = -short_piece * to_float(tip);
      const float radius = rule_.width * (0.009F + 0.009F * square(square(1 - along)));
      veins_.push_back({start, end, radius, piece - 1});
      start = end;
      if (piece < long_pieces) continue;
      const float reach = glm::length(tips[tip]);
      waiting_.push_back({.parent = piece,
                          .direction = glm::normalize(tips[tip] / reach + Vec2{0.2F, 0}),
                          .radius = order_rules[0].radius * rule_.width * std::sqrt(reach),
                          .key = key.child(tip),
                          .id = ++last_id_,
                          .parent_id = 0,
                          .is_branch = tip != 0,
                          .target = &tips[tip]});
    }
  }

  /// Claims the cells along a piece, and cuts it short at another vein. True if it met none.
  bool claim(const Tip& tip, Vein& vein) {
    const int samples = ceil_to_int(2 * glm::distance(vein.start, vein.end) / grid_cell);
    for (int sample = 1; sample <= samples; ++sample) {
      const Vec2 point = blend(vein.start, vein.end, to_float(sample) / to_float(samples));
      const glm::ivec2 cell = in_cells(point);
      const int owner = owners_[cell_index(cell.x, cell.y)];
      const bool is_own =
          owner == 0 || owner == tip.id || (owner == tip.parent_id && tip.pieces < 2);
      if (!is_own && tip.target == nullptr) {
        vein.end = point;
        return false;
      }
      // Two cells, so that no other vein can slip through on a diagonal.
      owners_[cell_index(cell.x, cell.y)] = tip.id;
      int& beside = owners_[cell_index(cell.x + 1, cell.y)];
      if (beside == 0) beside = tip.id;
    }
    return true;
  }

  /// Returns whether the tip grows on.
  bool step(Tip& tip) {
    constexpr int max_pieces = 120;
    const OrderRule& rule = order_rules[order_];
    const Vec3 chance = tip.key.child(tip.pieces).in_cube();
    const Vec2 start = veins_[tip.parent].end;
    tip.direction = turned(tip.direction, rule.wander * chance.x);
    if (tip.target != nullptr) {
      if (glm::distance(start, *tip.target) < 2 * rule.step) return false;
      tip.direction = glm::normalize(tip.direction + 0.2F * glm::normalize(*tip.target - start));
    } else if (order_ == 1) {
      tip.direction = glm::normalize(tip.direction + 0.03F * glm::normalize(start));
    }
    Vein vein{start, start + tip.direction * (rule.step * (1 + 0.25F * chance.y)), tip.radius,
              tip.parent, tip.is_branch};
    // It stops a little short, so that its own width stays inside too.
    const Vec2 aside = Vec2{-tip.direction.y, tip.direction.x} * (tip.radius + 0.002F);
    const Vec2 ahead = vein.end + tip.direction * 0.002F;
    const bool fits = outline_.contains(ahead + aside) && outline_.contains(ahead - aside) &&
                      outline_.contains((start + vein.end) / 2.0F);
    if (!fits && (tip.target == nullptr || tip.pieces > 2)) return false;
    const bool is_free = claim(tip, vein);
    tip.parent = static_cast<int>(veins_.size());
    veins_.push_back(vein);
    tip.is_branch = false;
    tip.radius *= rule.taper;
    if (is_free && ++tip.pieces % rule.pieces_per_branch == 0) branch(tip, chance.z);
    return is_free && tip.pieces < max_pieces;
  }

  void branch(const Tip& tip, float chance) {
    if (order_ == rule_.orders) return;
    const float side = tip.pieces / order_rules[order_].pieces_per_branch % 2 == 0 ? 1 : -1;
    // The finer a vein, the more squarely it leaves its parent.
    const float angle = blend(rule_.branch_angle, 85.0F, std::min(1.0F, 0.7F * to_float(order_)));
    waiting_.push_back(
        {.parent = tip.parent,
         .direction = turned(tip.direction, side * (angle + (order_ == 0 ? 4.0F : 16.0F) * chance)),
         .radius = std::min(order_rules[order_ + 1].radius * rule_.width, 0.75F * tip.radius),
         .key = tip.key.child(-tip.pieces),
         .id = ++last_id_,
         .parent_id = tip.id});
  }

  const LeafOutline& outline_;
  const VeinRule& rule_;
  std::vector<int> owners_;
  std::vector<Vein> veins_;
  std::deque<Tip> waiting_;
  int order_ = 0;
  int last_id_ = 0;
};

}  // namespace

std::vector<Vein> grow_veins(const LeafOutline& outline, const VeinRule& rule, RandomKey key) {
  return VeinGrower(outline, rule).grow(key);
}

VeinMap::VeinMap(const std::vector<Vein>& veins)
    : proximity_(static_cast<std::size_t>(grid_side) * grid_side) {
  for (const Vein& vein : veins) {
    const float strength = std::min(1.0F, std::sqrt(vein.radius / 0.004F));
    const float reach = std::min(0.005F + 8 * vein.radius, 0.045F) / grid_cell;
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
  const Vec2 place = in_cells(point);
  const int column = floor_to_int(place.x);
  const int row = floor_to_int(place.y);
  const auto along_row = [&](int at) {
    return blend(proximity_[cell_index(column, at)], proximity_[cell_index(column + 1, at)],
                 place.x - to_float(column));
  };
  return blend(along_row(row), along_row(row + 1), place.y - to_float(row));
}

}  // namespace ramify
