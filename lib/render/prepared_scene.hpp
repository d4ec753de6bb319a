// A scene made ready to draw: grown, framed and lit. Bands only read it. It goes from one scene to
// the next, and keeps each part whose inputs have not changed.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "landscape/grass/grass_geometry.hpp"
#include "landscape/litter/litter.hpp"
#include "landscape/terrain/terrain.hpp"
#include "lighting/environment.hpp"
#include "particles/particle_geometry.hpp"
#include "render/camera/framing.hpp"
#include "render/quality.hpp"
#include "render/scene_geometry.hpp"
#include "shading/materials/water.hpp"

namespace ramify {

class PreparedScene {
 public:
  /// Grows and frames a scene. `last` is the one that was set and lit before it, if nothing threw.
  void set(const Scene& scene, const Scene* last = nullptr);
  /// When the pieces of the shadow maps are drawn. A tile needs few of them.
  enum class Shadows { at_once, as_needed };
  /// Then this makes the light grid and the shadow maps.
  void cast_shadows(const Light& light, Shadows when);

  /// Everything but the water. The land goes first, since it hides the most for the least work.
  void draw(PrimitiveSink& sink) const;

  /// The parts that the last scene left for this one.
  [[nodiscard]] std::vector<std::string> kept_parts() const;

  QualitySettings quality;
  std::unique_ptr<Land> land;
  std::unique_ptr<SceneGeometry> geometry;
  Framing framing;
  std::unique_ptr<Environment> environment;
  std::unique_ptr<Terrain> terrain;
  std::optional<WaterSurface> water;
  ParticleGeometry particle_geometry;

 private:
  struct Kept {
    bool land = false;
    bool objects = false;
    bool view = false;
    bool sky = false;
    bool grass = false;
    bool land_shadows = false;
    bool plant_shadows = false;
  };

  void grow(const Scene& scene, const Scene* last);
  void frame(const Scene& scene, const Scene* last);
  void make_environment(const Scene& scene, const Scene* last);
  void lay_out_shadows(const Light& light, const CascadeViews& cascade_views);

  Kept kept_;
  WindField wind_field_;
  std::optional<ShotOutline> whole_shot_;
  Subject subject_;
  /// What the sky and the grass were made for.
  float tallest_ = 0;
  std::vector<Box> crowns_;
  std::unique_ptr<GrassGeometry> grass_;
  std::unique_ptr<Litter> litter_;
};

}  // namespace ramify
