#include "export/cards/card_placement.hpp"

#include <numeric>

#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// Silhouettes are measured from this many directions.
constexpr int view_count = 16;

/// A card chooses from this many normals in all directions, and this many around its cluster's
/// longest axis.
constexpr int free_normals = 36;
constexpr int axial_normals = 12;

/// An area for each view.
using Silhouettes = std::array<float, view_count>;

/// Returns one of `count` directions that are spread evenly over the upper hemisphere. The lower
/// one would give the same silhouettes. They include the horizontal and the vertical, from which
/// level tiers and hanging shoots look least like they do from elsewhere.
Vec3 hemisphere_direction(int index, int count, float turns = 0) {
  const float height = to_float(index) / to_float(count - 1);
  const Vec2 around =
      on_circle(turns + golden_angle * to_float(index)) * std::sqrt(1 - square(height));
  return {around.x, height, around.y};
}

CardPlane plane_facing(const Vec3& normal, const Vec3& up, const Vec3& origin) {
  const Vec3 unit_up = perpendicular_toward(normal, up);
  return {origin, glm::cross(unit_up, normal), unit_up, normal};
}

Silhouettes silhouettes_of(const Cluster& cluster, std::span<const Vec3> views) {
  Silhouettes areas{};
  std::vector<CardFootprint> footprints(cluster.pieces.size());
  const Vec3 longest = cluster.longest_axis();
  for (int view = 0; view < view_count; ++view) {
    const CardPlane plane = plane_facing(views[view], longest, cluster.centroid);
    for (std::size_t index = 0; index < footprints.size(); ++index)
      footprints[index] = projected(cluster.pieces[index], plane);
    areas[view] = covered_area(footprints);
  }
  return areas;
}

/// The normal of the cluster's own best plane is one of them.
std::array<Vec3, free_normals + axial_normals> candidate_normals(const Cluster& cluster,
                                                                 RandomKey key) {
  std::array<Vec3, free_normals + axial_normals> normals{};
  const Vec3 longest = cluster.longest_axis();
  const Vec3 middle = perpendicular_toward(longest, cluster.longest_axis(longest));
  for (int index = 0; index < axial_normals; ++index) {
    const Vec2 turn = on_circle(to_float(index) / (2 * axial_normals));
    normals[index] = glm::cross(longest, middle) * turn.x + middle * turn.y;
  }
  for (int index = 0; index < free_normals; ++index)
    normals[axial_normals + index] = hemisphere_direction(index, free_normals, key.uniform());
  return normals;
}

/// Chooses the normals of a series of cards.
class NormalChooser {
 public:
  explicit NormalChooser(std::span<const Vec3> views) : views_(views) {}

  /// Returns the normal for the next cluster, whose card covers `opaque_area`.
  Vec3 choose(const Cluster& cluster, const Silhouettes& silhouettes, float opaque_area) {
    // The cost of flattening a cluster along its whole spread, against that of being wrong from
    // every direction by the card's whole area.
    constexpr float flattening_cost = 0.6F;
    // The shortfall fades, because a card cannot make up for a distant one.
    constexpr float kept_shortfall = 0.8F;
    for (int view = 0; view < view_count; ++view)
      shortfall_[view] = kept_shortfall * shortfall_[view] + silhouettes[view];
    const auto cost_of = [&](const Vec3& normal) {
      float error = 0;
      for (int view = 0; view < view_count; ++view)
        error += square(shortfall_[view] / opaque_area - std::abs(glm::dot(normal, views_[view])));
      return error / view_count +
             flattening_cost * cluster.variance_along(normal) / cluster.total_variance();
    };
    Vec3 best = world_up;
    float least_cost = infinity;
    for (const Vec3& normal : candidate_normals(cluster, RandomKey(chosen_++))) {
      const float cost = cost_of(normal);
      if (!(cost < least_cost)) continue;
      least_cost = cost;
      best = normal;
    }
    for (int view = 0; view < view_count; ++view)
      shortfall_[view] -= opaque_area * std::abs(glm::dot(best, views_[view]));
    return best.y < 0 ? -best : best;
  }

 private:
  std::span<const Vec3> views_;
  /// How much less the cards so far hide than their pieces do.
  Silhouettes shortfall_{};
  std::uint64_t chosen_ = 0;
};

/// Turns a card in its plane, and sets its growth and its bounds.
void fit_card(const Cluster& cluster, PlacedCard& card) {
  // Leaves that were much larger or smaller would no longer be those of the species.
  constexpr float min_growth = 0.7F;
  constexpr float max_growth = 1.1F;

  // Pieces that mostly point one way go up the card, so that they still do when it is borrowed.
  constexpr float min_alignment = 0.4F;
  const Vec3& normal = card.plane.normal;
  const Vec3 axis = glm::length(glm::cross(cluster.heading, normal)) > min_alignment
                        ? cluster.heading
                        : cluster.longest_axis(normal);
  card.plane =
      plane_facing(normal, glm::dot(axis, cluster.heading) < 0 ? -axis : axis, cluster.centroid);
  card.alignment = glm::dot(cluster.heading, card.plane.up);
  const float area = covered_area(card.footprints());
  if (area > 0) card.growth = std::clamp(card.opaque_area / area, min_growth, max_growth);
  card.rect = bounds_of(card.footprints());
}

}  // namespace

std::vector<CardFootprint> PlacedCard::footprints() const {
  std::vector<CardFootprint> result;
  result.reserve(pieces.size());
  for (const CardPiece& piece : pieces) result.push_back(laid_flat(piece, plane, growth));
  return result;
}

std::vector<PlacedCard> place_cards(std::span<const Cluster> clusters) {
  const auto count = static_cast<int>(clusters.size());
  std::array<Vec3, view_count> views{};
  for (int view = 0; view < view_count; ++view)
    views[view] = hemisphere_direction(view, view_count);
  std::vector<Silhouettes> silhouettes(count);
  parallel_for(count,
               [&](int index) { silhouettes[index] = silhouettes_of(clusters[index], views); });

  std::vector<PlacedCard> cards(count);
  NormalChooser chooser(views);
  for (int index = 0; index < count; ++index) {
    const Cluster& cluster = clusters[index];
    // On average over all directions, a flat shape shows half its area (Cauchy's formula).
    const float measured =
        2 * std::accumulate(silhouettes[index].begin(), silhouettes[index].end(), 0.0F) /
        view_count;
    const float area = measured > 0 ? measured : cluster.area;
    cards[index] = {
        cluster.pieces, {.normal = chooser.choose(cluster, silhouettes[index], area)}, area};
  }
  parallel_for(count, [&](int index) { fit_card(clusters[index], cards[index]); });
  std::erase_if(cards, [](const PlacedCard& card) { return !(card.rect.area() > 0); });
  return cards;
}

}  // namespace ramify
