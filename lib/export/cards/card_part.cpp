#include "export/cards/card_part.hpp"

#include "core/system/parallel.hpp"
#include "export/cards/card_sharing.hpp"
#include "export/cards/tile_packing.hpp"
#include "export/cards/tile_painter.hpp"

namespace ramify {
namespace {

constexpr int min_texture_side = 256;
constexpr int max_texture_side = 2048;

/// Returns the size of a texel that would show the pieces sharply.
float sharp_texel_size(std::span<const CardPiece> pieces) {
  // The texels across a square with a leaf's area, and across the radius of a twig.
  constexpr float leaf_texels = 6;
  constexpr float twig_texels = 0.2F;
  double area = 0;
  double sum = 0;
  for (const CardPiece& piece : pieces) {
    const float size = piece.shape == CardPiece::Shape::twig
                           ? glm::length(piece.across) / twig_texels
                           : std::sqrt(piece.area) / leaf_texels;
    area += piece.area;
    sum += piece.area / size;
  }
  return static_cast<float>(area / sum);
}

struct TexturePlan {
  int side;
  int tiles;
};

TexturePlan plan_texture(std::span<const PlacedCard> cards, float texel_size, float texture_share) {
  // The fraction of a texture that packed tiles fill.
  constexpr float packed_fraction = 0.8F;
  // With fewer tiles in a whole texture, the cards would be seen to repeat.
  constexpr float min_tiles = 96;
  // This bounds the time that it takes to match every card with every tile.
  constexpr float max_comparisons = 2e8F;
  double texels = 0;
  for (const PlacedCard& card : cards) {
    const Vec2 size = card.rect.size() / texel_size + to_float(2 * tile_margin + 1);
    texels += size.x * size.y / packed_fraction;
  }
  const float wanted =
      std::min(static_cast<float>(texels), texture_share * square(max_texture_side));
  int side = min_texture_side;
  while (2 * square(to_float(side)) < wanted) side *= 2;
  const float count = to_float(cards.size());
  const float fitting = count * square(to_float(side)) / static_cast<float>(texels);
  return {side, ceil_to_int(std::max(std::min(fitting, max_comparisons / count),
                                     min_tiles * to_float(side) / max_texture_side))};
}

/// A painted card.
struct Tile {
  PixelRect texels;
  /// The fraction of it that is opaque, and the mean colour of that.
  float coverage = 0;
  Color color{};
};

/// Adds a card's quad. It is scaled about the centroid of its pieces, to cover the area that they
/// need with the tile that it shows.
void add_quad(const PlacedCard& card, const Tile& tile, bool is_mirrored, int texture_side,
              MeshPart& part) {
  constexpr float max_scale = 1.6F;
  // A stronger tint would make up for a tile with less wood in it by turning its leaves brown.
  constexpr float min_tint = 0.75F;
  const float scale =
      std::min(std::sqrt(card.opaque_area / (tile.coverage * card.rect.area())), max_scale);
  // It grows mostly in width, because a longer card would show as a spike on the plant's outline.
  const float widening = std::sqrt(std::max(scale, 1.0F));
  const Vec2 scales{scale * widening, scale / widening};
  const Color ratio = mean_color_of(card) / glm::max(tile.color, 1e-6F);
  const Color tint = glm::clamp(ratio, min_tint, 1.0F);
  const auto first = static_cast<std::uint32_t>(part.vertices.size());
  for (const bool is_top : {false, true}) {
    for (const bool is_right : {false, true}) {
      const Vec2 corner = scales * Vec2{is_right ? card.rect.max.x : card.rect.min.x,
                                        is_top ? card.rect.max.y : card.rect.min.y};
      const Vec2 texel{is_right != is_mirrored ? tile.texels.right : tile.texels.left,
                       is_top ? tile.texels.top : tile.texels.bottom};
      part.vertices.push_back(
          {card.plane.origin + card.plane.right * corner.x + card.plane.up * corner.y,
           glm::normalize(card.plane.normal), texel / to_float(texture_side), tint});
    }
  }
  for (const std::uint32_t corner : {0, 1, 3, 0, 3, 2}) part.indices.push_back(first + corner);
}

float mean_gloss_of(std::span<const CardPiece> pieces) {
  double area = 0;
  double sum = 0;
  for (const CardPiece& piece : pieces) {
    area += piece.area;
    sum += piece.area * piece.material->gloss;
  }
  return static_cast<float>(sum / area);
}

}  // namespace

std::optional<MeshPart> card_part(std::vector<CardPiece> pieces, int max_cards,
                                  float texture_share) {
  // A vertex colour can only darken a tile, so tiles that are shared are painted this much
  // brighter, if no colour is clipped by that.
  constexpr float max_brightness = 1.12F;
  if (pieces.empty()) return std::nullopt;
  const std::vector<PlacedCard> cards = place_cards(clusters_of(pieces, max_cards));
  if (cards.empty()) return std::nullopt;
  const TexturePlan plan = plan_texture(cards, sharp_texel_size(pieces), texture_share);
  const CardSharing sharing = share_tiles(cards, plan.tiles);

  std::vector<Vec2> sizes;
  Color mean{0};
  float brightness = sharing.painted.size() < cards.size() ? max_brightness : 1;
  for (const int index : sharing.painted) {
    sizes.push_back(cards[index].rect.size());
    const Color color = mean_color_of(cards[index]);
    mean += color / to_float(sharing.painted.size());
    const float peak = std::max({color.r, color.g, color.b});
    if (peak * brightness > 1) brightness = std::max(1 / peak, 1.0F);
  }
  const std::vector<PixelRect> places = pack_tiles(sizes, plan.side, tile_margin);
  TextureImage colors(plan.side, plan.side, true);
  TextureImage normals(plan.side, plan.side, false);
  colors.fill_color(mean * brightness, 0);
  normals.fill_flat_normal();
  std::vector<Tile> tiles(places.size());
  parallel_for(static_cast<int>(tiles.size()), [&](int index) {
    const PlacedCard& card = cards[sharing.painted[index]];
    tiles[index] = {places[index], paint_tile(card, places[index], brightness, colors, normals),
                    mean_color_of(card) * brightness};
  });

  MeshPart part{.is_two_sided = true, .roughness = roughness_of(mean_gloss_of(pieces))};
  for (std::size_t index = 0; index < cards.size(); ++index) {
    const auto [tile, is_mirrored] = sharing.choices[index];
    if (tiles[tile].coverage > 0) add_quad(cards[index], tiles[tile], is_mirrored, plan.side, part);
  }
  if (part.indices.empty()) return std::nullopt;
  part.textures = std::make_shared<MeshTextures>(
      MeshTextures{"foliage", colors.png(), colors.mask_png(), normals.png()});
  return part;
}

}  // namespace ramify
