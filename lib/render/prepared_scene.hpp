// Everything that is computed once for a picture before its bands (the rectangles that threads
// render one at a time) are drawn: the land, the grown objects, the camera, the sky, the grass and
// the shadows. Threads that render bands only read it. In a sequence one PreparedScene serves every
// frame, and keeps each part whose inputs are unchanged.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "landscape/ground_detail.hpp"
#include "landscape/terrain/terrain.hpp"
#include "landscape/woods/distant_woods.hpp"
#include "lighting/environment.hpp"
#include "particles/particle_geometry.hpp"
#include "render/camera/framing.hpp"
#include "render/quality.hpp"
#include "render/scene_geometry.hpp"
#include "shading/materials/water.hpp"

namespace ramify {

class PreparedScene {
 public:
  /// Grows the scene's objects, places its camera, and builds its sky, terrain, grass and
  /// particles. `last` is the scene that was prepared before, from which unchanged parts are kept.
  /// Pass nullptr for the first scene, or if preparing the last one threw.
  void set(const Scene& scene, const Scene* last = nullptr);

  /// When the parts of the shadow maps are drawn: all in advance, or each when a band first looks
  /// it up. The second suits a render of a small region of the picture, which needs few of them.
  enum class Shadows { at_once, as_needed };
  /// Builds the shadow maps, the LightGrid and the mist, and meters the exposure. Call it after
  /// `set`, and before shading.
  void cast_light(const Scene& scene, Shadows when);

  /// False if everything in the picture is unlit, as flat artwork is.
  [[nodiscard]] bool has_light() const { return has_light_; }

  /// Returns what an automatic camera is fitted to.
  [[nodiscard]] const Subject& subject() const { return subject_; }

  /// Sends everything except the water to `sink`. The land goes first, because it hides the most
  /// for the least work.
  void draw(PrimitiveSink& sink) const;

  /// The names of the parts that the last call of `set` kept from the scene before, for `--stats`.
  [[nodiscard]] std::vector<std::string> kept_parts() const;

  QualitySettings quality;
  /// The height field.
  std::shared_ptr<const Land> land;
  std::unique_ptr<SceneGeometry> geometry;
  Framing framing;
  std::unique_ptr<CoverMap> cover_map;
  /// The light, the air and the shadows: all that shading reads.
  std::unique_ptr<Environment> environment;
  /// The land as triangles, at the level of detail that the camera needs.
  std::unique_ptr<Terrain> terrain;
  std::optional<WaterSurface> water;
  ParticleGeometry particle_geometry;

 private:
  /// Which parts are unchanged since the scene before.
  struct Kept {
    bool land = false;
    bool objects = false;
    bool view = false;
    /// The cameras at other frames, for which distant plants are simplified too.
    bool shot_framings = false;
    /// True if both views are in perspective.
    bool perspective = false;
    bool terrain = false;
    bool sky = false;
    bool cover = false;
    bool woods = false;
    bool land_shadows = false;
    bool plant_shadows = false;
  };

  // The steps of `set`, in order.
  void prepare(const Scene& scene, const Scene* last);
  void grow(const Scene& scene, const Scene* last);
  void place_camera(const Scene& scene, const Scene* last);
  void make_environment(const Scene& scene, const Scene* last);
  void make_landscape(const Scene& scene);

  /// The part of `cast_light` that is skipped if the scene has no shadows.
  void cast_shadows(const Light& light, Shadows when);
  /// Decides the size and position of each shadow map, without drawing it.
  void lay_out_shadows(const Light& light, const CascadeViews& cascade_views);

  Kept kept_;
  bool has_light_ = false;
  /// False from `set` until `cast_light` has finished, while there are no shadows to keep.
  bool is_light_cast_ = false;
  WindField wind_field_;
  /// The bounds of animated objects over all frames; empty if no object is animated.
  std::optional<ShotOutline> whole_shot_;
  Subject subject_;
  /// The height of the tallest plant, or infinity without plants. The grass depends on it.
  float tallest_ = 0;
  std::vector<Framing> shot_framings_;
  std::unique_ptr<GroundDetail> ground_detail_;
  std::unique_ptr<DistantWoods> woods_;
};

}  // namespace ramify
