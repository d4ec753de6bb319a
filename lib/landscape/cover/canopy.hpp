// What a world's plants do to the ground under them: they shade it, and drop leaves and petals on
// it. CoverMap looks it up. A position is a world (x, z), and lengths are in metres.
#pragma once

#include <vector>

#include "core/simd/float4.hpp"
#include "models/common/outline.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

/// Fallen leaves and petals give way to a tint of the ground as the width of a pixel, in metres,
/// grows from the first of these to the second.
inline constexpr float fallen_pieces_pixel = 0.021F;
inline constexpr float fallen_tint_pixel = 0.05F;

/// What one kind of plant sheds.
struct Shedder {
  /// A kind of leaf or petal on the ground.
  struct Piece {
    OrganShape shape = OrganShape::oval;
    float size = 0.07F;
    /// Relative to the size.
    float width = 0.6F;
    Color color{};
    Color second_color{};

    bool operator==(const Piece&) const = default;
  };

  /// The dead leaves of past years.
  Piece litter{};
  bool has_needles = false;
  /// This season's petals or leaves, and the fraction of the ground under a crown that they cover.
  Piece fallen{};
  float fallen_cover = 0;
  /// As in Material.
  int object = ground_object;

  bool operator==(const Shedder&) const = default;
};

/// All that the ground depends on, so that frames which have the same can share it.
struct Crowns {
  struct Crown {
    Vec2 center;
    Vec2 foot;
    float radius;
    float height;
    float trunk_radius;
    /// An index into `shedders`, and one into World::plants.
    int kind;
    bool is_specimen;

    bool operator==(const Crown&) const = default;
  };

  std::vector<Crown> crowns;
  std::vector<Shedder> shedders;
  /// The ground that each object of the scene stands on.
  std::vector<GroundRect> plots;

  bool operator==(const Crowns&) const = default;
};

/// `fallen` is Grass::fallen.
Crowns crowns_of(const PlantInstances& vegetation, float fallen);

/// The crowns, drawn from above into grids.
class Canopy {
 public:
  struct Sample {
    /// From 0 in the open to 1 under a crown.
    float shade = 0;
    /// About how many tall crowns are overhead, averaged over their surroundings.
    float closure = 0;
    /// The fraction of the ground that is under fallen leaves or petals.
    float fallen = 0;
    /// The index of the Shedder that drops most here.
    int shedder = 0;
  };

  Canopy() = default;
  explicit Canopy(const Crowns& crowns);

  [[nodiscard]] Sample at(Vec2 position) const;
  /// Returns upper bounds on the closure and the fallen cover within `radius` of a position.
  [[nodiscard]] Sample most_near(Vec2 position, float radius) const;

 private:
  struct Grid {
    Vec2 origin;
    float cell_size;
    glm::ivec2 size;
    /// The first three fields of a Sample, and the weight of its shedder.
    std::vector<Float4> cells;
    std::vector<int> shedders;
    Float4 most;

    void add(const Crowns::Crown& crown, float fallen_cover);
  };

  /// One grid for the specimens and one for the scattered plants, which may spread far wider.
  std::vector<Grid> grids_;
};

}  // namespace ramify
