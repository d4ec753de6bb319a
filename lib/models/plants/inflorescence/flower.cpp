#include "models/plants/inflorescence/flower.hpp"

#include <array>

namespace ramify {
namespace {

/// A petal's angle from the flower's axis, in degrees, at even steps from its base to its tip.
using Profile = std::array<float, 5>;

/// The proportions of one shape of flower. Each petal has an equal sector of the circle.
struct Corolla {
  Profile profile;
  int petals;
  /// The fraction of their length, from the base, over which the petals keep their full width.
  float joined;
  /// A petal's full width as a fraction of its sector. Above 1, petals overlap.
  float width;
  /// From a pointed tip (0) to a round one (1).
  float roundness;
  /// A petal's length as a fraction of the flower's size.
  float length;
  int stamens;
  /// As a fraction of a petal's length.
  float stamen_length;
  float stamen_spread_degrees;
  /// The fraction of a petal, from its base, that has the colour of the flower's centre.
  float heart;
};

/// Indexed by Flower::Shape. There is no entry for `blossom`, which has no polygons.
constexpr std::array<Corolla, 7> corollas{{
    {{45, 68, 78, 86, 98}, 5, 0.45F, 1.1F, 1, 0.5F, 5, 0.2F, 35, 0.5F},
    {{88, 72, 46, 28, 30}, 6, 0.5F, 1.3F, 1, 0.65F, 18, 0.36F, 48, 0.45F},
    {{35, 60, 74, 84, 96}, 6, 0.25F, 1, 0.15F, 0.55F, 6, 0.45F, 30, 0.45F},
    {{80, 22, 5, 14, 88}, 5, 0.74F, 1, 0.1F, 0.85F, 1, 0.8F, 0, 0.3F},
    {{10, 8, 16, 58, 105}, 5, 0.72F, 1.04F, 0.8F, 0.9F, 3, 0.7F, 8, 0.8F},
    {{18, 26, 55, 105, 175}, 6, 0.28F, 1, 0.1F, 0.8F, 6, 0.72F, 24, 0.55F},
    {{62, 82, 88, 94, 106}, 16, 0.55F, 1, 0.8F, 0.5F, 40, 0.24F, 80, 0.4F},
}};
constexpr Profile bud_profile{75, 32, 0, -28, -62};
/// The length of a bud's petals, as a fraction of an open flower's.
constexpr float bud_length = 0.62F;
constexpr float bell_nod_degrees = 120;
/// The opening from which the stamens and the centre's colour are visible.
constexpr float min_visible_opening = 0.45F;

// The palette holds the two colours of the stamens, and then the colours of a petal's rows for each
// hue at each level of greenness.
constexpr int anther_color = 0;
constexpr int filament_color = 1;
constexpr int first_petal_color = 2;
constexpr int hues = 8;
constexpr std::array bud_greenness{0.55F, 0.3F, 0.0F};

const Corolla& corolla_of(const Flower& flower) {
  const bool is_plain = flower.shape == Flower::Shape::blossom;
  return corollas[is_plain ? 0 : static_cast<std::size_t>(flower.shape)];
}

int petals_of(const Flower& flower) { return flower.petals.value_or(corolla_of(flower).petals); }
int stamens_of(const Flower& flower) { return flower.stamens.value_or(corolla_of(flower).stamens); }
int rows_of(const Flower& flower) { return 3 * flower.detail; }
int columns_of(const Flower& flower) { return flower.detail; }

/// Returns where a row of facets starts, from a petal's base (0) to its tip (1). Rows are closer
/// together at the tip, where the outline curves most.
float position_of_row(float row, int rows) {
  const float even = row / to_float(rows);
  constexpr float tip_crowding = 0.75F;
  return blend(even, 1 - square(1 - even), tip_crowding);
}

float angle_at(const Profile& profile, float along) {
  const float position = along * to_float(profile.size() - 1);
  const int before = std::min(floor_to_int(position), static_cast<int>(profile.size()) - 2);
  return blend(profile[before], profile[before + 1], position - to_float(before));
}

/// Returns the fraction of its sector that a petal fills, at the position `along` from 0 to 1.
float width_at(const Corolla& corolla, float along) {
  const float free = saturate((along - corolla.joined) / (1 - corolla.joined));
  return corolla.width * blend(1 - free, std::sqrt(1 - square(free)), corolla.roundness);
}

/// Returns the corners of one petal's facets, row by row. The petal has length 1, and leans from
/// the Y axis toward X.
std::vector<Vec3> petal_grid(const Flower& flower, float opening) {
  // One edge is lifted over the neighbouring petal, as on a fan, and both edges curl in a little.
  constexpr float overlap_lift = 0.12F;
  constexpr float edge_curl = 0.16F;
  const Corolla& corolla = corolla_of(flower);
  const int rows = rows_of(flower);
  const int columns = columns_of(flower);
  const float half_sector = 0.5F / to_float(petals_of(flower));
  std::vector<Vec3> grid;
  Vec2 rib{0};
  float reached = 0;
  for (int row = 0; row <= rows; ++row) {
    const float along = position_of_row(to_float(row), rows);
    const float middle = (reached + along) / 2;
    const Vec2 lean = on_circle(
        blend(angle_at(bud_profile, middle), angle_at(corolla.profile, middle), opening) / 360);
    rib += Vec2{lean.y, lean.x} * (along - reached);
    reached = along;
    const float half_turns =
        half_sector * blend(1.0F, width_at(corolla, along), std::sqrt(opening));
    const float half_width = 2 * pi * half_turns * rib.x;
    for (int column = 0; column <= columns; ++column) {
      const float side = 2 * to_float(column) / to_float(columns) - 1;
      constexpr float lift_per_overlap = 8;
      const float lift = overlap_lift * side * saturate(lift_per_overlap * (corolla.width - 1)) +
                         edge_curl * square(side);
      const Vec2 point = rib + Vec2{-lean.x, lean.y} * (lift * half_width);
      const Vec2 around = on_circle(half_turns * side) * point.x;
      grid.emplace_back(around.x, point.y, around.y);
    }
  }
  return grid;
}

}  // namespace

void Flower::declare(Parameters& p) {
  p.choice({"shape",
            "The form of each flower. Blossom is a flat picture of five petals and is the cheapest "
            "to draw; the others are modelled in 3D. The default depends on the kind of the "
            "innermost level."},
           shape, {"saucer", "cup", "star", "bell", "trumpet", "lily", "daisy", "blossom"});
  p.integer({"petals",
             "The number of petals in each flower. Without it, 5 for a saucer, bell or trumpet, 6 "
             "for a cup, star or lily, and 16 for a daisy."},
            petals, {3, 40});
  p.integer({"stamens",
             "The number of stamens in each open flower. Without it: saucer 5, cup 18, star 6, "
             "bell 1, trumpet 3, lily 6, daisy 40."},
            stamens, {0, 100});
  p.number({"nod",
            "How strongly an open flower bends its stalk downward; buds bend it less. Without it, "
            "120 for a bell and 0 for other shapes."},
           nod, {0, 270, "degrees"});
  p.color({"stamen_color", "The colour of the anthers, at the tips of the stamens."}, stamen_color);
  p.integer({"detail",
             "The number of facets across each petal, which has three times as many along it. "
             "Raising it makes petals smoother, at a cost that grows with its square."},
            detail, {1, 10});
}

int Flower::piece_count() const {
  if (shape == Shape::blossom) return 1;
  return 1 + petals_of(*this) * rows_of(*this) * columns_of(*this) + 2 * stamens_of(*this);
}

FlowerBuilder::FlowerBuilder(const Flower& flower, const PlantAppearance& appearance)
    : flower_(flower) {
  constexpr float calyx_fraction = 0.14F;
  constexpr float tip_paling = 0.12F;
  const Organ& blossom = appearance.foliage.blossoms.organ;
  const Color green = appearance.foliage.leaves.organ.second_color;
  const float heart = corolla_of(flower).heart;
  const int rows = rows_of(flower);
  constexpr float filament_accent_weight = 0.6F;
  palette_ = {flower.stamen_color,
              blend_perceptually(flower.stamen_color, blossom.accent, filament_accent_weight)};
  for (const float greenness : bud_greenness) {
    for (int hue = 0; hue < hues; ++hue) {
      const float amount = to_float(hue) / (hues - 1);
      const Color petal = appearance.palette.empty()
                              ? blend_perceptually(blossom.color, blossom.second_color, amount)
                              : appearance.palette.along(amount);
      for (int row = 0; row < rows; ++row) {
        const float along = position_of_row(to_float(row) + 0.5F, rows);
        constexpr float paling_start = 0.6F;
        Color color =
            blend_perceptually(petal, Color{1}, tip_paling * smoothstep(paling_start, 1, along));
        if (greenness == 0) {
          color = blend_perceptually(color, blossom.accent, smoothstep(heart, heart / 3, along));
        }
        const float calyx = smoothstep(calyx_fraction + greenness, greenness / 2, along);
        palette_.push_back(blend_perceptually(color, green, calyx));
      }
    }
  }
}

float FlowerBuilder::nod() const {
  return flower_.nod.value_or(flower_.shape == Flower::Shape::bell ? bell_nod_degrees : 0);
}

int FlowerBuilder::first_color(const Floret& floret) const {
  const int tint = floret.opening >= min_visible_opening ? 2 : floret.opening > 0 ? 1 : 0;
  const int hue = std::clamp(floor_to_int(floret.hue * hues), 0, hues - 1);
  return first_petal_color + (tint * hues + hue) * rows_of(flower_);
}

void FlowerBuilder::add(const Floret& floret, SkeletonBuilder& builder) const {
  if (flower_.shape == Flower::Shape::blossom) return add_blossom(floret, builder);
  // In this copy, `size` is a petal's length. All the pieces are children of one invisible node, so
  // that the walk can cull the whole flower at once.
  Floret own = floret;
  own.size *= corolla_of(flower_).length * blend(bud_length, 1.0F, floret.opening);
  own.parent = builder.add({.parent = floret.parent,
                            .part = Part::none,
                            .start = floret.start,
                            .frame = floret.frame,
                            .length = own.size / 16});
  add_petals(own, builder);
  if (floret.opening >= min_visible_opening) add_stamens(own, builder);
}

void FlowerBuilder::add_petals(const Floret& floret, SkeletonBuilder& builder) const {
  const std::vector<Vec3> grid = petal_grid(flower_, floret.opening);
  const int petals = petals_of(flower_);
  const int stride = columns_of(flower_) + 1;
  const int color = first_color(floret);
  for (int petal = 0; petal < petals; ++petal) {
    const Rotation frame = floret.frame * about_y(360 * to_float(petal) / to_float(petals));
    const auto corner = [&](int row, int column) {
      return floret.start + frame * grid[row * stride + column] * floret.size;
    };
    for (int row = 0; row < rows_of(flower_); ++row) {
      for (int column = 0; column + 1 < stride; ++column) {
        const std::array facet{corner(row, column), corner(row + 1, column),
                               corner(row + 1, column + 1), corner(row, column + 1)};
        builder.add_polygon(floret.parent, facet, color + row);
      }
    }
  }
}

void FlowerBuilder::add_stamens(const Floret& floret, SkeletonBuilder& builder) const {
  constexpr float filament_radius = 0.012F;
  constexpr float anther_radius = 0.04F;
  const Corolla& corolla = corolla_of(flower_);
  const int count = stamens_of(flower_);
  for (int index = 0; index < count; ++index) {
    const float outward = std::sqrt((to_float(index) + 0.5F) / to_float(count));
    const Piece filament{.parent = floret.parent,
                         .start = floret.start,
                         .frame = floret.frame * about_y(360 * golden_angle * to_float(index)) *
                                  about_z(corolla.stamen_spread_degrees * outward * floret.opening),
                         .length = corolla.stamen_length * floret.size,
                         .radius = filament_radius * floret.size,
                         .color = filament_color};
    builder.add({.parent = builder.add(filament),
                 .start = filament.end(),
                 .frame = filament.frame,
                 .length = anther_radius * floret.size,
                 .radius = anther_radius * floret.size,
                 .color = anther_color,
                 .is_knob = true});
  }
}

void FlowerBuilder::add_blossom(const Floret& floret, SkeletonBuilder& builder) const {
  constexpr float bud_size = 0.25F;
  constexpr float clear_of_stalk = 0.08F;
  const int color = first_color(floret) + rows_of(flower_) / 2;
  const float size = floret.size * blend(bud_size, 1.0F, floret.opening);
  builder.add({.parent = floret.parent,
               .part = Part::blossom,
               .start = floret.start + y_axis(floret.frame) * (clear_of_stalk * size),
               .frame = floret.frame * about_x(-90),
               .length = size,
               .color = color});
}

}  // namespace ramify
