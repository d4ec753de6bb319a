// One square of the land's surface, as a grid of points.
#pragma once

#include <array>
#include <vector>

#include "geometry/quadtree.hpp"
#include "models/environment/land.hpp"

namespace ramify {

class TerrainPatch {
 public:
  static constexpr int cells = 16;

  TerrainPatch() = default;
  TerrainPatch(const Land& land, const GroundSquare& square);

  [[nodiscard]] float size() const { return square_.size; }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// How far it strays from a version of itself with half as many cells.
  [[nodiscard]] float error() const { return error_; }
  /// Where neighbours differ in size their edges differ a little; each hangs a skirt over the gap.
  [[nodiscard]] float skirt() const { return 4 * error_ + size() / 512; }
  /// Whether the eye is under every one of its slopes, by a fair margin.
  [[nodiscard]] bool faces_away(const Vec3& toward_eye) const;

  /// Its square, or one quarter of it, within limits that leave room for finer patches.
  [[nodiscard]] GroundSquare confined() const { return confined(square_, 0, 0, cells); }
  [[nodiscard]] GroundSquare confined_quarter(int index) const {
    return confined(square_.quarter(index), index % 2 * cells / 2, index / 2 * cells / 2,
                    cells / 2);
  }

  /// Whether its quarters would have cells that this view can tell apart.
  [[nodiscard]] bool is_coarse_for(const View& view) const;
  /// A canvas much coarser than the picture takes only every second, fourth or eighth point.
  /// `vertices` is room to work in.
  void draw(PrimitiveSink& sink, std::vector<Vertex>& vertices) const;

 private:
  static constexpr int points = cells + 1;

  [[nodiscard]] GroundSquare confined(GroundSquare part, int column, int row, int side) const;
  [[nodiscard]] float cell_pixels(const View& view) const;

  GroundSquare square_;
  Box bounds_;
  float error_ = 0;
  /// How much more than that the land may stray between its points.
  float missed_ = 0;
  /// Row after row; each is the height, then its slope along X and along Z.
  std::array<Vec3, std::size_t{points} * points> samples_{};
};

}  // namespace ramify
