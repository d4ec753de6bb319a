#include "export/svg/card_outline.hpp"

#include <map>
#include <span>
#include <utility>

namespace ramify {
namespace {

/// How far a simplified outline may stray, in texels: enough to smooth a stepped, slanting edge.
constexpr float outline_tolerance = 1.1F;

using Corner = std::pair<int, int>;

/// Each side between a texel inside and one outside, from corner to corner, with the inside always
/// on the same side.
std::multimap<Corner, Corner> edges_of(const CardTexture& card_texture) {
  const auto inside = [&](int x, int y) { return card_texture.covers(x, y >= 0 ? y : -1 - y); };
  std::multimap<Corner, Corner> edges;
  for (int y = -CardTexture::rows; y < CardTexture::rows; ++y) {
    for (int x = 0; x < CardTexture::columns; ++x) {
      if (!inside(x, y)) continue;
      if (!inside(x, y - 1)) edges.insert({{x, y}, {x + 1, y}});
      if (!inside(x + 1, y)) edges.insert({{x + 1, y}, {x + 1, y + 1}});
      if (!inside(x, y + 1)) edges.insert({{x + 1, y + 1}, {x, y + 1}});
      if (!inside(x - 1, y)) edges.insert({{x, y + 1}, {x, y}});
    }
  }
  return edges;
}

/// Douglas and Peucker's method. It keeps the line's first point, and not its last.
void simplify(std::span<const Vec2> line, std::vector<Vec2>& kept) {
  const Vec2 chord = line.back() - line.front();
  std::size_t farthest = 0;
  float greatest = outline_tolerance;
  for (std::size_t index = 1; index + 1 < line.size(); ++index) {
    const float distance = distance_to_segment(line[index] - line.front(), chord);
    if (distance <= greatest) continue;
    greatest = distance;
    farthest = index;
  }
  if (farthest == 0) return kept.push_back(line.front());
  simplify(line.first(farthest + 1), kept);
  simplify(line.subspan(farthest), kept);
}

}  // namespace

std::vector<std::vector<Vec2>> outline_of(const CardTexture& card_texture) {
  std::multimap<Corner, Corner> edges = edges_of(card_texture);
  std::vector<std::vector<Vec2>> loops;
  while (!edges.empty()) {
    Corner corner = edges.begin()->first;
    std::vector<Vec2> steps{{corner.first, corner.second}};
    for (auto edge = edges.begin(); edge != edges.end(); edge = edges.find(corner)) {
      corner = edge->second;
      steps.emplace_back(corner.first, corner.second);
      edges.erase(edge);
    }
    std::vector<Vec2> loop;
    simplify(steps, loop);
    for (Vec2& point : loop) point /= Vec2{CardTexture::columns, CardTexture::rows};
    if (loop.size() >= 3) loops.push_back(std::move(loop));
  }
  return loops;
}

}  // namespace ramify
