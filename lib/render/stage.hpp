// A scene made ready to draw: grown, framed and lit. Bands only read it. It goes from one scene to
// the next, and keeps each part whose inputs have not changed.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "geometry/litter.hpp"
#include "geometry/meadow.hpp"
#include "geometry/swarm.hpp"
#include "geometry/terrain.hpp"
#include "render/cast.hpp"
#include "render/framing.hpp"
#include "render/quality.hpp"
#include "shading/environment.hpp"
#include "shading/water.hpp"

namespace ramify {

class Stage {
 public:
  /// Grows and frames a scene. `last` is the one that was set and lit before it, if nothing threw.
  void set(const Scene& scene, const Scene* last = nullptr);
  /// When the pieces of the shadow maps are drawn. A tile needs few of them.
  enum class Shadows { at_once, as_needed };
  /// Then this makes the light grid and the shadow maps.
  void cast_shadows(const Light& light, Shadows when);

  /// Everything but the water. The land goes first, since it hides the most for the least work.
  void draw(Canvas& canvas) const;

  /// The parts that the last scene left for this one.
  [[nodiscard]] std::vector<std::string> kept_parts() const;

  Effort effort;
  std::unique_ptr<Land> land;
  std::unique_ptr<Cast> cast;
  Framing framing;
  std::unique_ptr<Environment> environment;
  std::unique_ptr<Terrain> terrain;
  std::optional<WaterSurface> water;
  Swarm swarm;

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
  void dress(const Scene& scene, const Scene* last);
  void lay_out_shadows(const Light& light, const Outlook& outlook);

  Kept kept_;
  Breeze breeze_;
  std::optional<ShotOutline> whole_shot_;
  Subject subject_;
  /// What the sky and the grass were made for.
  float tallest_ = 0;
  std::vector<Box> crowns_;
  std::unique_ptr<Meadow> meadow_;
  std::unique_ptr<Litter> litter_;
};

}  // namespace ramify
