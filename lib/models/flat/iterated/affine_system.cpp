#include "models/flat/iterated/affine_system.hpp"

#include <glm/mat2x2.hpp>

namespace ramify {
namespace {

constexpr int numbers_per_map = 6;
constexpr Range coefficient_range{-1000, 1000};

/// An affine map of the plane, usable as the `Map` of stages.hpp.
struct Affine {
  glm::dmat2 linear{1};
  glm::dvec2 offset{0};

  /// Returns the composition in which `inner` is applied first.
  Affine operator*(const Affine& inner) const {
    return {linear * inner.linear, linear * inner.offset + offset};
  }

  /// Returns the largest factor by which the map scales any direction: its larger singular value.
  [[nodiscard]] double size() const {
    const glm::dvec2 turning{linear[0].x + linear[1].y, linear[0].y - linear[1].x};
    const glm::dvec2 mirroring{linear[0].x - linear[1].y, linear[0].y + linear[1].x};
    return (glm::length(turning) + glm::length(mirroring)) / 2;
  }
};

Affine affine_of(const std::vector<float>& numbers) {
  return {{numbers[0], numbers[2], numbers[1], numbers[3]}, {numbers[4], numbers[5]}};
}

/// Returns the six numbers of the map that scales by `ratio` about the point `toward`.
std::vector<float> shrinking(float ratio, Vec2 toward) {
  return {ratio, 0, 0, ratio, toward.x * (1 - ratio), toward.y * (1 - ratio)};
}

/// Returns a regular polygon inscribed in the unit circle, with a corner at the top.
std::vector<Vec2> regular_polygon(int sides) {
  std::vector<Vec2> corners(sides);
  for (int i = 0; i < sides; ++i) corners[i] = on_circle(0.25F + to_float(i) / to_float(sides));
  return corners;
}

}  // namespace

void AffineSystem::load_preset() {
  maps_.clear();
  if (system_ == System::fern) {
    // Barnsley's fern, except that the stem's map has some width, so that the stem is visible.
    maps_ = {{0.85F, 0.04F, -0.04F, 0.85F, 0, 1.6F},
             {0.2F, -0.26F, 0.23F, 0.22F, 0, 1.6F},
             {-0.15F, 0.28F, 0.26F, 0.24F, 0, 0.44F},
             {0.008F, 0, 0, 0.17F, 0, 0}};
    shape_ = {{0, 0}, {2.2F, 3}, {2.6F, 10}, {-2.1F, 5}};
    stages_.last_stage = 100;
    stages_.min_size = 0.008F;
  } else if (system_ == System::carpet) {
    shape_ = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    for (int side = 0; side < 4; ++side) {
      maps_.push_back(shrinking(1 / 3.0F, shape_[side]));
      maps_.push_back(shrinking(1 / 3.0F, (shape_[side] + shape_[(side + 1) % 4]) / 2.0F));
    }
    stages_.last_stage = 5;
  } else {
    const bool is_triangle = system_ == System::sierpinski;
    shape_ = regular_polygon(is_triangle ? 3 : 5);
    const float ratio = is_triangle ? 0.5F : 2 - std::numbers::phi_v<float>;
    for (const Vec2& corner : shape_) maps_.push_back(shrinking(ratio, corner));
    if (!is_triangle) stages_.last_stage = 5;
  }
}

void AffineSystem::declare_drawing(Parameters& p) {
  p.choice({"system",
            "A preset set of maps: the Sierpinski triangle, carpet or pentagon, or Barnsley's "
            "fern. It also sets the defaults of `shape`, `stages` and `min_size`."},
           system_, {"sierpinski", "carpet", "pentagon", "fern"});
  std::vector<std::vector<float>> own_maps;
  p.values({"maps",
            "The affine maps, each written [a, b, c, d, e, f] to take (x, y) to (ax + by + e, cx + "
            "dy + f); none may enlarge any distance. If omitted, the maps of `system` are used."},
           own_maps, {1, 64}, [](Parameters& item, std::vector<float>& map) {
             item.numbers(list_item, map, {numbers_per_map, numbers_per_map}, coefficient_range);
             item.require(map.size() != numbers_per_map || affine_of(map).size() <= 1,
                          list_item.name,
                          "must not stretch anything: no distance may grow under a map");
           });
  std::vector<Vec2> own_shape;
  p.values({"shape",
            "The [x, y] corners of the polygon that is stage 0, of which all later stages are "
            "copies. If omitted, the shape of `system` is used."},
           own_shape, {3, 64},
           [](Parameters& item, Vec2& corner) { item.pair(list_item, corner, coefficient_range); });
  load_preset();
  if (!own_maps.empty()) maps_ = own_maps;
  if (!own_shape.empty()) shape_ = own_shape;
  stages_.declare(p, false);
}

Drawing AffineSystem::make_drawing(const ModelContext& context) const {
  std::vector<Affine> maps(maps_.size());
  std::ranges::transform(maps_, maps.begin(), affine_of);

  Drawing drawing{.is_mosaic = stages_.show.size() == 1 && stages_.opacity == 1};
  const int corner_count = static_cast<int>(shape_.size());
  const auto patch_of = [&](const Affine& map, const Color& color) -> Mark {
    const Patch patch{static_cast<int>(drawing.corners.size()), corner_count, color,
                      stages_.opacity};
    for (const Vec2& corner : shape_) {
      drawing.corners.emplace_back(map.linear * glm::dvec2(corner) + map.offset);
    }
    return patch;
  };
  // A shape with many corners takes the memory of several marks, so fewer copies are allowed.
  constexpr int corners_per_mark = 5;
  const int max_copies = max_marks / ((corner_count + corners_per_mark - 1) / corners_per_mark);
  drawing.marks = marks_of_stages<Affine>(
      stages_, maps, {static_cast<double>(max_copies), "copies"}, context, patch_of);
  return drawing;
}

}  // namespace ramify
