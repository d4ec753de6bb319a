#include "render/prepared_scene.hpp"

#include <utility>

#include "core/system/parallel.hpp"
#include "lighting/metering.hpp"
#include "render/camera/optics.hpp"
#include "render/surroundings.hpp"
#include "scene/build_world.hpp"
#include "scene/warning.hpp"
#include "shading/open_light.hpp"

namespace ramify {
namespace {

/// The degrees that a fully overcast sky adds to the sun's apparent diameter.
constexpr float overcast_softness = 8;
/// A shadow map of this many texels takes only a few hundredths of a second to draw.
constexpr float cheap_shadow_texels = 3e6F;
/// The same for a wood, in which many crowns lie behind each texel.
constexpr float cheap_shadow_texels_of_scatter = 1e6F;

// The land's shadows are far larger and softer than the plants', so their maps are coarser.
constexpr float land_cascade_ratio = 4;
constexpr float land_bias_texels = 2.2F;
/// Where the land's first cascade ends, as a multiple of the subject's depth.
constexpr float land_first_cascade_perspective = 8;
constexpr float land_first_cascade_orthographic = 1.5F;

/// Returns infinity if there are no plants, so that nothing limits the height of the grass.
float tallest_of(const PlantInstances& vegetation) {
  float tallest = vegetation.instance_boxes().empty() ? infinity : 0;
  for (const Box& extent : vegetation.instance_boxes())
    tallest = std::max(tallest, extent.size().y);
  return tallest;
}

/// True if there was a scene before, with the same seed and the same values under these keys.
bool agree(const Scene& scene, const Scene* last, std::initializer_list<std::string_view> keys) {
  return last != nullptr && scene.has_same_json(*last, keys);
}

bool is_same_shot(const Scene& scene, const Scene* last) {
  return agree(scene, last, {}) && scene.source.shot == last->source.shot;
}

Environment environment_of(const Scene& scene, const Land& land, const GroundCover& cover,
                           const QualitySettings& quality, bool has_light) {
  const Tone tone = scene.image.shown_tone();
  Environment environment{
      .land = land,
      .cover = cover,
      .atmosphere = has_light ? Atmosphere(scene.light, scene.sky, land, tone) : Atmosphere(),
      .tone = tone,
      .has_sky = scene.image.shows_sky(),
      .background = scene.image.background,
      .cloud_ray_spacing =
          std::max(1, (scene.image.height + quality.cloud_rows / 2) / quality.cloud_rows)};
  const Clouds& clouds = scene.sky.clouds;
  if (environment.has_sky && clouds.enabled.value_or(true) &&
      clouds.cover + scene.light.overcast > 0) {
    environment.clouds.emplace(clouds, scene.light.overcast,
                               RandomKey(clouds.seed.value_or(scene.seed)).named("clouds"));
  }
  return environment;
}

}  // namespace

void PreparedScene::set(const Scene& scene, const Scene* last) {
  try {
    prepare(scene, last);
  } catch (const InputError& error) {
    throw located(error, scene);
  }
}

void PreparedScene::prepare(const Scene& scene, const Scene* last) {
  quality = quality_settings(scene.image.quality);
  grow(scene, last);
  place_camera(scene, last);
  make_environment(scene, last);

  const bool was_calm = !wind_field_.blows();
  wind_field_ = WindField(scene.wind, scene.clock);
  geometry->vegetation.set_wind_field(wind_field_);
  std::vector<View> views{framing.view};
  for (const Framing& then : shot_framings_) views.push_back(then.view);
  geometry->vegetation.set_cameras(std::move(views), quality.baked_height);
  const Wind wind = prevailing_wind(scene);
  if (environment->clouds) environment->clouds->drift = cloud_drift(wind, scene.clock);
  water.reset();
  if (const std::optional<Water>& settings = land->water())
    water.emplace(*settings, Waves(*settings, wind, scene.clock, land->key().named("waves")),
                  scene.image.height);
  kept_.land_shadows =
      std::exchange(is_light_cast_, false) && kept_.sky && kept_.terrain && kept_.woods;
  kept_.plant_shadows = kept_.land_shadows && kept_.objects && kept_.shot_framings && was_calm &&
                        !wind_field_.blows();

  particle_geometry = {};
  particle_geometry =
      ParticleGeometry(particles_of(geometry->world, scene.clock, *land, framing.view,
                                    environment->cover.grass_height.mean, geometry->emission_sites),
                       environment->atmosphere.to_sun);
}

void PreparedScene::grow(const Scene& scene, const Scene* last) {
  kept_.land = agree(scene, last, {"ground", "horizons", "water"}) &&
               scene.image.shows_sky() == last->image.shows_sky();
  if (!kept_.land) land = std::make_shared<const Land>(land_of(scene));
  kept_.objects = kept_.land && agree(scene, last, {"objects", "season"}) &&
                  scene.source.genome_files.digest == last->source.genome_files.digest;
  if (kept_.objects) return;
  if (!is_same_shot(scene, last)) whole_shot_ = outline_of_shot(scene);
  geometry.reset();
  geometry = std::make_unique<SceneGeometry>(scene, *land);
  subject_ = subject_of(scene, *land, *geometry, whole_shot_);
  if (whole_shot_) geometry->vegetation.widen_bounds(whole_shot_->bounds);
}

void PreparedScene::place_camera(const Scene& scene, const Scene* last) {
  const Framing before =
      std::exchange(framing, with_blur(frame_scene(scene, *land, subject_), scene.camera));
  kept_.view = kept_.land && framing == before && scene.image.quality == last->image.quality;
  kept_.perspective = before.view.perspective && framing.view.perspective;
  kept_.shot_framings = kept_.objects && kept_.view && is_same_shot(scene, last);
  if (kept_.shot_framings) return;
  std::vector<Framing> framings = framings_of_shot(scene, *land, subject_, framing);
  kept_.shot_framings = framings == shot_framings_;
  shot_framings_ = std::move(framings);
}

void PreparedScene::make_environment(const Scene& scene, const Scene* last) {
  const float tallest_before = std::exchange(tallest_, tallest_of(geometry->vegetation));
  const World& world = geometry->world;
  const bool had_light = std::exchange(
      has_light_, scene.image.shows_sky() || land->exists() || !world.emitters.empty() ||
                      std::ranges::any_of(world.plants, &Plant::is_lit));
  kept_.sky = kept_.land && tallest_ == tallest_before && has_light_ == had_light &&
              agree(scene, last, {"light", "sky", "image", "season"}) &&
              scene.image.height == last->image.height &&
              scene.image.quality == last->image.quality;
  const std::vector<SightLine> sight_lines = sight_lines_of(shot_framings_, subject_);
  kept_.cover = kept_.land && tallest_ == tallest_before && agree(scene, last, {"season"}) &&
                cover_map->sight_lines() == sight_lines;
  const GroundCover cover = ground_cover(scene.ground, scene.season, tallest_);
  const auto make_sky = [&] {
    if (kept_.sky) return;
    environment.reset();
    environment =
        std::make_unique<Environment>(environment_of(scene, *land, cover, quality, has_light_));
  };
  const auto make_ground = [&] {
    if (!kept_.cover || !kept_.objects) {
      Crowns crowns =
          land->is_solid() ? crowns_of(geometry->vegetation, scene.ground.grass.fallen) : Crowns{};
      kept_.cover = kept_.cover && crowns == cover_map->crowns();
      if (!kept_.cover)
        cover_map = std::make_unique<CoverMap>(*land, cover, std::move(crowns), sight_lines);
    }
    make_landscape(scene);
  };
  in_parallel({make_ground, make_sky});
  environment->cover_map = cover_map.get();
}

void PreparedScene::make_landscape(const Scene& scene) {
  kept_.terrain = kept_.view && kept_.cover;
  kept_.woods = kept_.cover && kept_.objects && (kept_.view || kept_.perspective);
  const auto make_woods = [&] {
    if (kept_.woods) return;
    woods_ = std::make_unique<DistantWoods>(
        *cover_map, woods_kinds_of(scene, *land, geometry->vegetation, framing.view));
  };
  const auto make_terrain = [&] {
    if (kept_.terrain) return;
    terrain = std::make_unique<Terrain>(*cover_map, framing.view, framing.focus, quality.lod);
    ground_detail_ = std::make_unique<GroundDetail>(*cover_map, framing.view);
  };
  in_parallel({make_woods, make_terrain});
}

void PreparedScene::cast_light(const Scene& scene, Shadows when) {
  if (!has_light_) return;
  if (!kept_.plant_shadows) {
    environment->light_grid = LightGrid(open_light_of(*environment));
    environment->plant_shadows = {};
  }
  if (!kept_.land_shadows) environment->land_shadows = {};
  const bool has_mist = environment->has_sky && scene.sky.mist.density > 0;
  if (scene.light.shadows) cast_shadows(scene.light, has_mist ? Shadows::at_once : when);
  if (has_mist && !kept_.plant_shadows) {
    const auto mist_in = [&](const View& view) {
      return march_mist(scene.sky.mist, *environment, view, quality.mist_rays,
                        static_cast<std::uint32_t>(RandomKey(scene.seed).named("mist").bits()));
    };
    environment->mist = mist_in(framing.view);
    if (land->water())
      environment->mirrored_mist = mist_in(framing.view.mirrored(land->water()->level));
  }
  environment->exposure = portable::pow(2, scene.image.exposure) *
                          metered_gain(*environment, framing.view, framing.focus);
  is_light_cast_ = true;
}

void PreparedScene::cast_shadows(const Light& light, Shadows when) {
  if (!land->exists() && std::ranges::none_of(geometry->world.plants, &Plant::is_lit)) return;
  CascadeViews cascade_views{{framing.view}, framing.focus};
  if (land->water()) cascade_views.views.push_back(framing.view.mirrored(land->water()->level));
  if (luminance(environment->atmosphere.sunlight) > 0) lay_out_shadows(light, cascade_views);
  const auto light_grid = [&] {
    if (kept_.plant_shadows) return;
    environment->light_grid.add_plants(geometry->vegetation, *land, cascade_views,
                                       quality.light_grid_cells);
  };
  const auto shadow_maps = [&] {
    if (when == Shadows::as_needed) return;
    environment->plant_shadows.draw_all();
    environment->land_shadows.draw_all();
  };
  in_parallel({light_grid, shadow_maps});
}

void PreparedScene::lay_out_shadows(const Light& light, const CascadeViews& cascade_views) {
  const PlantInstances& vegetation = geometry->vegetation;
  ShadowSettings settings{
      .to_sun = environment->atmosphere.to_sun,
      .softness_degrees = light.softness + overcast_softness * light.overcast,
      .taps = quality.shadow_taps,
      .texel_pixels = quality.shadow_texel_pixels,
      .cheap_texels = subject_.is_scattered ? cheap_shadow_texels_of_scatter : cheap_shadow_texels};
  if (!kept_.plant_shadows) {
    std::vector<Box> casters = vegetation.bounds().instance_boxes;
    for (Box& caster : casters) caster = wind_field_.swept(caster);
    const bool has_stones = !ground_detail_->caster_bounds().empty();
    if (has_stones) casters.push_back(ground_detail_->caster_bounds());
    environment->plant_shadows = SunShadows(
        settings, cascade_views, cascade_depth_range(cascade_views, vegetation.instance_boxes()),
        casters, [this, has_stones](PrimitiveSink& sink) {
          geometry->vegetation.draw(sink);
          if (has_stones) ground_detail_->draw_casters(sink);
        });
  }
  if (!land->is_solid() || kept_.land_shadows) return;

  settings.taps = quality.shadow_taps / 2;
  settings.texel_pixels *= 2;
  settings.cheap_texels = 0;
  settings.cascade_ratio = land_cascade_ratio;
  settings.bias_texels = land_bias_texels;
  const float first_cascade =
      framing.view.perspective ? land_first_cascade_perspective : land_first_cascade_orthographic;
  std::vector<Box> casters = terrain->top_level_boxes();
  for (Box& caster : casters) caster.max.y += woods_->tallest();
  environment->land_shadows =
      SunShadows(settings, cascade_views, {first_cascade * framing.focus, land->extent()}, casters,
                 [this](PrimitiveSink& sink) {
                   terrain->draw(sink);
                   woods_->draw(environment->atmosphere.to_sun, sink);
                 });
}

void PreparedScene::draw(PrimitiveSink& sink) const {
  terrain->draw(sink);
  geometry->vegetation.draw(sink);
  woods_->draw(environment->atmosphere.to_sun, sink);
  ground_detail_->draw(wind_field_, sink);
  particle_geometry.draw(sink);
  geometry->drawings.draw(sink);
}

std::vector<std::string> PreparedScene::kept_parts() const {
  std::vector<std::string> parts;
  for (const auto& [is_kept, name] : {std::pair{kept_.land, "land"},
                                      {kept_.objects, "objects"},
                                      {kept_.terrain, "terrain"},
                                      {kept_.sky, "sky"},
                                      {kept_.terrain, "grass"},
                                      {kept_.land_shadows, "land_shadows"},
                                      {kept_.plant_shadows, "plant_shadows"}}) {
    if (is_kept) parts.emplace_back(name);
  }
  return parts;
}

}  // namespace ramify
