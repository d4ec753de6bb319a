#include "export/cards/tile_painter.hpp"

#include "export/cards/card_sharing.hpp"
#include "export/mesh/foliage_texture.hpp"

namespace ramify {
namespace {

/// The samples along each side of a texel.
constexpr int oversampling = 3;
constexpr int samples_per_texel = oversampling * oversampling;
/// Alpha rises this steeply, so that edges stay crisp in a program that blends instead of testing.
constexpr float alpha_per_sample = 0.22F;

/// A twig that is narrower than a texel would fail the alpha test in places, and break into dots.
/// This widens such twigs, and to cover the same area leaves out the thinnest, which are the tips.
void widen_thin_twigs(std::vector<CardFootprint>& footprints, float texel_size) {
  constexpr float min_width_texels = 1.15F;
  const float min_radius = min_width_texels * texel_size / 2;
  std::vector<std::pair<float, std::size_t>> thin;
  float spare_area = 0;
  for (std::size_t index = 0; index < footprints.size(); ++index) {
    const CardFootprint& footprint = footprints[index];
    const float radius = glm::length(footprint.across);
    if (footprint.piece->shape != CardPiece::Shape::twig || radius >= min_radius) continue;
    thin.emplace_back(-radius, index);
    spare_area += radius * glm::length(footprint.along);
  }
  std::ranges::sort(thin);
  for (const auto& [negated_radius, index] : thin) {
    CardFootprint& footprint = footprints[index];
    footprint.across *= spare_area > 0 && negated_radius < 0 ? min_radius / -negated_radius : 0;
    spare_area -= min_radius * glm::length(footprint.along);
  }
}

/// The nearest piece at one sample.
struct TileSample {
  const CardFootprint* footprint = nullptr;
  float depth = -infinity;
  /// The footprint's (s, t).
  Vec2 point{};

  /// Foliage hides twigs at any depth, because a card is seen from both sides.
  [[nodiscard]] bool yields_to(const CardFootprint& other, float other_depth) const {
    if (footprint == nullptr) return true;
    const bool is_twig = footprint->piece->shape == CardPiece::Shape::twig;
    return is_twig == (other.piece->shape == CardPiece::Shape::twig) ? other_depth > depth
                                                                     : is_twig;
  }
};

/// The sums of a texel's covered samples.
struct TileTexel {
  int samples = 0;
  Color color{0};
  Vec3 normal{0};
  float depth = 0;

  void add(const TileSample& sample, const CardPlane& plane) {
    // A leaf keeps this much of its own tilt. With all of it, some would face away from any light
    // that reaches the card.
    constexpr float kept_tilt = 0.7F;
    const CardPiece& piece = *sample.footprint->piece;
    ++samples;
    depth += sample.depth;
    const CardTexture* texture = piece.material->card_texture;
    color += texture == nullptr
                 ? piece.color
                 : texel_color(*piece.material, piece.color,
                               texture->at((sample.point.x + 1) / 2, std::abs(sample.point.y)));
    Vec3 own{0, 0, 1};
    if (piece.shape == CardPiece::Shape::leaf || piece.shape == CardPiece::Shape::triangle) {
      const Vec3 face = direction_or(glm::cross(piece.along, piece.across), plane.normal);
      own = {plane.step_of(face), glm::dot(face, plane.normal)};
      if (own.z < 0) own = -own;
    } else {
      own += direction_or({sample.footprint->across, 0}, Vec3{0}) * sample.point.y;
    }
    normal += blend(Vec3{0, 0, 1}, own, kept_tilt);
  }
};

/// What a texel loses when the cluster around it is flattened.
struct TileRelief {
  /// The fraction of the light that the pieces in front of it leave.
  float openness = 1;
  /// How far the clump that it is part of leans to the right and up.
  Vec2 tilt{0};
};

/// Compares a texel's depth with those on a spiral around it, as screen-space ambient occlusion
/// does.
TileRelief relief_around(std::span<const TileTexel> texels, int width, int index,
                         float texel_size) {
  constexpr int probes = 16;
  constexpr float radius_texels = 9;
  constexpr float occlusion = 1.5F;
  constexpr float min_openness = 0.3F;
  constexpr float clump_tilt = 1.3F;
  static const std::array<Vec2, probes> directions = [] {
    std::array<Vec2, probes> all{};
    for (int probe = 0; probe < probes; ++probe)
      all[probe] = on_circle(golden_angle * to_float(probe));
    return all;
  }();
  const auto depth_of = [](const TileTexel& texel) {
    return texel.depth / to_float(texel.samples);
  };
  const int height = static_cast<int>(texels.size()) / width;
  TileRelief relief;
  for (int probe = 0; probe < probes; ++probe) {
    const float distance = radius_texels * to_float(probe + 2) / (probes + 1);
    const int x = index % width + floor_to_int(directions[probe].x * distance + 0.5F);
    const int y = index / width - floor_to_int(directions[probe].y * distance + 0.5F);
    // The sine of the angle up to the neighbour. Where there is none, the clump falls away.
    float rise = -1;
    if (x >= 0 && x < width && y >= 0 && y < height && texels[y * width + x].samples > 0) {
      const float step = (depth_of(texels[y * width + x]) - depth_of(texels[index])) / texel_size;
      rise = step / std::sqrt(square(step) + square(distance));
    }
    relief.openness -= occlusion * square(std::max(rise, 0.0F)) / probes;
    relief.tilt -= directions[probe] * (clump_tilt * rise / probes);
  }
  relief.openness = std::max(relief.openness, min_openness);
  return relief;
}

/// Returns an albedo as it looks in a hollow of the same colour. Light that bounces there any
/// number of times is a geometric series, which deepens a pale blossom's colour instead of greying
/// it.
Color occluded(const Color& albedo, float openness) {
  return albedo * openness / (1.0F - glm::min(albedo, 1.0F) * (1 - openness));
}

/// Returns the number of samples from which a texel is to be opaque, so that the opaque texels have
/// about the area of the pieces. At a fixed half, fine needles would vanish.
int opaque_samples_of(std::span<const TileTexel> texels) {
  std::array<int, samples_per_texel + 1> counts{};
  int covered = 0;
  for (const TileTexel& texel : texels) {
    ++counts[texel.samples];
    covered += texel.samples;
  }
  int threshold = samples_per_texel;
  for (int opaque = counts[threshold]; threshold > 1; opaque += counts[--threshold]) {
    // It stops where the next step would overshoot by more than this one falls short.
    if (opaque > 0 && (2 * opaque + counts[threshold - 1]) * samples_per_texel >= 2 * covered)
      break;
  }
  return threshold;
}

}  // namespace

float paint_tile(const PlacedCard& card, const PixelRect& tile, float brightness,
                 TextureImage& colors, TextureImage& normals) {
  const Vec2 texel_size = card.rect.size() / Vec2{tile.width(), tile.height()};
  std::vector<CardFootprint> footprints = card.footprints();
  widen_thin_twigs(footprints, std::max(texel_size.x, texel_size.y));
  const SampleGrid grid{card.rect, oversampling * tile.width(), oversampling * tile.height()};
  std::vector<TileSample> samples(static_cast<std::size_t>(grid.columns) * grid.rows);
  for (const CardFootprint& footprint : footprints) {
    const float depth = glm::dot(footprint.piece->center - card.plane.origin, card.plane.normal);
    grid.for_each_sample(footprint, [&](int index, Vec2 point) {
      if (samples[index].yields_to(footprint, depth) && footprint.covers(point))
        samples[index] = {&footprint, depth, point};
    });
  }
  std::vector<TileTexel> texels(samples.size() / samples_per_texel);
  for (int index = 0; index < std::ssize(samples); ++index) {
    if (samples[index].footprint == nullptr) continue;
    texels[index / grid.columns / oversampling * tile.width() + index % grid.columns / oversampling]
        .add(samples[index], card.plane);
  }

  // Transparent texels get a colour too, or filtering would give the leaves a fringe.
  const Color background = mean_color_of(card) * brightness;
  for (int y = tile.top - tile_margin; y < tile.bottom + tile_margin; ++y) {
    for (int x = tile.left - tile_margin; x < tile.right + tile_margin; ++x)
      colors.set_color(x, y, background, 0);
  }
  const int threshold = opaque_samples_of(texels);
  const bool is_lit = card.pieces[0].material->kind != Material::Kind::flat;
  int opaque = 0;
  for (int index = 0; index < std::ssize(texels); ++index) {
    const TileTexel& texel = texels[index];
    if (texel.samples == 0) continue;
    const int x = tile.left + index % tile.width();
    const int y = tile.top + index / tile.width();
    const float alpha = 0.5F + alpha_per_sample * (to_float(texel.samples - threshold) + 0.5F);
    const TileRelief relief =
        is_lit ? relief_around(texels, tile.width(), index, texel_size.x) : TileRelief{};
    const float weight = 1 / to_float(texel.samples);
    colors.set_color(x, y, occluded(texel.color * weight, relief.openness) * brightness, alpha);
    normals.set_normal(x, y, texel.normal * weight + Vec3{relief.tilt, 0});
    opaque += texel.samples >= threshold ? 1 : 0;
  }
  return to_float(opaque) / to_float(texels.size());
}

}  // namespace ramify
