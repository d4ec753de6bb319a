// Draws the grass and its flowers. Sward decides where the tufts (bunches of blades) are;
// this turns each one into vectors (tapered lines). As in Reeves, "Particle Systems: A Technique
// for Modeling a Class of Fuzzy Objects", a blade is the whole parabolic path of a particle thrown
// up from the tuft.
#pragma once

#include "landscape/grass/sward.hpp"
#include "vegetation/wind/wind_field.hpp"

namespace ramify {

/// The grass of one camera view. Several threads may draw it at once.
class GrassGeometry {
 public:
  /// `view` is the camera's view, which sets the density for every sink (consumer of primitives)
  /// that the grass is drawn into. The map must outlive this object.
  GrassGeometry(const CoverMap& map, const View& view);

  /// Adds the tufts that may be visible to the sink, bent by the wind.
  void draw(const WindField& wind_field, PrimitiveSink& sink) const;

 private:
  /// `push` is the wind's displacement of the blade tips, in units of the tuft's height.
  void draw_tuft(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const;
  /// Draws the stems of a tuft that has gone to seed, or of a cereal.
  void draw_seed_heads(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const;
  /// Draws the stalk and the head of a tuft's flower. `push` is as in draw_tuft.
  void draw_flower(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const;
  /// Returns the entry of `blades_` that is nearest to an openness.
  [[nodiscard]] const Material& blade_material(
      float openness, Material::Blade blade = Material::Blade::meadow) const;

  Grass grass_;
  /// The materials of each Material::Blade, at evenly spaced values of Material::openness.
  std::array<std::array<Material, 32>, 4> blades_;
  Material petals_;
  GroundScatter<Sward> tall_;
  GroundScatter<Sward> low_;
  GroundScatter<Sward> own_;
};

}  // namespace ramify
