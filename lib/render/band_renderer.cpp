#include "render/band_renderer.hpp"

namespace ramify {

BandRenderer::BandRenderer(const PreparedScene& prepared, int max_width, int max_height)
    : prepared_(prepared),
      overlap_(prepared.water ? prepared.water->margin_rows() : 0),
      band_(max_width, max_height + 2 * overlap_, prepared.quality.samples, prepared.quality.lod),
      shader_(*prepared.environment, max_width),
      reflected_pixels_(max_width, prepared.water ? max_height + 2 * overlap_ : 0) {}

void BandRenderer::render(const PixelRect& area, const BandTarget& target) {
  const View& view = prepared_.framing.view;
  const PixelRect water = prepared_.water ? water_in(area) : PixelRect{};
  if (water.empty()) {
    band_.begin(view, area);
    prepared_.draw(band_);
    return shader_.shade(band_, nullptr, target);
  }

  band_.begin(view.mirrored(prepared_.land->water()->level),
              {water.left / band_grid_pixels * band_grid_pixels,
               water.top / band_grid_pixels * band_grid_pixels - overlap_, water.right,
               water.bottom + overlap_});
  prepared_.draw(band_);
  PassPixels* reflected_passes = target.layers != nullptr ? &reflected_passes_ : nullptr;
  shader_.shade(band_, nullptr,
                {.pixels = &reflected_pixels_,
                 .passes = reflected_passes,
                 .keeps_twigs = target.keeps_twigs});

  band_.begin(view, area);
  prepared_.terrain->draw_water(band_);
  prepared_.draw(band_);
  const Reflection reflection{*prepared_.water, reflected_pixels_, reflected_passes};
  shader_.shade(band_, &reflection, target);
}

// Only the land is drawn over the water here. It is quick to draw, and hides most of what is
// hidden.
PixelRect BandRenderer::water_in(const PixelRect& area) {
  band_.begin(prepared_.framing.view, area);
  prepared_.terrain->draw_water(band_);
  if (band_.samples().untouched()) return {};
  prepared_.terrain->draw(band_);
  return band_.extent_of(SurfaceKind::water);
}

}  // namespace ramify
