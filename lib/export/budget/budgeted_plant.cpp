#include "export/budget/budgeted_plant.hpp"

#include "export/budget/coarse_limbs.hpp"
#include "export/cards/card_part.hpp"
#include "export/mesh/mesh_sink.hpp"

namespace ramify {
namespace {

constexpr int triangles_per_card = 2;

/// Returns the finest mesh with every twig and leaf that fits, if one does.
std::optional<MeshObject> whole_mesh_within(const PlantToMesh& model, std::int64_t triangles,
                                            BarkAtlases& atlases) {
  // In a smaller picture, limbs have already lost all the sides that they can. A rock or a sheet
  // goes on getting simpler, and is better simple than on cards.
  constexpr float min_plant_pixels = 100;
  constexpr float min_surface_pixels = 1;
  const Plant& plant = model.plant.plant();
  const float min_pixels =
      plant.rock || !plant.sheet.points.empty() ? min_surface_pixels : min_plant_pixels;
  for (MeshDetail detail = full_detail(); detail.pixels >= min_pixels;
       detail.pixels /= std::numbers::sqrt2_v<float>) {
    if (std::optional<MeshObject> object = mesh_in_detail(model, detail, triangles, atlases))
      return object;
  }
  return std::nullopt;
}

/// Returns the most triangles that the limbs may have.
std::int64_t wood_triangles_of(const PlantAtOrigin& plant, std::int64_t triangles) {
  // Foliage hides most of the wood.
  constexpr float leafy_wood_share = 0.36F;
  constexpr float bare_wood_share = 0.6F;
  const float share = plant.prototype.mean_foliage() > 0 ? leafy_wood_share : bare_wood_share;
  return floor_to_int(share * to_float(triangles));
}

/// Bakes all of a plant but `limbs` onto as many cards as `object` has room for.
void add_cards(const PlantAtOrigin& plant, const CoarseLimbs& limbs, const MeshBudget& budget,
               MeshObject& object) {
  std::optional<MeshPart> part =
      card_part(pieces_of(plant, [&limbs](const Shoot& shoot) { return limbs.contains(shoot); }),
                static_cast<int>((budget.triangles - object.triangle_count()) / triangles_per_card),
                budget.texture_share);
  if (!part) return;
  part->name = object.name + ".cards";
  part->is_lit = plant.plant().is_lit();
  object.parts.push_back(std::move(*part));
}

}  // namespace

MeshObject mesh_within(const PlantToMesh& model, const MeshBudget& budget, BarkAtlases& atlases) {
  if (std::optional<MeshObject> whole = whole_mesh_within(model, budget.triangles, atlases))
    return std::move(*whole);

  // Limbs that lie in each other need more caps than CoarseLimbs counts, and may have to be
  // coarser.
  const float foot_length = atlases.of(model.plant.plant()).foot_length();
  for (std::int64_t wood = wood_triangles_of(model.plant, budget.triangles);; wood /= 2) {
    const CoarseLimbs limbs(model.plant, wood, foot_length);
    MeshSink sink(model.plant, full_detail(), budget.triangles - triangles_per_card, atlases);
    limbs.draw(sink);
    if (std::optional<MeshObject> object = std::move(sink).finish(model.name)) {
      add_cards(model.plant, limbs, budget, *object);
      return std::move(*object);
    }
  }
}

}  // namespace ramify
