#include "export/mesh/foliage_texture.hpp"

#include "export/mesh/texture_image.hpp"

namespace ramify {
namespace {

constexpr int texture_side = 256;
/// A vertex colour can only darken the texture, so the texture is made up to this many times
/// brighter than the mean leaf.
constexpr float max_headroom = 1.3F;

float coverage_of(const CardTexture& card_texture, int x, int y) {
  constexpr int steps = 4;
  int inside = 0;
  for (int sample = 0; sample < steps * steps; ++sample) {
    const Vec2 uv = (Vec2{x, y} + (Vec2{sample % steps, sample / steps} + 0.5F) / to_float(steps)) /
                    to_float(texture_side);
    inside += card_texture.covers(floor_to_int((1 - uv.y) * CardTexture::columns),
                                  floor_to_int(std::abs(2 * uv.x - 1) * CardTexture::rows))
                  ? 1
                  : 0;
  }
  return to_float(inside) / (steps * steps);
}

TextureImage texture_of(const Material& material, const Color& color) {
  const CardTexture& card_texture = *material.card_texture;
  TextureImage image(texture_side, texture_side, true);
  for (int y = 0; y < texture_side; ++y) {
    for (int x = 0; x < texture_side; ++x) {
      const Vec2 uv = (Vec2{x, y} + 0.5F) / to_float(texture_side);
      const float alpha = coverage_of(card_texture, x, y);
      // Transparent texels get a colour too, or filtering would give the outline a dark fringe.
      const Texel texel =
          alpha == 1 ? card_texture.at(1 - uv.y, std::abs(2 * uv.x - 1)) : card_texture.mean();
      image.set_color(x, y, texel_color(material, color, texel), alpha);
    }
  }
  return image;
}

}  // namespace

void paint_foliage(const Material& material, MeshPart& part) {
  Color brightest{1e-4F};
  for (const MeshVertex& vertex : part.vertices) brightest = glm::max(brightest, vertex.color);
  // If more than a few vertices would be clipped, as when a palette colours the foliage, the
  // texture takes the brightest colour instead.
  constexpr int vertices_per_clipped_vertex = 20;
  const Color usual = part.mean_color() * max_headroom;
  const auto is_clipped = [&usual](const MeshVertex& vertex) {
    return glm::any(glm::greaterThan(vertex.color, usual * max_headroom));
  };
  const bool is_varied = std::ranges::count_if(part.vertices, is_clipped) >
                         std::ssize(part.vertices) / vertices_per_clipped_vertex;
  const Color color = is_varied ? brightest : glm::clamp(usual, Color{1e-4F}, brightest);
  for (MeshVertex& vertex : part.vertices) vertex.color = glm::min(vertex.color / color, 1.0F);
  const TextureImage texture = texture_of(material, color);
  part.textures = std::make_shared<MeshTextures>(
      MeshTextures{.subject = "foliage", .color = texture.png(), .mask = texture.mask_png()});
}

std::string plain_texture(const Color& color) {
  constexpr int side = 4;
  TextureImage image(side, side, false);
  image.fill_color(color);
  return image.png();
}

}  // namespace ramify
