#include "geometry/meadow.hpp"

#include "geometry/foliage.hpp"

namespace ramify {
namespace {

/// Of its height, how far a gale carries the tip of a blade.
constexpr float most_lean = 0.7F;

}  // namespace

Meadow::Meadow(const Land& land, const GroundCover& cover, const View& view,
               std::span<const Box> crowns)
    : grass_(land.ground().grass),
      sower_(land, cover, view, crowns),
      sods_(sower_.fields(), [this](const GroundSquare& square) { return sower_.sow(square); }) {
  if (sower_.fields().empty() || cover.flowers == 0) return;
  petals_ = {.kind = Material::Kind::blade,
             .stencil = &stencil_of(Shape::blossom),
             .accent = srgb(0xe8b416),
             .translucency = 0.4F};
}

void Meadow::draw(const Breeze& breeze, Canvas& canvas) const {
  sods_.walk(canvas, [&](const Quadtree<Sod>::Survey& survey) {
    const Sod& sod = survey.content;
    if (sod.count == 0 || !canvas.may_show_box(sod.bounds)) return true;
    for (const Tuft& tuft : std::span(sod.tufts).first(sod.count)) {
      const float reach =
          (breeze.blows() ? 2.6F : 1.75F) * tuft.height + 8 * tuft.width + flower_size;
      if (!canvas.may_show({tuft.root + world_up * (0.7F * tuft.height), reach})) continue;
      Vec3 push{0};
      if (breeze.blows()) {
        // What leans over is lower.
        push = breeze.push_on_grass(tuft.root) * most_lean;
        push.y = -0.7F * glm::dot(push, push);
      }
      draw_tuft(tuft, push, canvas);
      if (tuft.flower != 0) draw_flower(tuft, push, canvas);
    }
    return true;
  });
}

void Meadow::draw_tuft(const Tuft& tuft, const Vec3& push, Canvas& canvas) const {
  const float pixels = canvas.view().scale_at(tuft.root);
  const float chords = std::sqrt(0.035F * tuft.height * pixels / canvas.detail().flatness);
  const int pieces = std::clamp(ceil_to_int(chords), 1, 8);
  // Where grass is thinned, a blade's foot stands in for the tips of the blades that are missing.
  const float foot_shade = blend(0.55F, 0.12F, std::sqrt(saturate(tuft.share)));
  const Vec3 own = tuft.key.child(-3).in_cube();
  // Bowed blades show more of themselves to the sky, which is what makes the ripples visible.
  const float sheen = 1 - 1.6F * push.y;
  for (int blade = 0; blade < blades_a_tuft; ++blade) {
    const Vec3 chance = tuft.key.child(blade).in_cube();
    const Vec3 look = tuft.key.child(blade + blades_a_tuft).in_cube();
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
      canvas.add(vector);
    }
  }
}

void Meadow::draw_flower(const Tuft& tuft, const Vec3& push, Canvas& canvas) const {
  const Vec3 chance = tuft.key.child(-4).in_cube();
  const Vec3 head = tuft.root + (world_up * 1.15F + chance * 0.22F + push * 0.6F) * tuft.height;
  canvas.add(Vector{.start = tuft.root,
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
  canvas.add(card);
}

}  // namespace ramify
