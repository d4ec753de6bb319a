#include "export/cards/footprint.hpp"

namespace ramify {
namespace {

/// Returns a footprint that lies along the piece's projection, with these half sizes.
CardFootprint sized_footprint(const CardPiece& piece, const CardPlane& plane, float length,
                              float width) {
  const Vec2 direction = direction_or({plane.step_of(piece.along), 0}, {0, 1, 0});
  return {plane.step_of(piece.center - plane.origin), direction * length,
          Vec2{-direction.y, direction.x} * width, &piece};
}

}  // namespace

CardFootprint projected(const CardPiece& piece, const CardPlane& plane) {
  const Vec2 along = plane.step_of(piece.along);
  if (piece.shape == CardPiece::Shape::globe)
    return sized_footprint(piece, plane, glm::length(piece.along), glm::length(piece.across));
  if (piece.shape == CardPiece::Shape::twig)
    return sized_footprint(piece, plane, glm::length(along), glm::length(piece.across));
  return {plane.step_of(piece.center - plane.origin), along, plane.step_of(piece.across), &piece};
}

CardFootprint laid_flat(const CardPiece& piece, const CardPlane& plane, float growth) {
  // The triangles of a surface, and the segments of a twig, must still meet, so their ends are
  // projected.
  if (piece.shape == CardPiece::Shape::triangle) return projected(piece, plane);
  const float length = glm::length(piece.along);
  const float width = glm::length(piece.across);
  if (piece.shape == CardPiece::Shape::twig) {
    // A cylinder shows pi / 4 of its side on average, and a flat strip only half.
    constexpr float widening = pi / 2;
    const float radius = widening * width;
    // Its round ends overlap those of its neighbours.
    const float reach = glm::length(plane.step_of(piece.along)) + radius;
    CardFootprint footprint = sized_footprint(piece, plane, reach, radius);
    footprint.slenderness = reach / radius;
    return footprint;
  }
  const float scale = std::sqrt(piece.shape == CardPiece::Shape::globe ? 2 * growth : growth);
  return sized_footprint(piece, plane, scale * length, scale * width);
}

PlaneRect bounds_of(std::span<const CardFootprint> footprints) {
  PlaneRect rect;
  for (const CardFootprint& footprint : footprints) {
    const Vec2 reach = glm::abs(footprint.along) + glm::abs(footprint.across);
    rect.min = glm::min(rect.min, footprint.center - reach);
    rect.max = glm::max(rect.max, footprint.center + reach);
  }
  return rect;
}

std::vector<std::uint8_t> SampleGrid::coverage(std::span<const CardFootprint> footprints) const {
  std::vector<std::uint8_t> samples(static_cast<std::size_t>(columns) * rows);
  for (const CardFootprint& footprint : footprints) {
    for_each_sample(footprint, [&](int index, Vec2 point) {
      if (samples[index] == 0 && footprint.covers(point)) samples[index] = 1;
    });
  }
  return samples;
}

float covered_area(std::span<const CardFootprint> footprints) {
  // A few pieces fill much of their bounds, so a coarse grid finds them.
  constexpr float samples_per_piece = 9;
  constexpr int min_side = 16;
  constexpr int max_side = 32;
  const int side = std::clamp(
      ceil_to_int(std::sqrt(samples_per_piece * to_float(footprints.size()))), min_side, max_side);
  const SampleGrid grid{bounds_of(footprints), side, side};
  if (!(grid.rect.area() > 0)) return 0;
  return grid.rect.area() * to_float(std::ranges::count(grid.coverage(footprints), 1)) /
         to_float(side * side);
}

}  // namespace ramify
