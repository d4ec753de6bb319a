#include "models/plants/scatter/row.hpp"

#include <fmt/format.h>

namespace ramify {

void Row::declare(Parameters& p) {
  constexpr int max_row_plants = 200'000;
  mix_.declare_plants(
      p,
      "The types of plant or rock in the row. Each item has the keys of its type, and keys for its "
      "share of the mix, its scale and the heights at which it grows.");
  declare_path(p, {"path", "The [x, z] points of the line along which the plants stand."}, path_);
  p.require(!path_.empty(), "path", "is missing; a row needs at least two points");
  p.flag({"smooth", "If true, the line curves through its points, as a path in ground.areas does."},
         is_smooth_);
  p.number({"spacing",
            "The distance between plants. The first stands at the start of the path. None is "
            "planted in water."},
           spacing_, positive_length);
  p.integer({"rows",
             "The number of rows. Each is to the right of the one before, looking along the path."},
            rows_, {1, 10'000});
  p.number({"row_spacing", "The distance between rows. Without it, the same as spacing."},
           row_spacing_, positive_length);
  p.number({"jitter", "How far each plant may stand from its place, along X and along Z."}, jitter_,
           any_length);
  mix_.declare_color_variation(p);
  const double count = plants_per_row() * rows_;
  p.require(count <= max_row_plants, "spacing",
            fmt::format("asks for {:.0f} plants, past the limit of 200,000; raise it, or have a "
                        "shorter path or fewer rows",
                        count));
}

double Row::plants_per_row() const {
  // Allows for rounding, so that a path of a whole number of spacings has a plant at its end.
  constexpr double slack = 1e-3;
  return std::floor(double{length_of(line())} / spacing_ + slack) + 1;
}

void Row::grow(const ModelContext& context, World& world) const {
  PlantMix::Planter planter(mix_, context, false, world);
  const std::vector<Station> stations =
      stations_along(line(), 0, spacing_, static_cast<int>(plants_per_row()));
  for (int row = 0; row < rows_; ++row) {
    for (int index = 0; const Station& station : stations) {
      const RandomKey key = context.key.child(row).child(index++);
      const Vec2 position = station.position +
                            station.right() * (row_spacing_.value_or(spacing_) * to_float(row)) +
                            Vec2(key.named("jitter").in_cube()) * jitter_;
      const float height = context.land->height(position);
      const std::optional<int> kind = planter.choose_kind(height, key.named("kind").uniform());
      if (kind && (planter.is_rock(*kind) || context.land->is_dry(height)))
        planter.plant(*kind, position, key);
    }
  }
  planter.finish();
}

}  // namespace ramify
