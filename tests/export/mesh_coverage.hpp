// A plain rasterizer of exported meshes, which shares no code with the card baker, and measures of
// the coverage that it or the renderer finds.
#pragma once

#include <numeric>
#include <vector>

#include "export/meshes.hpp"

namespace ramify {

/// How much of each pixel of a square picture is covered.
struct Coverage {
  int side = 0;
  std::vector<float> pixels = std::vector<float>(static_cast<std::size_t>(side) * side);

  [[nodiscard]] float area() const { return std::accumulate(pixels.begin(), pixels.end(), 0.0F); }

  /// Returns the picture with each square of `block` pixels averaged, after it is moved by `shift`.
  [[nodiscard]] Coverage in_blocks(int block, glm::ivec2 shift = {0, 0}) const {
    Coverage blocks{side / block};
    for (int y = std::max(shift.y, 0); y < side; ++y) {
      for (int x = std::max(shift.x, 0); x < side; ++x) {
        blocks.pixels[y / block * blocks.side + x / block] +=
            pixels[(y - shift.y) * side + x - shift.x] / to_float(block * block);
      }
    }
    return blocks;
  }

  /// Returns how far the shape extends in a unit direction, if the farthest `fraction` of its area
  /// is ignored.
  [[nodiscard]] float extent(Vec2 direction, float fraction) const {
    std::map<int, float, std::greater<>> slices;
    for (int index = 0; index < side * side; ++index) {
      if (pixels[index] > 0)
        slices[floor_to_int(glm::dot(Vec2{index % side, index / side}, direction))] +=
            pixels[index];
    }
    float rest = fraction * area();
    for (const auto& [distance, amount] : slices) {
      rest -= amount;
      if (rest < 0) return to_float(distance);
    }
    return 0;
  }
};

/// Returns the root of the sum of the squared differences.
inline float difference_between(const Coverage& a, const Coverage& b) {
  float sum = 0;
  for (std::size_t index = 0; index < a.pixels.size(); ++index)
    sum += square(a.pixels[index] - b.pixels[index]);
  return std::sqrt(sum);
}

/// Draws an object as a game does, with an alpha test at one half.
class MeshRasterizer {
 public:
  explicit MeshRasterizer(const MeshObject& object) : object_(object) {
    for (const MeshPart& part : object.parts) {
      if (part.is_cutout()) cutouts_.emplace(&part, decoded(part.textures->color));
    }
  }

  /// Takes one sample in each pixel. The view must be square and orthographic.
  [[nodiscard]] Coverage coverage(const View& view) const {
    Coverage samples{view.width};
    const auto on_grid = [&view](const MeshVertex& vertex) {
      const ScreenPoint point = view.project(vertex.position);
      return Vec2{point.x, point.y} - 0.5F;
    };
    for (const MeshPart& part : object_.parts) {
      const Image* cutout = part.is_cutout() ? &cutouts_.at(&part) : nullptr;
      for_each_triangle(part, [&](const MeshVertex& a, const MeshVertex& b, const MeshVertex& c) {
        fill({on_grid(a), on_grid(b), on_grid(c)}, {a.uv, b.uv, c.uv}, cutout, samples);
      });
    }
    return samples;
  }

 private:
  static void fill(const std::array<Vec2, 3>& corners, const std::array<Vec2, 3>& uvs,
                   const Image* cutout, Coverage& samples) {
    const auto cross = [](Vec2 u, Vec2 v) { return u.x * v.y - u.y * v.x; };
    const auto [a, b, c] = corners;
    const float area = cross(b - a, c - a);
    if (area == 0) return;
    const glm::ivec2 low = glm::max(glm::ceil(glm::min(a, glm::min(b, c))), 0.0F);
    const glm::ivec2 high = glm::min(glm::max(a, glm::max(b, c)), to_float(samples.side - 1));
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        float& sample = samples.pixels[y * samples.side + x];
        const float s = cross(Vec2{x, y} - a, c - a) / area;
        const float t = cross(b - a, Vec2{x, y} - a) / area;
        if (sample > 0 || s < 0 || t < 0 || s + t > 1) continue;
        const Vec2 uv = uvs[0] * (1 - s - t) + uvs[1] * s + uvs[2] * t;
        if (cutout == nullptr || texel_at(*cutout, uv).a >= 0.5F) sample = 1;
      }
    }
  }

  const MeshObject& object_;
  std::map<const MeshPart*, Image> cutouts_;
};

}  // namespace ramify
