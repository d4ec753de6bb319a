#include "landscape/ground_detail.hpp"

namespace ramify {

GroundDetail::GroundDetail(const CoverMap& map, const View& view)
    : grass_(map, view),
      herbs_(Herbs(map), map, view, "herbs"),
      fresh_fall_(FreshFall(map), map, view, "fallen"),
      old_litter_(OldLitter(map), map, view, "litter"),
      stones_(LooseStones(map), map, view, "stones") {
  // Shadows are cast out to where a metre is this many pixels, and at most this far.
  constexpr float min_pixels_per_unit = 90;
  constexpr float max_distance = 60;
  const float reach = std::min(view.scale / min_pixels_per_unit, max_distance);
  const Vec2 eye{view.eye.x, view.eye.z};
  if (!map.land().is_solid() || !view.perspective ||
      stones_.layer().abundance_near(eye, reach) == 0)
    return;
  for (const Vec2 corner : {Vec2{-1, -1}, Vec2{-1, 1}, Vec2{1, -1}, Vec2{1, 1}, Vec2{0, 0}}) {
    const Vec2 position = eye + corner * reach;
    caster_bounds_.add({position.x, map.land().height(position), position.y},
                       LooseStones::max_reach());
  }
  if (caster_bounds_.distance_to(view.eye) > reach) caster_bounds_ = {};
}

void GroundDetail::draw_casters(PrimitiveSink& sink) const {
  // A stone that is smaller in the sink has no shadow.
  constexpr float min_pixels = 1;
  stones_.for_each_visible(sink, [&](const LooseStone& stone) {
    if (glm::length(stone.rock.length) * sink.view().scale_at(stone.rock.center) > min_pixels)
      stones_.layer().draw(stone, sink);
  });
}

void GroundDetail::draw(const WindField& wind_field, PrimitiveSink& sink) const {
  const auto draw_piece = [&sink](const FallenPiece& piece) { piece.draw(sink); };
  stones_.for_each_visible(sink,
                           [&](const LooseStone& stone) { stones_.layer().draw(stone, sink); });
  herbs_.for_each_visible(sink, [&](const GroundHerb& herb) { herbs_.layer().draw(herb, sink); });
  fresh_fall_.for_each_visible(sink, draw_piece);
  old_litter_.for_each_visible(sink, draw_piece);
  grass_.draw(wind_field, sink);
}

}  // namespace ramify
