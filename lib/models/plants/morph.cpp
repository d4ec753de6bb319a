#include "models/plants/morph.hpp"

namespace ramify {
namespace {

Gene blend(const Gene& from, const Gene& to, float amount) {
  return {ramify::blend(from.mean, to.mean, amount), ramify::blend(from.sd, to.sd, amount)};
}
using ramify::blend;

/// Interpolates a size geometrically, so that equal steps of `amount` multiply it by equal ratios.
Gene blend_size(const Gene& from, const Gene& to, float amount) {
  const float mean = from.mean * portable::pow(to.mean / from.mean, amount);
  return {mean, mean * blend(from.sd / from.mean, to.sd / to.mean, amount)};
}

/// Interpolates the listed members of `from`, in place, toward those of `to`.
template <class Whole, class... Parts>
void blend_parts(Whole& from, const Whole& to, float amount, Parts Whole::*... parts) {
  ((from.*parts = blend(from.*parts, to.*parts, amount)), ...);
}

/// Returns the crown enlarged by 1 / weight. A crown that only one of the two plants has thus
/// starts far too large to prune anything, and closes in as its weight rises to 1.
Crown enlarged(Crown crown, float weight) {
  const float middle = blend(crown.base, crown.top, crown.widest);
  crown.width /= weight;
  crown.top = middle + (crown.top - middle) / weight;
  crown.base = middle + (crown.base - middle) / weight;
  crown.hollow *= square(weight);
  return crown;
}

Crown blend_crowns(Crown from, const Crown& to, float amount) {
  if (!to.enabled.value_or(false)) return enlarged(from, 1 - amount);
  if (!from.enabled.value_or(false)) return enlarged(to, amount);
  blend_parts(from, to, amount, &Crown::width, &Crown::top, &Crown::base, &Crown::widest,
              &Crown::fullness, &Crown::raggedness, &Crown::hollow);
  return from;
}

GrowthHabit blend_habits(GrowthHabit from, const GrowthHabit& to, float amount) {
  from.min_length = blend_size(from.min_length, to.min_length, amount);
  for (int order = 0; order < order_count; ++order) {
    blend_parts(from.bending[order], to.bending[order], amount, &Bending::tropism, &Bending::droop,
                &Bending::flatten, &Bending::gnarl, &Bending::sag, &Bending::lost_branches);
  }
  from.crown = blend_crowns(from.crown, to.crown, amount);
  blend_parts(from.shade, to.shade, amount, &Shade::shedding, &Shade::yielding, &Shade::deadwood,
              &Shade::dieback);
  blend_parts(from, to, amount, &GrowthHabit::lean, &GrowthHabit::trunk_spread,
              &GrowthHabit::root_flare, &GrowthHabit::fork_swell, &GrowthHabit::fork_curve,
              &GrowthHabit::flexibility, &GrowthHabit::lift, &GrowthHabit::twig_radius,
              &GrowthHabit::steady_taper);
  return from;
}

Bark blend_barks(const Bark& from, const Bark& to, float amount) {
  Bark bark = from;
  blend_parts(bark, to, amount, &Bark::color, &Bark::marking_color, &Bark::roughness, &Bark::wiggle,
              &Bark::plates, &Bark::scales, &Bark::lichen, &Bark::moss, &Bark::knots,
              &Bark::sprouts);
  bark.twig_color =
      blend(from.twig_color.value_or(from.color), to.twig_color.value_or(to.color), amount);
  if (from.ridges == to.ridges && from.markings == to.markings && from.stretch == to.stretch &&
      from.spiral == to.spiral)
    return bark;

  // Ridge counts and markings cannot be interpolated, so the pattern fades out, is switched half
  // way, and fades in again.
  const Bark& nearer = amount < 0.5F ? from : to;
  constexpr float pattern_fade_span = 0.3F;
  const float strength = smoothstep(0, pattern_fade_span, std::abs(amount - 0.5F));
  bark.ridges = nearer.ridges;
  bark.stretch = nearer.stretch;
  bark.spiral = nearer.spiral;
  bark.markings = nearer.markings;
  bark.roughness *= strength;
  bark.lichen *= strength;
  bark.marking_color = blend(bark.color, nearer.marking_color, strength);
  return bark;
}

bool can_blend(const Organ& a, const Organ& b) {
  return a.part == b.part && a.shape == b.shape && a.cluster == b.cluster &&
         a.two_ranked == b.two_ranked && a.drupelets == b.drupelets && a.petals == b.petals &&
         a.on_trunk == b.on_trunk && a.underside.has_value() == b.underside.has_value();
}

/// Returns the organ scaled down to this fraction of its area.
Organ scaled_by_area(Organ organ, float fraction) {
  const float scale = std::sqrt(fraction);
  organ.size = {organ.size.mean * scale, organ.size.sd * scale};
  organ.stalk *= scale;
  organ.fallen *= fraction;
  return organ;
}

std::vector<Organ> blend_organs(std::vector<Organ> from, std::vector<Organ> to, float amount) {
  for (Organ& organ : from) {
    const auto match =
        std::ranges::find_if(to, [&](const Organ& other) { return can_blend(organ, other); });
    if (match == to.end()) {
      organ = scaled_by_area(organ, 1 - amount);
      continue;
    }
    blend_parts(organ, *match, amount, &Organ::size, &Organ::width, &Organ::color,
                &Organ::second_color, &Organ::accent, &Organ::twig_length, &Organ::spacing,
                &Organ::stalk, &Organ::angle, &Organ::taper, &Organ::droop, &Organ::facing,
                &Organ::fold, &Organ::translucency, &Organ::gloss, &Organ::fallen, &Organ::curl,
                &Organ::blemishes, &Organ::unturned, &Organ::withered, &Organ::cup, &Organ::buds,
                &Organ::upright, &Organ::spike, &Organ::elongation, &Organ::sepals,
                &Organ::summer_color);
    if (organ.underside && match->underside)
      organ.underside = blend(*organ.underside, *match->underside, amount);
    to.erase(match);
  }
  for (const Organ& organ : to) from.push_back(scaled_by_area(organ, amount));
  return from;
}

std::optional<Paint> blend_paints(const Plant& from, const Plant& to, float amount) {
  if (!from.paint && !to.paint) return std::nullopt;
  // An unpainted plant counts as having paint of its twigs' own colour that adds no width.
  const auto paint_of = [](const Plant& plant, const Plant& other) {
    return plant.paint.value_or(Paint{plant.bark.twig_color.value_or(plant.bark.color),
                                      other.paint.value_or(Paint{}).twig_length, 0});
  };
  Paint paint = paint_of(from, to);
  blend_parts(paint, paint_of(to, from), amount, &Paint::color, &Paint::twig_length, &Paint::width);
  return paint;
}

}  // namespace

Plant morphed(Plant from, Plant to, float amount) {
  constexpr float negligible_amount = 1e-4F;
  if (amount < negligible_amount) return from;
  if (amount > 1 - negligible_amount) return to;
  GeometryTable& table = from.skeleton.table;
  table.length = blend_size(table.length, to.skeleton.table.length, amount);
  table.radius = blend_size(table.radius, to.skeleton.table.radius, amount);
  from.paint = blend_paints(from, to, amount);
  from.habit = blend_habits(from.habit, to.habit, amount);
  from.bark = blend_barks(from.bark, to.bark, amount);
  from.organs = blend_organs(std::move(from.organs), std::move(to.organs), amount);
  from.morph = {std::move(to.skeleton), to.habit.trunks, amount};
  return from;
}

}  // namespace ramify
