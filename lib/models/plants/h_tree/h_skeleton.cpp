#include "models/plants/h_tree/h_skeleton.hpp"

#include <cmath>
#include <numbers>

namespace ramify {
namespace {

constexpr std::array both_ends{BarEnd::low, BarEnd::high};
/// A random rotation depends on a bar's level and on the last six moves that lead to it, which
/// gives 2^6 variants. That is enough to hide the repetition, and keeps the list small.
constexpr int random_bar_variants = 64;
/// In a flat drawing, a bar lies behind its parent by this fraction of the parent's half-length,
/// and the path lies as far in front. The offset is invisible, but decides which covers which.
constexpr float stacking_step = 2e-4F;
/// The width of the dot at the path's end, as a multiple of that of the path's last segment.
constexpr float dot_width = 2.2F;

/// Returns the frame of one half of a bar, relative to the bar's own frame, whose Y axis points to
/// the high end. The rotation is its own inverse.
Rotation half_toward(BarEnd end) { return end == BarEnd::high ? no_rotation : about_z(180); }

/// Returns the rotation from a bar's frame to that of a child without spin. It swaps X and Y, or
/// cycles all three axes.
Rotation to_next_axis(int dimensions) {
  constexpr float root_half = std::numbers::sqrt2_v<float> / 2;
  return dimensions == 2 ? Rotation{0, root_half, root_half, 0} : Rotation{0.5F, 0.5F, 0.5F, 0.5F};
}

/// One half of every bar of one level and variant. The binary digits of a variant are the last
/// moves that lead to such a bar, so the lowest digit says which end of its parent the bar is on.
struct Half {
  int level = 0;
  int variant = 0;
  BarEnd end = BarEnd::low;
};

/// Builds the nodes and transforms of an H-tree.
class BarAssembler {
 public:
  BarAssembler(const HTreeShape& shape, RandomKey key)
      : shape_(shape),
        key_(key),
        variants_(shape.spin.mode == Spin::Mode::random ? random_bar_variants : 2) {
    skeleton_.table.orders.emplace_back().arrangement = Arrangement::free;
    skeleton_.table.length = {root_length()};
    skeleton_.table.radius = {root_width() / 2};
    skeleton_.topology.roots = {0};
  }

  /// The root is the post, or draws nothing. It is followed by the carriers (see add_carrier), the
  /// shared halves, and the highlighted path, so that children come after their parents.
  Skeleton assemble() && {
    first_half_.push_back(1 + moves());
    for (int level = 0; level < shape_.depth; ++level) {
      first_half_.push_back(first_half_.back() + 2 * variants_at(level));
    }
    nodes().push_back({.branches = halves_of(0, 0), .part = has_trunk() ? Part::wood : Part::none});
    if (shape_.colors_by_level) nodes().front().color = 0;
    const std::vector<Half> route = halves_on_path();
    for (const Half& half : route) add_carrier(half);
    for (int level = 0; level < shape_.depth; ++level) {
      for (int variant = 0; variant < variants_at(level); ++variant) {
        for (const BarEnd end : both_ends) add_half({level, variant, end});
      }
    }
    for (const Half& half : route) add_highlight(half);
    if (!route.empty()) add_dot(route.back());
    if (shape_.is_stacked && !has_trunk()) add_splice();
    return std::move(skeleton_);
  }

 private:
  std::vector<TopologyNode>& nodes() { return skeleton_.topology.nodes; }
  [[nodiscard]] bool has_trunk() const { return shape_.trunk.has_value(); }
  [[nodiscard]] float root_length() const { return shape_.trunk.value_or(shape_.length / 2); }
  [[nodiscard]] float root_width() const { return shape_.width / shape_.width_ratio; }
  [[nodiscard]] int moves() const { return static_cast<int>(shape_.path.size()); }
  [[nodiscard]] int variants_at(int level) const { return std::min(variants_, 1 << level); }
  [[nodiscard]] int variant_after(const Half& half) const {
    return (2 * half.variant + static_cast<int>(half.end)) % variants_;
  }
  /// Returns the nodes of a bar's low and high halves, or none beyond the last level.
  [[nodiscard]] std::vector<int> halves_of(int level, int variant) const {
    if (level == shape_.depth) return {};
    const int low = first_half_[level] + 2 * variant;
    return {low, low + 1};
  }

  [[nodiscard]] std::vector<Half> halves_on_path() const {
    std::vector<Half> route;
    route.reserve(shape_.path.size());
    for (int level = 0; level < moves(); ++level) {
      route.push_back({level, level == 0 ? 0 : variant_after(route.back()), shape_.path[level]});
    }
    return route;
  }

  /// Returns the multiple of the spin's angle by which a bar is rotated about its parent.
  [[nodiscard]] int multiple_of(const Half& half) const {
    const Spin& spin = shape_.spin;
    if (half.level > spin.levels) return 0;
    if (spin.mode == Spin::Mode::fixed) return 1;
    if (spin.mode == Spin::Mode::opposite) return half.variant == 1 ? 1 : -1;
    const RandomKey key = key_.child(half.level).child(half.variant);
    return key.index_below(spin.max_multiple + 1) *
           (key.named("sign").index_below(2) == 0 ? 1 : -1);
  }

  [[nodiscard]] Transform transform_of(const Half& half) const {
    const Rotation onward = to_next_axis(shape_.dimensions);
    if (half.level == 0) {
      return {glm::conjugate(onward) * half_toward(half.end), shape_.length / 2 / root_length(),
              shape_.width_ratio, has_trunk() ? Vec3{0} : -world_up};
    }
    // The remainder is exact, so an angle of 360 degrees gives exactly the same pixels as 0.
    const double degrees = std::remainder(double{shape_.spin.angle} * multiple_of(half), 360);
    const Rotation rotation = about_y(to_float(degrees));
    return {half_toward(both_ends[half.variant % 2]) * rotation * onward * half_toward(half.end),
            shape_.ratios[(half.level - 1) % shape_.dimensions], shape_.width_ratio};
  }

  TopologyNode& add_node(const Half& half, const Transform& transform) {
    std::vector<Transform>& transforms = skeleton_.table.orders.front().branches;
    nodes().push_back({.role = Role::branch,
                       .order = half.level,
                       .transform = static_cast<int>(transforms.size())});
    transforms.push_back(transform);
    return nodes().back();
  }

  void add_half(const Half& half) {
    Transform transform = transform_of(half);
    if (shape_.is_stacked && half.level > 0) {
      // Swapping X and Y reverses Z, so a parent faces away at every second level.
      transform.offset.z = half.level % 2 == 1 ? stacking_step : -stacking_step;
    }
    TopologyNode& node = add_node(half, transform);
    node.branches = halves_of(half.level + 1, variant_after(half));
    if (shape_.colors_by_level) node.color = half.level;
  }

  /// Adds a carrier: a node that replaces a half on the path and bears the same subtrees, but draws
  /// nothing, since the highlight is drawn there instead.
  void add_carrier(const Half& half) {
    const int index = static_cast<int>(nodes().size());
    nodes().back().branches[static_cast<int>(half.end)] = index;
    add_half(half);
    nodes().back().part = Part::none;
  }

  /// Adds one segment of the path. The path thins half as fast as the bars, so that its last moves
  /// stay visible.
  void add_highlight(const Half& half) {
    Transform transform = transform_of(half);
    transform.radius_ratio = std::sqrt(shape_.width_ratio);
    if (half.level == 0) {
      transform.radius_ratio = shape_.path_width / root_width();
      if (shape_.is_stacked) transform.offset.z = stacking_step * transform.length_ratio;
    }
    const int index = static_cast<int>(nodes().size());
    (half.level == 0 ? nodes().front() : nodes().back()).branches.push_back(index);
    add_node(half, transform).color = shape_.path_color;
  }

  /// Adds the dot at the path's end, as four very short segments whose round caps overlap.
  void add_dot(const Half& last) {
    constexpr float shortness = 1e-3F;
    const std::size_t end = nodes().size() - 1;
    for (const float degrees : {0.0F, 90.0F, 180.0F, 270.0F}) {
      nodes()[end].branches.push_back(static_cast<int>(nodes().size()));
      TopologyNode& quarter = add_node(last, {about_z(degrees), shortness, dot_width});
      quarter.color = shape_.path_color;
      quarter.is_knob = true;
    }
  }

  /// Adds a short piece behind the middle of the longest bar. Where two halves meet inside a pixel,
  /// the background shows between them; on every other bar, the parent's round cap hides that seam.
  void add_splice() {
    constexpr float overlap = 0.04F;
    Transform transform = transform_of({.end = BarEnd::high});
    transform.length_ratio = 0.5F;
    transform.radius_ratio *= blend(1.0F, shape_.width_ratio, overlap);
    transform.offset += Vec3{-overlap, 0, -stacking_step};
    nodes().front().branches.push_back(static_cast<int>(nodes().size()));
    add_node({}, transform).color = shape_.colors_by_level ? 0 : default_color;
  }

  const HTreeShape& shape_;
  RandomKey key_;
  int variants_;
  /// The index of the first shared node of each level.
  std::vector<int> first_half_;
  Skeleton skeleton_;
};

}  // namespace

Skeleton h_skeleton(const HTreeShape& shape, RandomKey key) {
  return BarAssembler(shape, key).assemble();
}

}  // namespace ramify
