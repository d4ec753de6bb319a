#include "landscape/grass/grass_geometry.hpp"

#include "vegetation/foliage/leaf_and_flower_shapes.hpp"
#include "vegetation/foliage/organ_painter.hpp"

namespace ramify {
namespace {

/// How far the strongest wind moves the tip of a blade, as a fraction of the blade's height.
constexpr float max_lean = 0.7F;

/// How far a leaning tip drops, per square of its sideways displacement.
constexpr float lean_drop = 0.7F;

// A tuft's bounding sphere, in tuft heights unless stated otherwise.
constexpr float tuft_center_height = 0.7F;
constexpr float calm_tuft_radius = 1.75F;
constexpr float windy_tuft_radius = 2.6F;
constexpr float tuft_margin_in_widths = 8;

// The path of a blade, root + velocity * t + pull * t^2 for t from 0 to 1, in blade heights.
constexpr float launch_speed_up = 1.25F;
constexpr float launch_speed_out = 0.3F;
constexpr float outward_pull = 0.35F;
constexpr float blade_sag = 0.15F;
/// The extra sag per square of a blade's outward direction.
constexpr float outer_blade_sag = 0.22F;
/// The weight of the direction that all the blades of a tuft share.
constexpr float shared_lean = 0.35F;
/// About how far a blade's curve departs from a single chord.
constexpr float blade_bow = 0.035F;
constexpr int max_blade_pieces = 8;

// The size of a blade. Its height is relative to the tuft's.
constexpr float mean_blade_height = 0.9F;
constexpr float blade_height_variation = 0.35F;
constexpr float root_spread_in_widths = 5;
/// The fraction of its width that a blade loses from base to tip.
constexpr float blade_taper = 0.88F;

// The fraction of the sky that the foot of a blade sees, and how much that varies between blades.
constexpr float sparse_base_openness = 0.5F;
constexpr float dense_base_openness = 0.08F;
constexpr float openness_variation = 0.3F;

// Factors on the colour of a blade.
constexpr float blade_brightness_variation = 0.3F;
constexpr float tuft_red_variation = 0.14F;
/// A blade is dry straw if a uniform number from -1 to 1 exceeds this, so one in twenty is.
constexpr float straw_threshold = 0.9F;

/// How one kind of tuft differs from the common grass. Each field is a factor.
struct GrassHabit {
  float height = 1;
  float width = 1;
  /// On how far the blades lean out.
  float splay = 1;
  /// How far its blades stand from its middle, in its height. This one is not a factor.
  float spread = 0;
  Color color{1};
};
/// Indexed by Tuft::Kind.
constexpr std::array<GrassHabit, 9> grass_habits{{
    {.splay = 0.85F, .spread = 0.15F},
    {.height = 0.85F, .width = 0.72F, .splay = 0.7F, .spread = 0.3F, .color = {1.04F, 0.96F, 0.9F}},
    {.width = 1.55F, .splay = 1.1F, .color = {0.86F, 0.86F, 0.85F}},
    {.height = 0.45F},
    {.height = 0.62F, .width = 0.85F, .splay = 1.75F},
    {.width = 1.5F, .splay = 0.42F, .color = {0.95F, 0.9F, 0.95F}},
    {.height = 0.62F, .width = 0.8F, .splay = 0.6F, .color = {0.62F, 0.62F, 0.55F}},
    {.width = 1.2F, .splay = 0.95F, .spread = 0.5F, .color = {1.3F, 1.22F, 1.1F}},
    {.width = 0.9F, .splay = 1.4F, .color = {0.95F, 0.8F, 0.6F}},
}};

/// The stems that bear seed, on a wild grass or a cereal.
struct SeedStems {
  int count;
  /// The variation of their height, and how far they lean out, as fractions of it.
  float height_variation;
  float splay;
  /// How far apart they stand, in blade widths.
  float root_spread;
  /// The radius at each joint, in blade widths, and its place along the stem. Those from the fourth
  /// on are the head.
  std::array<std::pair<float, float>, 6> joints;
};
constexpr SeedStems wild_stems{
    3,
    0.22F,
    0.16F,
    0,
    {{{0.17F, 0}, {0.15F, 0.35F}, {0.13F, 0.62F}, {0.11F, 0.8F}, {0.5F, 0.87F}, {0.08F, 1}}}};
constexpr SeedStems cereal_stems{
    blades_per_tuft,
    0.09F,
    0.08F,
    6,
    {{{0.17F, 0}, {0.16F, 0.5F}, {0.13F, 0.88F}, {0.42F, 0.9F}, {0.42F, 0.96F}, {0.1F, 1}}}};

/// Draws the ear of a cereal along `ear` as two ranks of grains, each with its awn.
void draw_grains(const Vector& ear, float radius, RandomKey key, PrimitiveSink& sink) {
  constexpr int grains = 12;
  // In lengths of the ear, and in its radii.
  constexpr float grain_length = 0.2F;
  constexpr float awn_length = 0.5F;
  constexpr float grain_radius = 0.55F;
  constexpr float awn_radius = 0.05F;
  constexpr float base_shade = 0.55F;
  const Vec3 run = ear.end - ear.start;
  const Vec3 side = perpendicular_toward(direction_or(run, world_up), key.in_cube()) * radius;
  for (int index = 0; index < grains; ++index) {
    const Vec3 out = index % 2 == 0 ? side : -side;
    Vector grain = ear;
    grain.start = ear.start + run * ((1 - grain_length) * to_float(index) / grains) + out / 4.0F;
    grain.end = grain.start + run * grain_length + out * 0.75F;
    grain.start_radius = grain_radius * radius;
    grain.end_radius = grain.start_radius / 2;
    grain.start_shade = base_shade;
    sink.add(grain);
    Vector awn = ear;
    awn.start = grain.end;
    awn.end = awn.start + run * awn_length + out * 1.5F;
    awn.start_radius = awn_radius * radius;
    awn.end_radius = 0;
    awn.start_shade = 1;
    sink.add(awn);
  }
}

}  // namespace

GrassGeometry::GrassGeometry(const CoverMap& map, const View& view)
    : grass_(map.land().ground().grass),
      tall_({map, Sward::Height::tall}, map, view, "meadow"),
      low_({map, Sward::Height::low}, map, view, "lawn"),
      own_({map, Sward::Height::own}, map, view, "areas") {
  for (int blade = 0; auto& materials : blades_) {
    for (int index = 1; Material & material : materials)
      material = {.kind = Material::Kind::grass,
                  .openness = to_float(index++) / to_float(materials.size()),
                  .blade = static_cast<Material::Blade>(blade)};
    ++blade;
  }
  if (!map.land().is_solid() || map.season().flowers == 0) return;
  constexpr std::uint32_t center_yellow = 0xe8b416;
  constexpr float petal_translucency = 0.4F;
  petals_ = {.kind = Material::Kind::foliage,
             .card_texture = &organ_texture(OrganShape::blossom),
             .accent = srgb(center_yellow),
             .translucency = petal_translucency};
}

const Material& GrassGeometry::blade_material(float openness, Material::Blade blade) const {
  const auto& materials = blades_[static_cast<std::size_t>(blade)];
  const int last = static_cast<int>(materials.size()) - 1;
  return materials[std::clamp(floor_to_int(openness * to_float(materials.size()) - 0.5F), 0, last)];
}

void GrassGeometry::draw(const WindField& wind_field, PrimitiveSink& sink) const {
  const auto draw_one = [&](const Tuft& tuft) {
    const float radius = (wind_field.blows() ? windy_tuft_radius : calm_tuft_radius) * tuft.height +
                         tuft_margin_in_widths * tuft.width + flower_size;
    if (!sink.may_show({tuft.root + world_up * (tuft_center_height * tuft.height), radius})) return;
    Vec3 push{0};
    if (wind_field.blows() && tuft.kind != Tuft::Kind::moss) {
      // A blade that leans over also gets lower.
      push = wind_field.push_on_grass(tuft.root) * max_lean;
      push.y = -lean_drop * glm::dot(push, push);
    }
    draw_tuft(tuft, push, sink);
    if (tuft.kind == Tuft::Kind::seeding || tuft.kind == Tuft::Kind::cereal)
      draw_seed_heads(tuft, push, sink);
    if (tuft.flower != Tuft::Flower::none) draw_flower(tuft, push, sink);
  };
  tall_.for_each_visible(sink, draw_one);
  low_.for_each_visible(sink, draw_one);
  own_.for_each_visible(sink, draw_one);
}

void GrassGeometry::draw_seed_heads(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const {
  // A stem is thrown up at this speed, and pulled down and out, in units of its height.
  constexpr float speed = 1.1F;
  constexpr float sag = 0.1F;
  constexpr float outward_per_splay = 1.25F;
  constexpr float flexibility = 0.8F;
  const bool is_cereal = tuft.kind == Tuft::Kind::cereal;
  const SeedStems& stems = is_cereal ? cereal_stems : wild_stems;
  // An ear shows its grains if a blade is this many pixels wide.
  constexpr float grain_pixels = 2.5F;
  // The ears of a crop shade one another, which no shadow map shows.
  constexpr float crop_shade = 0.68F;
  const bool has_grains = is_cereal && tuft.width * sink.view().scale_at(tuft.root) > grain_pixels;
  for (int stem = 0; stem < stems.count; ++stem) {
    const RandomKey key = tuft.key.child(2 * blades_per_tuft + stem);
    const Vec3 random = key.in_cube();
    const Vec3 outward = Vec3{random.x, 0, random.z} * stems.splay;
    const float height = tuft.height * (1 + stems.height_variation * random.y);
    const Vec3 velocity = (world_up * speed + outward) * height;
    const Vec3 pull = (outward * outward_per_splay - world_up * sag + push * flexibility) * height;
    const Vec3 root =
        tuft.root + key.child(0).in_cube() * Vec3{1, 0, 1} * (stems.root_spread * tuft.width);
    Vector vector{.end = root,
                  .end_radius = stems.joints[0].first * tuft.width,
                  .color = tuft.tint * ((is_cereal ? crop_shade : 1) * (1 + 0.2F * random.x))};
    for (const auto& [radius, t] : std::span(stems.joints).subspan(1)) {
      vector.start = vector.end;
      vector.start_radius = vector.end_radius;
      vector.end = root + (velocity + pull * t) * t;
      vector.end_radius = radius * tuft.width;
      const bool is_head = t > stems.joints[2].second;
      const bool is_ripe = is_cereal || is_head;
      // A wild stem stands clear of the sward, but a crop's is shaded by the others.
      vector.material =
          &blade_material(is_cereal ? t * t : 2 * t, tuft.is_dyed ? Material::Blade::dyed
                                                     : is_ripe    ? Material::Blade::straw
                                                                  : Material::Blade::meadow);
      if (has_grains && is_head) {
        vector.end = root + velocity + pull;
        draw_grains(vector, radius * tuft.width, key.child(1), sink);
        break;
      }
      sink.add(vector);
    }
  }
}

void GrassGeometry::draw_tuft(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const {
  const float pixels_per_unit = sink.view().scale_at(tuft.root);
  const GrassHabit& habit = grass_habits[static_cast<std::size_t>(tuft.kind)];
  const bool is_mown = tuft.kind >= Tuft::Kind::lawn;
  const float radius = tuft.width * habit.width / 2;
  const float chords = std::sqrt(blade_bow * habit.splay * habit.height * tuft.height *
                                 pixels_per_unit / sink.lod().flatness);
  const int pieces = std::clamp(ceil_to_int(chords), 1, max_blade_pieces);
  // Where the grass is thinned out, the base of a blade is brighter, because it stands in for the
  // tips of the missing blades.
  const float base_openness =
      blend(sparse_base_openness, dense_base_openness, std::sqrt(saturate(tuft.drawn_fraction)));
  const Vec3 tuft_random = tuft.key.child(Tuft::lean_stream).in_cube();
  for (int blade = 0; blade < blades_per_tuft; ++blade) {
    const Vec3 random = tuft.key.child(blade).in_cube();
    const Vec3 blade_random = tuft.key.child(blade + blades_per_tuft).in_cube();
    const Vec3 outward =
        Vec3{random.x + shared_lean * tuft_random.x, 0, random.z + shared_lean * tuft_random.z} *
        habit.splay;
    const float height =
        tuft.height * habit.height * (mean_blade_height + blade_height_variation * random.y);
    // The particle is thrown up and out, then pulled down. Outer blades arch the most.
    const Vec3 velocity = (outward * launch_speed_out + world_up * launch_speed_up) * height;
    const Vec3 pull =
        (outward * outward_pull -
         world_up * std::min(blade_sag + outer_blade_sag * glm::dot(outward, outward), 1.0F) +
         push) *
        height;
    const Vec3 base =
        tuft.root + Vec3{blade_random.x, 0, blade_random.z} *
                        (root_spread_in_widths * tuft.width + habit.spread * tuft.height);
    const bool is_straw = tuft.kind == Tuft::Kind::straw ||
                          (tuft.kind != Tuft::Kind::moss && blade_random.y > straw_threshold);
    const Material::Blade kind = tuft.is_dyed ? Material::Blade::dyed
                                 : is_straw   ? Material::Blade::straw
                                 : is_mown    ? Material::Blade::mown
                                              : Material::Blade::meadow;
    const Color color = Color{1 + tuft_red_variation * tuft_random.y, 1, 1} * habit.color *
                        tuft.tint * (1 + blade_brightness_variation * blade_random.x);
    // A tall blade stands clear of its neighbours, and a short one stays in their shade.
    const float tip_openness = 1 + openness_variation * (random.y + tuft_random.y);
    const auto openness_at = [&](float t) {
      return std::min(blend(base_openness, tip_openness, t * (0.5F + 0.5F * t)), 1.0F);
    };
    Vector vector{.end = base, .end_radius = radius, .color = color};
    for (int piece = 1; piece <= pieces; ++piece) {
      const float t = to_float(piece) / to_float(pieces);
      const float previous_t = to_float(piece - 1) / to_float(pieces);
      vector.start = vector.end;
      vector.start_radius = vector.end_radius;
      vector.end = base + (velocity + pull * t) * t;
      vector.end_radius = radius * (1 - blade_taper * t * t);
      vector.material = &blade_material(openness_at(t), kind);
      vector.start_shade = openness_at(previous_t) / openness_at(t);
      sink.add(vector);
    }
  }
}

void GrassGeometry::draw_flower(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const {
  // The position of the head, in tuft heights. The stalk is stiffer than a blade.
  constexpr float head_height = 1.15F;
  constexpr float head_jitter = 0.22F;
  constexpr float stalk_flexibility = 0.6F;
  // The stalk ends this far below the head, so that it does not show through.
  constexpr float stalk_gap = flower_size / 5;
  // The stalk's radius is a blade's width divided by these.
  constexpr float base_divisor = 4;
  constexpr float top_divisor = 5;
  constexpr float stalk_brightness = 0.9F;
  constexpr float head_tilt = 0.9F;
  constexpr float size_variation = 0.25F;
  const Vec3 random = tuft.key.child(Tuft::flower_pose_stream).in_cube();
  const Vec3 head =
      tuft.root +
      (world_up * head_height + random * head_jitter + push * stalk_flexibility) * tuft.height;
  sink.add(Vector{.start = tuft.root,
                  .end = head - world_up * stalk_gap,
                  .start_radius = tuft.width / base_divisor,
                  .end_radius = tuft.width / top_divisor,
                  .color = Color{stalk_brightness},
                  .start_shade = 0.5F,
                  .material = &blade_material(1)});
  Card card = disk_card(head, glm::normalize(world_up + Vec3{random.y, 0, random.x} * head_tilt),
                        random, flower_size * (1 + size_variation * random.z));
  card.color =
      tuft.flower == Tuft::Flower::first_color ? grass_.flower_color : grass_.second_flower_color;
  card.material = &petals_;
  sink.add(card);
}

}  // namespace ramify
