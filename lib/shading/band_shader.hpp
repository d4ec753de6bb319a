// Turns a drawn band into colours: it gathers strokes and fragments into batches, runs the kernels
// on them, and adds each result to its pixel. Sums keep an order that no band's edge can change.
#pragma once

#include <memory>
#include <span>

#include "lighting/environment.hpp"
#include "lighting/shading_points.hpp"
#include "raster/resolve.hpp"
#include "shading/backdrop/backdrop.hpp"
#include "shading/materials/water.hpp"
#include "shading/pass_pixel.hpp"

namespace ramify {

/// The mirror image of a band, with the water that shows it.
struct Reflection {
  const WaterSurface& surface;
  const BandPixels& mirror;
};

class BandShader {
 public:
  BandShader(const Environment& environment, int max_width);

  /// `reflection` is needed only if water was drawn, and `pass_pixels` only for passes.
  void shade(Band& band, const Reflection* reflection, BandPixels& pixels,
             PassPixels* pass_pixels = nullptr);

 private:
  void shade_strokes(Material::Kind kind);
  void shade_tubes(std::span<const Fragment> fragments);
  void shade_foliage(std::span<const Fragment> fragments);
  /// The colours and normals of cards, of specks or of sheets.
  void set_foliage_surfaces(std::span<const Fragment> batch);
  void shade_land(std::span<const Fragment> fragments);
  void catch_shadows(std::span<const Fragment> batch);
  void shade_water(std::span<const Fragment> fragments, const Reflection& reflection);

  // For passes.
  /// Before lighting, keeps the albedo and the normal of the point that stands for a stroke.
  void keep_pass_sample(int index, const Stroke& stroke);
  /// Empty unless there are sights to fill.
  [[nodiscard]] PassCallback stroke_pass_callback();
  /// Before lighting, adds the point that stands for a fragment to its pixel's sight.
  void add_pass_sample(int index, const Fragment& fragment);

  /// Fills in what every point has. Their screen positions must be set.
  void place_points(int count);
  void place_points(std::span<const Fragment> batch);
  /// Of the points that stand for strokes, sets the normals from stroke_ends_.
  void orient_strokes(Material::Kind kind);
  /// Lights the points, which stand for these fragments, and adds them to their pixels.
  void light_and_add(std::span<const Fragment> batch);
  [[nodiscard]] Color cued(int index, const Material& material) const;

  const Environment& environment_;
  Backdrop backdrop_;
  std::unique_ptr<ShadingPoints> points_ = std::make_unique<ShadingPoints>();
  /// The far ends of the strokes that the current batch of points stands for.
  struct StrokeEnds {
    ShadingPoints::Triples on_screen;
    ShadingPoints::Triples in_world;
  };
  std::unique_ptr<StrokeEnds> stroke_ends_ = std::make_unique<StrokeEnds>();
  FragmentsByKind fragments_;
  // Of the band being shaded.
  const Band* band_ = nullptr;
  View view_;
  BandPixels* pixels_ = nullptr;
  PassPixels* pass_pixels_ = nullptr;
  std::span<Stroke> strokes_;
  /// Of each of those that is lit.
  std::vector<PassSample> stroke_pass_samples_;
};

}  // namespace ramify
