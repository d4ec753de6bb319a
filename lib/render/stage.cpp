#include "render/stage.hpp"

#include <utility>

#include "core/parallel.hpp"
#include "scene/growing.hpp"

namespace ramify {
namespace {

/// In degrees: what a sky full of cloud adds to the size of the sun.
constexpr float overcast_softness = 8;

float tallest_of(const Grove& grove) {
  float tallest = grove.extents().empty() ? infinity : 0;
  for (const Box& extent : grove.extents()) tallest = std::max(tallest, extent.size().y);
  return tallest;
}

bool agree(const Scene& scene, const Scene* last, std::initializer_list<std::string_view> keys) {
  return last != nullptr && scene.agrees_with(*last, keys);
}

Environment environment_of(const Scene& scene, const Land& land, const GroundCover& cover,
                           const Effort& effort) {
  const Color bounce = land.exists() ? blend(cover.grass, cover.dry, cover.dryness) : Color{0.2F};
  Environment environment{
      .land = land,
      .cover = cover,
      .air = Atmosphere(daylight(scene.light, scene.sky), scene.sky, land, bounce),
      .tone = {.exposure = portable::pow(2, scene.image.exposure),
               .filmic = scene.image.tone == ImageSettings::Tone::filmic},
      .has_sky = scene.image.shows_sky(),
      .background = scene.image.background,
      .cloud_step = std::max(1, (scene.image.height + effort.cloud_rows / 2) / effort.cloud_rows)};
  const Clouds& clouds = scene.sky.clouds;
  if (environment.has_sky && clouds.enabled.value_or(true) &&
      clouds.cover + scene.light.overcast > 0) {
    environment.clouds.emplace(clouds, scene.light.overcast,
                               RandomKey(clouds.seed.value_or(scene.seed)).named("clouds"));
  }
  return environment;
}

}  // namespace

void Stage::set(const Scene& scene, const Scene* last) {
  effort = effort_of(scene.image.quality);
  grow(scene, last);
  frame(scene, last);
  dress(scene, last);

  const bool was_calm = !breeze_.blows();
  breeze_ = Breeze(scene.wind, scene.clock);
  cast->grove.set_breeze(breeze_);
  kept_.land_shadows = kept_.sky && kept_.view;
  kept_.plant_shadows = kept_.land_shadows && kept_.objects && was_calm && !breeze_.blows();

  swarm = {};
  swarm = Swarm(particles_of(cast->world, scene.clock, *land, framing.view,
                             environment->cover.grass_height.mean, cast->perches),
                environment->air.to_sun);
}

void Stage::grow(const Scene& scene, const Scene* last) {
  kept_.land = agree(scene, last, {"ground", "horizons", "water"}) &&
               scene.image.shows_sky() == last->image.shows_sky();
  if (!kept_.land) land = std::make_unique<Land>(land_of(scene));
  if (!agree(scene, last, {})) whole_shot_ = outline_of_shot(scene);

  kept_.objects = kept_.land && agree(scene, last, {"objects", "season"});
  if (kept_.objects) return;
  cast.reset();
  cast = std::make_unique<Cast>(scene, *land);
  subject_ = subject_of(scene, *land, *cast, whole_shot_);
  if (whole_shot_) cast->grove.make_room_for(whole_shot_->room);
}

void Stage::frame(const Scene& scene, const Scene* last) {
  const Framing before = std::exchange(framing, frame_scene(scene, *land, subject_));
  kept_.view = kept_.land && framing == before && scene.image.quality == last->image.quality;
}

void Stage::dress(const Scene& scene, const Scene* last) {
  const float tallest_before = std::exchange(tallest_, tallest_of(cast->grove));
  kept_.sky = kept_.land && tallest_ == tallest_before &&
              agree(scene, last, {"light", "sky", "image", "season"});
  const Grove& grove = cast->grove;
  kept_.grass = kept_.view && tallest_ == tallest_before && agree(scene, last, {"season"}) &&
                std::ranges::equal(grove.crowns(), crowns_);
  const GroundCover cover = ground_cover(scene.ground, scene.season, tallest_);

  const auto make_sky = [&] {
    if (kept_.sky) return;
    environment.reset();
    environment = std::make_unique<Environment>(environment_of(scene, *land, cover, effort));
  };
  const auto make_surfaces = [&] {
    if (kept_.view) return;
    terrain = std::make_unique<Terrain>(*land, framing.view, framing.focus, effort.detail);
    water.reset();
    if (land->water()) water.emplace(*land->water(), land->key(), scene.image.height);
  };
  const auto make_meadow = [&] {
    if (kept_.grass) return;
    crowns_ = grove.outline().crowns;
    meadow_ = std::make_unique<Meadow>(*land, cover, framing.view, crowns_);
  };
  const auto make_litter = [&] {
    if (kept_.grass && kept_.objects) return;
    litter_ = std::make_unique<Litter>(grove, *land, cover, framing.view, effort.detail);
  };
  in_parallel({make_sky, make_litter, make_meadow, make_surfaces});
}

void Stage::cast_shadows(const Light& light, Shadows when) {
  const Grove& grove = cast->grove;
  if (!kept_.plant_shadows) {
    environment->light_grid = {};
    environment->plant_shadows = {};
  }
  if (!kept_.land_shadows) environment->land_shadows = {};
  const bool has_lit_plant = std::ranges::any_of(cast->world.plants, &Plant::is_lit);
  if (!light.shadows || !(has_lit_plant || land->exists())) return;

  Outlook outlook{{framing.view}, framing.focus};
  if (land->water()) outlook.views.push_back(framing.view.mirrored(land->water()->level));
  if (luminance(environment->air.sunlight) > 0) {
    lay_out_shadows(light, outlook);
    // Crowns make up for the shadows that are finer than this.
    effort.detail.shadow_size = effort.shadow_texel_pixels;
  }
  const auto light_grid = [&] {
    if (kept_.plant_shadows) return;
    environment->light_grid =
        LightGrid(grove, outlook, environment->air.to_sun, effort.light_grid_cells);
  };
  const auto shadow_maps = [&] {
    if (when == Shadows::as_needed) return;
    environment->plant_shadows.draw_all();
    environment->land_shadows.draw_all();
  };
  in_parallel({light_grid, shadow_maps});
}

void Stage::lay_out_shadows(const Light& light, const Outlook& outlook) {
  const Grove& grove = cast->grove;
  ShadowRecipe recipe{.to_sun = environment->air.to_sun,
                      .softness_degrees = light.softness + overcast_softness * light.overcast,
                      .taps = effort.shadow_taps,
                      .texel_pixels = effort.shadow_texel_pixels};
  if (!kept_.plant_shadows) {
    std::vector<Box> casters = grove.outline().extents;
    for (Box& caster : casters) caster = breeze_.swept(caster);
    environment->plant_shadows =
        SunShadows(recipe, outlook, depths_of(outlook, grove.extents()), casters,
                   [&grove](Canvas& canvas) { grove.draw(canvas); });
  }
  if (!land->exists() || land->ground().shadow_catcher || kept_.land_shadows) return;

  recipe.taps = effort.shadow_taps / 2;
  recipe.texel_pixels *= 2;
  recipe.cascade_ratio = 4;
  recipe.bias_texels = 2.2F;
  environment->land_shadows = SunShadows(
      recipe, outlook, {(framing.view.perspective ? 8 : 1.5F) * framing.focus, land->extent()},
      terrain->extents(), [this](Canvas& canvas) { terrain->draw(canvas); });
}

void Stage::draw(Canvas& canvas) const {
  terrain->draw(canvas);
  cast->grove.draw(canvas);
  litter_->draw(canvas);
  meadow_->draw(breeze_, canvas);
  swarm.draw(canvas);
  cast->artwork.draw(canvas);
}

std::vector<std::string> Stage::kept_parts() const {
  std::vector<std::string> parts;
  for (const auto& [is_kept, name] : {std::pair{kept_.land, "land"},
                                      {kept_.objects, "objects"},
                                      {kept_.view, "terrain"},
                                      {kept_.sky, "sky"},
                                      {kept_.grass, "grass"},
                                      {kept_.land_shadows, "land_shadows"},
                                      {kept_.plant_shadows, "plant_shadows"}}) {
    if (is_kept) parts.emplace_back(name);
  }
  return parts;
}

}  // namespace ramify
