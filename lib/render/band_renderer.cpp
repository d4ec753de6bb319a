#include "render/band_renderer.hpp"

namespace ramify {

BandRenderer::BandRenderer(const Stage& stage, int max_width, int max_height, bool wants_sights)
    : stage_(stage),
      overlap_(stage.water ? stage.water->reach() : 0),
      band_(max_width, max_height + 2 * overlap_, stage.effort.samples, stage.effort.detail),
      shader_(*stage.environment, max_width),
      pixels_(max_width, max_height),
      mirror_(max_width, stage.water ? max_height + 2 * overlap_ : 0),
      sights_(wants_sights ? std::make_unique<Sights>() : nullptr) {}

const Pixels& BandRenderer::render(const PixelRect& area) {
  const View& view = stage_.framing.view;
  const PixelRect water = stage_.water ? water_in(area) : PixelRect{};
  if (water.empty()) {
    band_.begin(view, area);
    stage_.draw(band_);
    shader_.shade(band_, nullptr, pixels_, sights_.get());
    return pixels_;
  }

  band_.begin(
      view.mirrored(stage_.land->water()->level),
      {water.left / 8 * 8, water.top / 8 * 8 - overlap_, water.right, water.bottom + overlap_});
  stage_.draw(band_);
  shader_.shade(band_, nullptr, mirror_);

  band_.begin(view, area);
  stage_.terrain->draw_water(band_);
  stage_.draw(band_);
  const Reflection reflection{*stage_.water, mirror_};
  shader_.shade(band_, &reflection, pixels_, sights_.get());
  return pixels_;
}

// The land alone hides most of the water that could be in a band, and is quick to draw.
PixelRect BandRenderer::water_in(const PixelRect& area) {
  band_.begin(stage_.framing.view, area);
  stage_.terrain->draw_water(band_);
  if (band_.samples().untouched()) return {};
  stage_.terrain->draw(band_);
  return band_.extent_of(SurfaceKind::water);
}

}  // namespace ramify
