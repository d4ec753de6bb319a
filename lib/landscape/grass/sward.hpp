// Decides where tufts of grass grow and of what kind, for GrassGeometry to draw. Lengths are in
// metres.
#pragma once

#include "landscape/ground_scatter.hpp"

namespace ramify {

inline constexpr int blades_per_tuft = 9;
/// The mean diameter of a flower in the grass.
inline constexpr float flower_size = 0.026F;

/// A bunch of blades_per_tuft blades that grow from one spot.
struct Tuft {
  /// Whether a tuft has a flower, and in which of the two colours of the Grass settings.
  enum class Flower : std::uint8_t { none, first_color, second_color };

  /// The grasses of a meadow, and then the other things that are drawn as blades.
  enum class Kind : std::uint8_t { common, fine, coarse, seeding, straw, reed, cereal, lawn, moss };

  // Indices for `key.child`, each of which gives an independent random number. The blades use those
  // from 0 up.
  static constexpr int height_stream = -1;
  static constexpr int flowering_stream = -2;
  static constexpr int lean_stream = -3;
  static constexpr int flower_pose_stream = -4;
  static constexpr int kind_stream = -5;

  /// The position on the ground, in world space.
  Vec3 root{};
  float height = 0;
  /// The width of a blade. It is exaggerated where a real blade would be thinner than a pixel.
  float width = 0;
  /// The total width of the blades drawn near this tuft, as a fraction of that at full density.
  float drawn_fraction = 1;
  /// A factor on the colour. It is darker for a short tuft, which its neighbours shade.
  Color tint{1};
  /// The source of all randomness in the tuft.
  RandomKey key{};
  Kind kind = Kind::common;
  /// See CoverSample::dye.
  bool is_dyed = false;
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

/// The tufts of the meadows; or those of the lawns and the moss, which are far shorter and denser;
/// or those of the areas that have a height of their own. This is a layer of a GroundScatter.
class Sward {
 public:
  using Item = Tuft;
  enum class Height { tall, low, own };

  /// The map must outlive this object.
  Sward(const CoverMap& map, Height height);

  [[nodiscard]] float max_reach() const;
  /// At a grazing angle, fewer tufts hide the ground.
  [[nodiscard]] float density_for(float pixels_per_unit, float sine) const;
  [[nodiscard]] float abundance_near(Vec2 position, float radius) const;
  [[nodiscard]] std::optional<Tuft> item_at(const GroundSpot& spot) const;

 private:
  /// Returns the width at which blades are drawn at this scale.
  [[nodiscard]] float width_at(float pixels_per_unit) const;
  /// Returns how many of the tufts at a spot are reeds, from 0 to 1.
  [[nodiscard]] float reediness_at(const GroundSpot& spot) const;
  /// Gives a tuft of the meadow its kind, its height and its flower. Returns false if it is under
  /// snow.
  bool grow_in_meadow(const GroundSpot& spot, Tuft& tuft) const;
  /// Makes a tuft the height of its area, and a cereal if that is drilled.
  bool grow_in_area(const GroundSpot& spot, Tuft& tuft) const;

  const CoverMap& map_;
  Height layer_;
  Gene height_;
  /// The true width of a blade, and the true number of tufts per square metre.
  float width_;
  float full_density_;
};

}  // namespace ramify
