// Deferred shading of one band (a rectangle of the image). BandShader takes a rasterized Band,
// gathers its strokes (projected thin lines; see raster/blended/stroke.hpp) and its fragments (one
// for each opaque surface in each pixel; see raster/resolve.hpp) into batches of points, runs the
// kernels of kernels.hpp on them, and adds each result to its pixel. A pixel's terms are summed in
// an order that does not depend on how the image is cut into bands.
#pragma once

#include <memory>
#include <span>

#include "lighting/environment.hpp"
#include "lighting/shading_points.hpp"
#include "raster/resolve.hpp"
#include "shading/backdrop/backdrop.hpp"
#include "shading/band_target.hpp"
#include "shading/kernels.hpp"
#include "shading/materials/water.hpp"

namespace ramify {

/// What is needed to shade a band's water: its surface, and the same band already shaded through
/// the view that is mirrored in the water.
struct Reflection {
  const WaterSurface& surface;
  const BandPixels& reflected_pixels;
  /// The passes of the mirrored band, whose depths decide how far out of focus a reflection is.
  /// They are needed only for depth of field.
  const PassPixels* reflected_passes;
};

/// Shades one band after another. It holds scratch buffers, so each thread needs its own.
class BandShader {
 public:
  /// `environment` must outlive the shader. `max_width` is the width of the widest band, in pixels.
  BandShader(const Environment& environment, int max_width);

  /// Shades `band`, whose primitives must all have been added, and overwrites `target` with the
  /// result, including the backdrop (the sky or the background colour). `reflection` may be nullptr
  /// if the band has no water.
  void shade(Band& band, const Reflection* reflection, const BandTarget& target);

 private:
  /// Lights each stroke with this kind of material once, at its middle, and replaces its colour.
  void shade_strokes(Material::Kind kind);
  /// Shades fragments of thick limbs, with their bark.
  void shade_tubes(std::span<const Fragment> fragments);
  /// Shades fragments that are all of one SurfaceKind: cards (leaf-shaped quads), or sheets or
  /// blades (thin meshes).
  void shade_foliage(std::span<const Fragment> fragments);
  /// Sets the points' albedos and normals for one batch of `shade_foliage`.
  void set_foliage_surfaces(std::span<const Fragment> batch);
  /// Sets how point `index` reflects and transmits light.
  void set_foliage_material(int index, const Material& material);
  /// Shades fragments of splats (small squares of distant foliage). A splat has one colour, so it
  /// is lit only once, at its centre, when its first fragment is found.
  void shade_splats(std::span<const Fragment> fragments);
  /// Fills the entries of `shaded_splats_` for one batch of splats.
  void light_splats(std::span<const SurfaceId> batch);
  void shade_rocks(std::span<const Fragment> fragments);
  /// Shades fragments of the land, with its covers, rock and snow.
  void shade_ground(std::span<const Fragment> fragments);
  /// Shades land that is a shadow catcher: transparent, except for the shadows on it.
  void catch_shadows(std::span<const Fragment> batch);
  void shade_water(std::span<const Fragment> fragments, const Reflection& reflection);

  /// Saves the albedo and normal of point `index` as the pass data of `stroke`. Call this before
  /// lighting overwrites the albedo.
  void keep_pass_sample(int index, const Stroke& stroke);
  /// Returns a callback that adds stroke fragments to the passes and the focus layers, or an empty
  /// one if neither is wanted.
  [[nodiscard]] FragmentCallback stroke_fragment_callback();
  /// Adds point `index` to the passes of its fragment's pixel. Call this before lighting.
  void add_pass_sample(int index, const Fragment& fragment);
  /// Adds a sample to the passes, with the weight and the depth of `fragment`.
  void add_pass_sample(PassSample sample, const Fragment& fragment);
  /// Returns the albedo, the normal and the object of point `index`. Call this before lighting.
  [[nodiscard]] PassSample pass_sample_of(int index, const Material& material) const;

  /// Starts a batch of points whose screen positions are set: computes their world positions, and
  /// makes them matt, opaque and in the open.
  void begin_batch(int count);
  /// Starts a batch with one point for each fragment.
  void begin_batch(std::span<const Fragment> batch);
  /// Also sets the points' normals and textures, and on a rock their colours, from their triangles.
  void begin_mesh_batch(std::span<const Fragment> batch);
  /// Removes up to `max_count` fragments from the front of `rest`, and returns them.
  static std::span<const Fragment> take_batch(std::span<const Fragment>& rest,
                                              std::size_t max_count = ShadingPoints::capacity) {
    const auto batch = rest.first(std::min(rest.size(), max_count));
    rest = rest.subspan(batch.size());
    return batch;
  }
  /// Sets the shading normals of a batch of strokes, using their directions from `stroke_ends_`.
  void orient_strokes(Material::Kind kind);
  /// Lights the current points, which belong to these fragments, and adds them to their pixels.
  void light_and_add(std::span<const Fragment> batch, Form form);
  /// Returns the radiance of point `index` after the material's depth cue (a fade with depth; see
  /// depth_cue.hpp).
  [[nodiscard]] Color depth_cued_radiance(int index, const Material& material) const;

  const Environment& environment_;
  Backdrop backdrop_;
  /// The current batch.
  std::unique_ptr<ShadingPoints> points_ = std::make_unique<ShadingPoints>();
  /// The end points of the current batch's strokes. The batch's own points are their middles.
  struct StrokeEnds {
    ShadingPoints::Triples on_screen;
    ShadingPoints::Triples in_world;
  };
  std::unique_ptr<StrokeEnds> stroke_ends_ = std::make_unique<StrokeEnds>();
  struct WaterScratch {
    WavePoints waves;
    ShadingPoints bed;
  };
  std::unique_ptr<WaterScratch> water_scratch_ = std::make_unique<WaterScratch>();
  /// The fragments of the few scanlines being shaded.
  FragmentsByKind fragments_;
  // These are valid only during `shade`.
  const Band* band_ = nullptr;
  View view_;
  BandTarget target_;
  std::span<Stroke> strokes_;
  /// The albedo and normal of each lit stroke, indexed like `strokes_`. Filled only for passes.
  std::vector<PassSample> stroke_pass_samples_;
  struct ShadedSplat {
    /// In the order in which a splat passes through them. It ends as one of the last two.
    enum class State { unseen, waiting, lit, unlit };
    /// A radiance if the splat is lit, and a display colour if it is unlit.
    Color color{};
    State state = State::unseen;
  };
  /// Both are indexed like the band's splats. The second is filled only for passes.
  std::vector<ShadedSplat> shaded_splats_;
  std::vector<PassSample> splat_pass_samples_;
};

}  // namespace ramify
