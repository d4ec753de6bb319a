// Decides where tufts of grass grow, for GrassGeometry to draw. Lengths are in metres.
//
// Every possible tuft has a fixed position and a rank, which is the density (in tufts per square
// metre) at which it first appears. A view chooses only the density needed at each position, so
// tufts never move when the camera does.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "geometry/quadtree.hpp"
#include "models/environment/land.hpp"

namespace ramify {

inline constexpr int blades_per_tuft = 9;
/// The mean diameter of a flower in the grass.
inline constexpr float flower_size = 0.026F;

/// A bunch of blades_per_tuft blades that grow from one spot.
struct Tuft {
  /// Whether a tuft has a flower, and in which of the two colours of the Grass settings.
  enum class Flower { none, first_color, second_color };

  // Indices for `key.child`, each of which gives an independent random number. The blades use those
  // from 0 up.
  static constexpr int height_stream = -1;
  static constexpr int flowering_stream = -2;
  static constexpr int lean_stream = -3;
  static constexpr int flower_pose_stream = -4;

  /// The position on the ground, in world space.
  Vec3 root{};
  float height = 0;
  /// The width of a blade. It is exaggerated where a real blade would be thinner than a pixel.
  float width = 0;
  /// The total width of the blades drawn near this tuft, as a fraction of that at full density.
  float drawn_fraction = 1;
  /// A factor on the colour. It is below 1 for a short tuft, which its neighbours shade.
  float brightness = 1;
  /// The source of all randomness in the tuft.
  RandomKey key{};
  Flower flower = Flower::none;

  /// Returns a box that contains the blades and the flower in any wind.
  [[nodiscard]] Box bounds() const {
    // How far blades can extend from the root, in tuft heights.
    constexpr float sideways = 2.1F;
    constexpr float below = 0.2F;
    constexpr float above = 1.45F;
    constexpr float margin_in_widths = 6;
    const float margin = margin_in_widths * width + flower_size;
    return {root - Vec3{sideways, below, sideways} * height - margin,
            root + Vec3{sideways, above, sideways} * height + margin};
  }
};

/// Returns the factor, from 0.5 to 1, by which the shade of a tree's crown reduces the height of
/// the grass at a position (x, z).
float growth_under(const Box& crown, Vec2 position);

/// The tufts that one quadtree square adds to those of its ancestors.
struct GrassCell {
  static constexpr int capacity = 16;

  /// Only the first `count` are valid.
  std::array<Tuft, capacity> tufts{};
  int count = 0;
  /// The union of the tufts' bounds.
  Box bounds{};
};

/// Generates the tufts that a view needs, one quadtree cell at a time. Each level of the quadtree
/// adds tufts of higher rank to those of the levels above it.
class GrassScatterer {
 public:
  /// `crowns` are the bounding boxes of the trees under which grass grows shorter. The land must
  /// outlive this object.
  GrassScatterer(const Land& land, const GroundCover& cover, const View& view,
                 std::span<const Box> crowns);

  /// Returns the quadtree's top-level squares, which surround the eye, or none if there is no
  /// grass.
  [[nodiscard]] std::vector<GroundSquare> root_squares() const;
  /// Returns the cell of one square: its tufts, and its quarters if the view needs more density.
  [[nodiscard]] Quadtree<GrassCell>::Cell scatter_in(const GroundSquare& square) const;

 private:
  /// Returns the width at which blades are drawn at this scale.
  [[nodiscard]] float width_at(float pixels_per_unit) const;
  /// Returns the tufts per square metre to draw. `sine` is the sine of the angle between the ground
  /// and the line of sight; at a grazing angle, fewer tufts hide the ground.
  [[nodiscard]] float density_for(float pixels_per_unit, float sine) const;
  /// Returns a factor on the height: below 1 under a crown, and above 1 for reeds beside water.
  [[nodiscard]] float height_factor_at(const Vec3& root) const;
  /// Returns candidate number `index` of a square, or nothing if the view does not need it or grass
  /// cannot grow there. `normal` is the ground's.
  [[nodiscard]] std::optional<Tuft> tuft_in(const GroundSquare& square, int index, float rank,
                                            const Vec3& normal) const;

  const Land& land_;
  std::vector<Box> crowns_;
  /// The tufts' height, as a Gene (a mean and a standard deviation).
  Gene height_;
  /// Scales the probability that a tuft has a flower.
  float flower_chance_;
  View view_;
  Frustum frustum_;
  /// Fractal noise that varies the height of the grass and groups the flowers.
  MidpointField lushness_;
  /// The true width of a blade, and the true number of tufts per square metre.
  float width_;
  float full_density_;
  /// The cosine of the steepest slope on which grass grows.
  float min_normal_y_;
  /// The maximum distance that any tuft extends from its root along one axis.
  float max_reach_;
};

}  // namespace ramify
