#include "export/mesh/foliage_texture.hpp"

#include "image/files/write.hpp"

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

std::string png_bytes_of(const Image& image) {
  const Buffer<std::byte> png = encode(image, FileType::png);
  return {reinterpret_cast<const char*>(png.data()), png.size()};
}

Image texture_of(const Material& material, const Color& color) {
  const CardTexture& card_texture = *material.card_texture;
  Image image(texture_side, texture_side, SampleType::uint8, true);
  std::byte* sample = image.bytes().data();
  for (int y = 0; y < texture_side; ++y) {
    for (int x = 0; x < texture_side; ++x) {
      const Vec2 uv = (Vec2{x, y} + 0.5F) / to_float(texture_side);
      const float alpha = coverage_of(card_texture, x, y);
      // Transparent texels get a colour too, or filtering would give the outline a dark fringe.
      const Texel texel =
          alpha == 1 ? card_texture.at(1 - uv.y, std::abs(2 * uv.x - 1)) : card_texture.mean();
      const Color own = blend(color, material.accent, texel.accent) *
                        (material.kind == Material::Kind::flat ? 1 : texel.shade);
      for (const float value :
           {linear_to_srgb(own.r), linear_to_srgb(own.g), linear_to_srgb(own.b), alpha}) {
        *sample++ = static_cast<std::byte>(std::lround(255 * saturate(value)));
      }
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
  Image texture = texture_of(material, color);
  part.texture = png_bytes_of(texture);
  for (std::size_t pixel = 0; pixel < texture.bytes().size(); pixel += 4) {
    std::ranges::fill(texture.bytes().subspan(pixel, 3), texture.bytes()[pixel + 3]);
  }
  part.mask = png_bytes_of(texture);
}

std::string plain_texture(const Color& color) {
  constexpr int side = 4;
  Image image(side, side, SampleType::uint8, false);
  for (int sample = 0; std::byte & value : image.bytes()) {
    value =
        static_cast<std::byte>(std::lround(255 * linear_to_srgb(saturate(color[sample++ % 3]))));
  }
  return png_bytes_of(image);
}

}  // namespace ramify
