#include "export/cards/card_sharing.hpp"

#include <numeric>

#include "core/system/parallel.hpp"
#include "export/mesh/foliage_texture.hpp"

namespace ramify {
namespace {

constexpr int thumbnail_side = 5;
constexpr int thumbnail_cells = thumbnail_side * thumbnail_side;
/// The thumbnail is followed by a width, a height, a density, an alignment and a colour.
constexpr int feature_count = 32;

/// What a card looks like. The numbers are whole, so that their sums are quick and exact, and are
/// scaled so that equal differences matter about equally.
using CardFeatures = std::array<std::int16_t, feature_count>;

CardFeatures features_of(const PlacedCard& card) {
  constexpr int samples_per_cell = 7;
  constexpr int side = thumbnail_side * samples_per_cell;
  constexpr float cell_weight = 32;
  constexpr float size_weight = 160;
  constexpr float density_weight = 160;
  constexpr float alignment_weight = 160;
  constexpr float color_weight = 130;
  constexpr float darkest = 0.01F;
  // With this limit, no distance between two cards overflows.
  constexpr float max_feature = 4000;
  const std::vector<std::uint8_t> samples =
      SampleGrid{card.rect, side, side}.coverage(card.footprints());
  std::array<float, feature_count> values{};
  const float covered = to_float(std::max<std::ptrdiff_t>(std::ranges::count(samples, 1), 1));
  for (int index = 0; index < side * side; ++index) {
    values[index / side / samples_per_cell * thumbnail_side + index % side / samples_per_cell] +=
        to_float(samples[index]) * thumbnail_cells / covered;
  }
  float* value = values.data();
  for (; value != &values[thumbnail_cells]; ++value) *value = cell_weight * std::sqrt(*value);
  *value++ = size_weight * portable::log(card.rect.size().x);
  *value++ = size_weight * portable::log(card.rect.size().y);
  *value++ = density_weight * portable::log(card.opaque_area / card.rect.area());
  *value++ = alignment_weight * card.alignment;
  const Color color = mean_color_of(card);
  for (const float channel : {color.r, color.g, color.b})
    *value++ = color_weight * portable::log(std::max(channel, 0.0F) + darkest);

  CardFeatures features{};
  std::ranges::transform(values, features.begin(), [&](float number) {
    return static_cast<std::int16_t>(floor_to_int(std::clamp(number, -max_feature, max_feature)));
  });
  return features;
}

CardFeatures mirrored_features(CardFeatures features) {
  for (int row = 0; row < thumbnail_side; ++row)
    std::ranges::reverse(std::span(features).subspan(row * thumbnail_side, thumbnail_side));
  return features;
}

int squared_distance(const CardFeatures& a, const CardFeatures& b) {
  int sum = 0;
  for (int index = 0; index < feature_count; ++index) {
    const auto difference = static_cast<std::int16_t>(a[index] - b[index]);
    sum += difference * difference;
  }
  return sum;
}

/// Returns an index at random, with chances in proportion to the weights, or -1 if all are 0.
int weighted_index(std::span<const double> weights, RandomKey key) {
  double rest = std::accumulate(weights.begin(), weights.end(), 0.0) * key.uniform();
  for (std::size_t index = 0; index < weights.size(); ++index) {
    rest -= weights[index];
    if (rest < 0) return static_cast<int>(index);
  }
  return -1;
}

}  // namespace

Color mean_color_of(const PlacedCard& card) {
  Color sum{0};
  float area = 0;
  for (const CardPiece& piece : card.pieces) {
    const CardTexture* texture = piece.material->card_texture;
    sum += piece.area * (texture == nullptr
                             ? piece.color
                             : texel_color(*piece.material, piece.color, texture->mean()));
    area += piece.area;
  }
  return sum / area;
}

// The painted cards are chosen as the seeds of k-means++ are (Arthur and Vassilvitskii): a card's
// chance grows with its area, and with its distance from the most similar one so far.
CardSharing share_tiles(std::span<const PlacedCard> cards, int tiles) {
  const auto count = static_cast<int>(cards.size());
  CardSharing sharing{{}, std::vector<CardSharing::Choice>(count)};
  if (tiles >= count) {
    for (int index = 0; index < count; ++index) {
      sharing.painted.push_back(index);
      sharing.choices[index].tile = index;
    }
    return sharing;
  }
  std::vector<CardFeatures> features(count);
  parallel_for(count, [&](int index) { features[index] = features_of(cards[index]); });
  std::vector<int> distances(count, std::numeric_limits<int>::max());
  std::vector<double> chances(count);
  for (int tile = 0; tile < tiles; ++tile) {
    for (int index = 0; index < count; ++index)
      chances[index] = double{cards[index].opaque_area} * distances[index];
    const int chosen = weighted_index(chances, RandomKey(tile));
    if (chosen < 0) break;
    sharing.painted.push_back(chosen);
    for (const bool is_mirrored : {false, true}) {
      const CardFeatures shown =
          is_mirrored ? mirrored_features(features[chosen]) : features[chosen];
      for (int index = 0; index < count; ++index) {
        const int distance = squared_distance(features[index], shown);
        if (distance >= distances[index]) continue;
        distances[index] = distance;
        sharing.choices[index] = {tile, is_mirrored};
      }
    }
  }
  return sharing;
}

}  // namespace ramify
