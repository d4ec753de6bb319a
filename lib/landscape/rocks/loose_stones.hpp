// The pebbles of gravel, the stones of a stony cover or a shore, and the few in soil and sand. This
// is a layer of a GroundScatter. The lower a stone's rank, the larger it is, so a distant view has
// only the large ones. Lengths are in metres.
#pragma once

#include "geometry/rock_meshes.hpp"
#include "landscape/ground_scatter.hpp"

namespace ramify {

struct LooseStone {
  PlacedRock rock{};
  bool is_worn = false;

  [[nodiscard]] Box bounds() const {
    Box box;
    box.add(rock.center, rock.bounds().radius);
    return box;
  }
};

class LooseStones {
 public:
  using Item = LooseStone;

  /// The map must outlive this object.
  explicit LooseStones(const CoverMap& map);

  [[nodiscard]] static float max_reach();
  [[nodiscard]] static float density_for(float pixels_per_unit, float sine);
  [[nodiscard]] float abundance_near(Vec2 position, float radius) const;
  [[nodiscard]] std::optional<LooseStone> item_at(const GroundSpot& spot) const;

  void draw(const LooseStone& stone, PrimitiveSink& sink) const {
    (stone.is_worn ? worn_ : angular_).draw(stone.rock, sink);
  }

 private:
  const CoverMap& map_;
  RockMeshes angular_;
  RockMeshes worn_;
};

}  // namespace ramify
