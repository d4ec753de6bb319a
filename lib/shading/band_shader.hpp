// Turns a drawn band into colours: it gathers strokes and fragments into batches, runs the kernels
// on them, and adds each result to its pixel. Sums keep an order that no band's edge can change.
#pragma once

#include <memory>
#include <span>

#include "raster/resolve.hpp"
#include "shading/environment.hpp"
#include "shading/points.hpp"
#include "shading/sightings.hpp"
#include "shading/sky.hpp"
#include "shading/water.hpp"

namespace ramify {

/// The mirror image of a band, with the water that shows it.
struct Reflection {
  const WaterSurface& surface;
  const Pixels& mirror;
};

class BandShader {
 public:
  BandShader(const Environment& environment, int max_width);

  /// `reflection` is needed only if water was drawn, and `sights` only for passes.
  void shade(Band& band, const Reflection* reflection, Pixels& pixels, Sights* sights = nullptr);

 private:
  void shade_strokes(Material::Kind kind);
  void shade_tubes(std::span<const Fragment> fragments);
  void shade_foliage(std::span<const Fragment> fragments);
  /// The colours and normals of cards, of specks or of sheets.
  void dress_blades(std::span<const Fragment> batch);
  void shade_land(std::span<const Fragment> fragments);
  void catch_shadows(std::span<const Fragment> batch);
  void shade_water(std::span<const Fragment> fragments, const Reflection& reflection);

  // For passes.
  /// Before lighting, keeps the albedo and the normal of the point that stands for a stroke.
  void remember(int index, const Stroke& stroke);
  /// Empty unless there are sights to fill.
  [[nodiscard]] StrokeWitness stroke_witness();
  /// Before lighting, adds the point that stands for a fragment to its pixel's sight.
  void sight(int index, const Fragment& fragment);

  /// Fills in what every point has. Until then, the positions are ScreenPoints.
  void place_points(int count);
  void place_points(std::span<const Fragment> batch);
  /// Of the points that stand for strokes, whose normals so far hold their ends.
  void orient_strokes(Material::Kind kind);
  /// Lights the points, which stand for these fragments, and adds them to their pixels.
  void light_and_add(std::span<const Fragment> batch);
  [[nodiscard]] Color cued(int index, const Material& material) const;

  const Environment& environment_;
  Backdrop backdrop_;
  std::unique_ptr<ShadingPoints> points_ = std::make_unique<ShadingPoints>();
  FragmentsByKind fragments_;
  // Of the band being shaded.
  const Band* band_ = nullptr;
  View view_;
  Pixels* pixels_ = nullptr;
  Sights* sights_ = nullptr;
  std::span<Stroke> strokes_;
  /// Of each of those that is lit.
  std::vector<Sighting> stroke_looks_;
};

}  // namespace ramify
