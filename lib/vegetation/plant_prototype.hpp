// One kind of plant, prepared for drawing or measuring any of its instances (the individual
// plants). It holds what they share: the growth table (the graph of what grows from what),
// statistics of its branches, materials and organs (leaves, blossoms and berries). An instance's
// geometry is never stored, but is grown again on each call. PlantInstances owns the prototypes.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "geometry/rock_meshes.hpp"
#include "models/common/budget.hpp"
#include "vegetation/foliage/foliage_painter.hpp"
#include "vegetation/foliage/sheet_patches.hpp"
#include "vegetation/growth/grower.hpp"
#include "vegetation/lod/baked_plants.hpp"
#include "vegetation/lod/subtree_proxies.hpp"
#include "vegetation/plant_materials.hpp"

namespace ramify {

/// Returns the random factor on the colour of an instance's foliage.
Color tint_of(const PlantInstance& instance);

/// Returns a rock at an instance's place, size and turn.
PlacedRock rock_of(Rock rock, const PlantInstance& instance);

/// Says whether the wood of the segment that grows from a shoot is to be left out.
using WoodFilter = std::function<bool(const Shoot&)>;

/// Several threads may call the const functions at once.
class PlantPrototype {
 public:
  /// The plant must outlive this object. Throws InputError if its estimated wood or foliage is over
  /// wood_budget or foliage_budget (models/common/budget.hpp).
  explicit PlantPrototype(const Plant& plant);
  PlantPrototype(const PlantPrototype&) = delete;
  PlantPrototype& operator=(const PlantPrototype&) = delete;
  ~PlantPrototype() = default;

  [[nodiscard]] const Plant& plant() const { return plant_; }
  [[nodiscard]] const std::vector<OrganPrototype>& organs() const { return organs_; }
  [[nodiscard]] const PlantMaterials& materials() const { return materials_; }
  /// Returns the estimated number of wood segments in one instance.
  [[nodiscard]] float mean_segments() const { return proxies_.whole().segments; }
  /// Returns a rough measure of an instance's height, which is above 0.
  [[nodiscard]] float mean_height() const {
    const SubtreeProxy& whole = proxies_.whole();
    return std::abs(whole.ahead + whole.rise) + 2 * whole.spread +
           plant_.skeleton.table.radius.mean;
  }
  /// Returns the estimated number of leaves, blossoms and berries on one instance.
  [[nodiscard]] float mean_foliage() const;
  /// Returns the Grower that generates an instance's segments.
  [[nodiscard]] Grower grower(const PlantInstance& instance) const {
    return {plant_, table_, instance};
  }

  /// Returns a sphere for culling. It is certain to contain the instance at full detail, but may be
  /// several times too large.
  [[nodiscard]] Sphere bounding_sphere(const PlantInstance& instance) const;
  /// Returns how far the simplified shapes of distant foliage (Splat and SubtreeProxy) may extend
  /// past the bounding sphere, in pixels.
  [[nodiscard]] float lod_margin_pixels(const LodThresholds& lod) const;
  /// Returns world-space spheres that together follow the instance's shape closely, for framing.
  [[nodiscard]] std::vector<Sphere> outline(const PlantInstance& instance,
                                            const WindField& wind_field = {}) const;

  /// Calls `visit` for every wood segment of an instance, parents first, without culling.
  void for_each_segment(const PlantInstance& instance,
                        const std::function<void(const LimbSegment&)>& visit,
                        const WindField& wind_field = {}) const;
  /// Draws an instance's wood and foliage into `sink`, which sets the culling and level of detail.
  /// A segment for which `omits_wood` is true has only its foliage drawn.
  void draw(const PlantInstance& instance, const WindField& wind_field, PrimitiveSink& sink,
            const WoodFilter& omits_wood = {}) const;

  /// Returns the samples that stand in for distant instances, or null for a kind of plant that they
  /// cannot show, such as a flat or a sprouting one.
  [[nodiscard]] const BakedPlants* baked() const { return baked_ ? &*baked_ : nullptr; }

  /// Sets the sphere across which the plant fades toward one colour with depth; see DepthCue.
  void set_cue_bounds(const Sphere& bounds);

 private:
  class Painter;
  class OutlineFinder;

  const Plant& plant_;
  GrowthTable table_;
  SubtreeProxies proxies_;
  PlantMaterials materials_;
  SheetPatches sheet_;
  std::vector<OrganPrototype> organs_;
  std::optional<BakedPlants> baked_;
  /// Set only for a rock.
  std::optional<RockMeshes> rock_meshes_;
  /// How far foliage or twigs that are thickened to suggest blossom (see Paint) extend from the
  /// wood, on a plant of scale 1.
  float foliage_reach_ = 0;
  /// The same as a strict bound, for culling.
  float max_foliage_reach_ = 0;
  /// The largest Organ::twig_length of the plant's organs.
  float max_twig_length_ = 0;
};

}  // namespace ramify
