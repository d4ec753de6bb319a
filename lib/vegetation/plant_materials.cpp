#include "vegetation/plant_materials.hpp"

namespace ramify {

namespace {

/// The surface of a sheet that is thin, like a leaf. A solid one is matt and opaque.
constexpr float thin_sheet_translucency = 0.3F;
constexpr float thin_sheet_gloss = 0.07F;

}  // namespace

PlantMaterials::PlantMaterials(const Plant& plant)
    : barks_(plant.palette.size() + 1, plant.bark),
      foliage_{.kind = plant.is_lit() ? Material::Kind::foliage : Material::Kind::flat,
               .translucency = plant.sheet.is_solid ? 0 : thin_sheet_translucency,
               .gloss = plant.sheet.is_solid ? 0 : thin_sheet_gloss,
               .depth_cue = plant.depth_cue,
               .object = plant.object} {
  for (std::size_t index = 1; const Color& color : plant.palette) {
    barks_[index].color = color;
    barks_[index++].twig_color.reset();
  }
  woods_.reserve(barks_.size());
  for (const Bark& bark : barks_) {
    woods_.push_back({.kind = plant.is_lit() ? Material::Kind::wood : Material::Kind::flat,
                      .bark = &bark,
                      .depth_cue = plant.depth_cue,
                      .object = plant.object});
  }
}

void PlantMaterials::set_cue_bounds(const Sphere& bounds) {
  for (Material& wood : woods_) wood.cue_bounds = bounds;
  foliage_.cue_bounds = bounds;
}

}  // namespace ramify
