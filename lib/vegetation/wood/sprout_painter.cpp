#include "vegetation/wood/sprout_painter.hpp"

namespace ramify {

void SproutPainter::draw_on(const LimbSegment& segment, const Material& material) const {
  // In metres, for a plant of scale 1: the longest sprout, and its radius.
  constexpr float longest = 1.3F;
  constexpr float thickest = 0.0085F;
  // Wood bears them as its radius goes between these, and from this height up.
  constexpr float thinnest_bearer = 0.02F;
  constexpr float full_bearer = 0.07F;
  constexpr float lowest = 1.3F;
  constexpr float shortest_share = 0.3F;
  // A sprout forks once more each time that it is this many times as long on screen.
  constexpr float pixels_per_fork = 2.5F;
  constexpr float scatter = 0.55F;
  constexpr int max_per_segment = 200;
  const Shoot& shoot = segment.shoot;
  const float scale = grower_.instance().scale;
  const float bearing = smoothstep(thinnest_bearer, full_bearer, segment.end_radius() / scale);
  const float min_length = sink_.lod().sprout_length / sink_.view().scale_at(shoot.start);
  // Culling knows nothing of sprouts, so they stay within the reach of the segment's subtree.
  const float room = std::min(grower_.reach_of(shoot) - shoot.length - shoot.radius,
                              longest * scale * std::sqrt(bearing));
  if (room <= min_length) return;

  const RandomKey key = shoot.key.named("sprouts");
  // They come in patches: many on some segments, and none on others.
  const float patch = 3 * square(key.child(-1).uniform());
  const int count =
      std::min(key.stochastic_round(plant_.bark.sprouts * bearing * patch * shoot.length / scale),
               max_per_segment);
  for (int index = 0; index < count; ++index) {
    const RandomKey own = key.child(index);
    const float length = room * blend(shortest_share, 1.0F, square(own.child(0).uniform()));
    const float t = own.uniform();
    const Vec3 root = segment.point_at(t);
    if (length < min_length || root.y < grower_.root().start.y + lowest * scale) continue;
    const Vec3 outward = perpendicular_toward(shoot.direction, own.child(1).in_cube());
    const Vec3 start = root + outward * (segment.radius_at(t) / 2);
    if (!sink_.may_show({start, length})) continue;
    // A sprout thins away as it nears the least length, so that none pops into view.
    const float radius =
        thickest * std::sqrt(length * scale / longest) * smoothstep(1, 2, length / min_length);
    const int forks = std::min(floor_to_int(std::sqrt(length / min_length / pixels_per_fork)), 2);
    const Color color = blend(plant_.bark.color, weathered_wood,
                              plant_.habit.shade.deadwood * own.child(2).uniform());
    draw_twig({.end = start, .end_radius = radius, .color = color, .material = &material},
              glm::normalize(outward + own.child(3).in_cube() * scatter), length, forks,
              own.child(4));
  }
}

void SproutPainter::draw_twig(Vector twig, Vec3 direction, float length, int forks,
                              RandomKey key) const {
  constexpr int pieces = 4;
  constexpr float crookedness = 0.36F;
  constexpr float taper = 0.79F;
  constexpr float fork_chance = 0.7F;
  constexpr float fork_length = 0.75F;
  // Living shoots turn up toward the light, and dead twigs sag.
  const float lift = blend(0.25F, -0.12F, plant_.habit.shade.deadwood);
  for (int piece = 1; piece <= pieces; ++piece) {
    const RandomKey own = key.child(piece);
    twig.start = twig.end;
    twig.start_radius = twig.end_radius;
    twig.end = twig.start + direction * (length / pieces);
    twig.end_radius *= taper;
    sink_.add(twig);
    if (forks > 0 && piece < pieces && own.uniform() < fork_chance) {
      Vector side = twig;
      side.end_radius *= taper;
      draw_twig(side,
                glm::normalize(direction + perpendicular_toward(direction, own.child(0).in_cube())),
                fork_length * length * to_float(pieces - piece) / pieces, forks - 1, own.child(1));
    }
    direction = glm::normalize(direction + own.child(2).in_cube() * crookedness + world_up * lift);
  }
}

}  // namespace ramify
