#include "landscape/grass/grass_geometry.hpp"

#include "vegetation/foliage/foliage_painter.hpp"
#include "vegetation/foliage/organ_textures.hpp"

namespace ramify {
namespace {

/// Of its height, how far a gale carries the tip of a blade.
constexpr float max_lean = 0.7F;

}  // namespace

GrassGeometry::GrassGeometry(const Land& land, const GroundCover& cover, const View& view,
                             std::span<const Box> crowns)
    : grass_(land.ground().grass),
      scatterer_(land, cover, view, crowns),
      cells_(scatterer_.fields(),
             [this](const GroundSquare& square) { return scatterer_.scatter_in(square); }) {
  if (scatterer_.fields().empty() || cover.flowers == 0) return;
  petals_ = {.kind = Material::Kind::blade,
             .card_texture = &organ_texture(OrganShape::blossom),
             .accent = srgb(0xe8b416),
             .translucency = 0.4F};
}

void GrassGeometry::draw(const WindField& wind_field, PrimitiveSink& sink) const {
  cells_.walk(sink, [&](const Quadtree<GrassCell>::Cell& survey) {
    const GrassCell& grass_cell = survey.content;
    if (grass_cell.count == 0 || !sink.may_show_box(grass_cell.bounds)) return true;
    for (const Tuft& tuft : std::span(grass_cell.tufts).first(grass_cell.count)) {
      const float reach =
          (wind_field.blows() ? 2.6F : 1.75F) * tuft.height + 8 * tuft.width + flower_size;
      if (!sink.may_show({tuft.root + world_up * (0.7F * tuft.height), reach})) continue;
      Vec3 push{0};
      if (wind_field.blows()) {
        // What leans over is lower.
        push = wind_field.push_on_grass(tuft.root) * max_lean;
        push.y = -0.7F * glm::dot(push, push);
      }
      draw_tuft(tuft, push, sink);
      if (tuft.flower != 0) draw_flower(tuft, push, sink);
    }
    return true;
  });
}

void GrassGeometry::draw_tuft(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const {
  const float pixels = sink.view().scale_at(tuft.root);
  const float chords = std::sqrt(0.035F * tuft.height * pixels / sink.lod().flatness);
  const int pieces = std::clamp(ceil_to_int(chords), 1, 8);
  // Where grass is thinned, a blade's foot stands in for the tips of the blades that are missing.
  const float foot_shade = blend(0.55F, 0.12F, std::sqrt(saturate(tuft.share)));
  const Vec3 own = tuft.key.child(-3).in_cube();
  // Bowed blades show more of themselves to the sky, which is what makes the ripples visible.
  const float sheen = 1 - 1.6F * push.y;
  for (int blade = 0; blade < blades_per_tuft; ++blade) {
    const Vec3 chance = tuft.key.child(blade).in_cube();
    const Vec3 look = tuft.key.child(blade + blades_per_tuft).in_cube();
    const Vec3 outward{chance.x + 0.35F * own.x, 0, chance.z + 0.35F * own.z};
    const float height = tuft.height * (0.9F + 0.35F * chance.y);
    // Thrown up and out, then pulled down: the farther out, the more it arches.
    const Vec3 velocity = (outward * 0.3F + world_up * 1.25F) * height;
    const Vec3 pull =
        (outward * 0.35F - world_up * (0.15F + 0.22F * glm::dot(outward, outward)) + push) * height;
    const Vec3 foot = tuft.root + Vec3{look.x, 0, look.z} * (5 * tuft.width);
    const float straw = look.y > 0.9F ? 1 : 0;
    const Color color = Color{1 + 0.14F * own.y + 0.9F * straw, 1 + 0.25F * straw, 1 + straw} *
                        (tuft.light * (1 + 0.5F * look.x) * sheen);
    Vector vector{.end = foot, .end_radius = tuft.width / 2, .material = &blades_};
    float shade = foot_shade;
    for (int piece = 1; piece <= pieces; ++piece) {
      const float t = to_float(piece) / to_float(pieces);
      const float next_shade = blend(foot_shade, 1.3F, t * (0.5F + 0.5F * t));
      vector.start = vector.end;
      vector.start_radius = vector.end_radius;
      vector.end = foot + (velocity + pull * t) * t;
      vector.end_radius = tuft.width / 2 * (1 - 0.88F * t * t);
      vector.color = color * next_shade;
      vector.start_shade = shade / next_shade;
      shade = next_shade;
      sink.add(vector);
    }
  }
}

void GrassGeometry::draw_flower(const Tuft& tuft, const Vec3& push, PrimitiveSink& sink) const {
  const Vec3 chance = tuft.key.child(-4).in_cube();
  const Vec3 head = tuft.root + (world_up * 1.15F + chance * 0.22F + push * 0.6F) * tuft.height;
  sink.add(Vector{.start = tuft.root,
                  .end = head - world_up * (flower_size / 5),
                  .start_radius = tuft.width / 4,
                  .end_radius = tuft.width / 5,
                  .color = Color{0.9F},
                  .start_shade = 0.5F,
                  .material = &blades_});
  Card card = disk_card(head, glm::normalize(world_up + Vec3{chance.y, 0, chance.x} * 0.9F), chance,
                        flower_size * (1 + 0.25F * chance.z));
  card.color = tuft.flower == 1 ? grass_.flower_color : grass_.second_flower_color;
  card.material = &petals_;
  sink.add(card);
}

}  // namespace ramify
