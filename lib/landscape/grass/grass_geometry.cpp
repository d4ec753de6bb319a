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
constexpr float straw_red_gain = 0.9F;
constexpr float straw_green_gain = 0.25F;

}  // namespace

GrassGeometry::GrassGeometry(const Land& land, const GroundCover& cover, const View& view,
                             std::span<const Box> crowns)
    : grass_(land.ground().grass),
      scatterer_(land, cover, view, crowns),
      cells_(scatterer_.root_squares(),
             [this](const GroundSquare& square) { return scatterer_.scatter_in(square); }) {
  for (std::size_t index = 0; index < blades_.size(); ++index) {
    blades_[index] = {.kind = Material::Kind::grass,
                      .openness = to_float(index + 1) / to_float(blades_.size())};
  }
  if (scatterer_.root_squares().empty() || cover.flowers == 0) return;
  constexpr std::uint32_t center_yellow = 0xe8b416;
  constexpr float petal_translucency = 0.4F;
  petals_ = {.kind = Material::Kind::foliage,
             .card_texture = &organ_texture(OrganShape::blossom),
             .accent = srgb(center_yellow),
             .translucency = petal_translucency};
}

const Material& GrassGeometry::blade_material(float openness) const {
  const int last = static_cast<int>(blades_.size()) - 1;
  return blades_[std::clamp(floor_to_int(openness * to_float(blades_.size()) - 0.5F), 0, last)];
}

void GrassGeometry::draw(const WindField& wind_field, PrimitiveSink& sink) const {
  cells_.walk(sink, [&](const Quadtree<GrassCell>::Cell& cell) {
    const GrassCell& grass_cell = cell.content;
    if (grass_cell.count == 0 || !sink.may_show_box(grass_cell.bounds)) return true;
    for (const Tuft& tuft : std::span(grass_cell.tufts).first(grass_cell.count)) {
      const float radius =
          (wind_field.blows() ? windy_tuft_radius : calm_tuft_radius) * tuft.height +
          tuft_margin_in_widths * tuft.width + flower_size;
      if (!sink.may_show({tuft.root + world_up * (tuft_center_height * tuft.height), radius}))
        continue;
      Vec3 push{0};
      if (wind_field.blows()) {
        // A blade that leans over also gets lower.
        push = wind_field.push_on_grass(tuft.root) * max_lean;
        push.y = -lean_drop * glm::dot(push, push);
      }
      draw_tuft(tuft, push, sink);
      if (tuft.flower != Tuft::Flower::none) draw_flower(tuft, push, sink);
    }
    return true;
  });
}

void GrassGeometry::draw_tuft(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const {
  const float pixels_per_unit = sink.view().scale_at(tuft.root);
  const float chords = std::sqrt(blade_bow * tuft.height * pixels_per_unit / sink.lod().flatness);
  const int pieces = std::clamp(ceil_to_int(chords), 1, max_blade_pieces);
  // Where the grass is thinned out, the base of a blade is brighter, because it stands in for the
  // tips of the missing blades.
  const float base_openness =
      blend(sparse_base_openness, dense_base_openness, std::sqrt(saturate(tuft.drawn_fraction)));
  const Vec3 tuft_random = tuft.key.child(Tuft::lean_stream).in_cube();
  for (int blade = 0; blade < blades_per_tuft; ++blade) {
    const Vec3 random = tuft.key.child(blade).in_cube();
    const Vec3 blade_random = tuft.key.child(blade + blades_per_tuft).in_cube();
    const Vec3 outward{random.x + shared_lean * tuft_random.x, 0,
                       random.z + shared_lean * tuft_random.z};
    const float height = tuft.height * (mean_blade_height + blade_height_variation * random.y);
    // The particle is thrown up and out, then pulled down. Outer blades arch the most.
    const Vec3 velocity = (outward * launch_speed_out + world_up * launch_speed_up) * height;
    const Vec3 pull =
        (outward * outward_pull -
         world_up * (blade_sag + outer_blade_sag * glm::dot(outward, outward)) + push) *
        height;
    const Vec3 base =
        tuft.root + Vec3{blade_random.x, 0, blade_random.z} * (root_spread_in_widths * tuft.width);
    const float straw = blade_random.y > straw_threshold ? 1 : 0;
    const Color color = Color{1 + tuft_red_variation * tuft_random.y + straw_red_gain * straw,
                              1 + straw_green_gain * straw, 1 + straw} *
                        (tuft.brightness * (1 + blade_brightness_variation * blade_random.x));
    // A tall blade stands clear of its neighbours, and a short one stays in their shade.
    const float tip_openness = 1 + openness_variation * (random.y + tuft_random.y);
    const auto openness_at = [&](float t) {
      return std::min(blend(base_openness, tip_openness, t * (0.5F + 0.5F * t)), 1.0F);
    };
    Vector vector{.end = base, .end_radius = tuft.width / 2, .color = color};
    for (int piece = 1; piece <= pieces; ++piece) {
      const float t = to_float(piece) / to_float(pieces);
      const float previous_t = to_float(piece - 1) / to_float(pieces);
      vector.start = vector.end;
      vector.start_radius = vector.end_radius;
      vector.end = base + (velocity + pull * t) * t;
      vector.end_radius = tuft.width / 2 * (1 - blade_taper * t * t);
      vector.material = &blade_material(openness_at(t));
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
