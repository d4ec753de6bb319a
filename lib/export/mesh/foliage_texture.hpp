// Makes the PNG textures of exported meshes: the image of a leaf or a blossom, or a plain colour.
#pragma once

#include "export/mesh/mesh_scene.hpp"
#include "geometry/primitives.hpp"

namespace ramify {

/// Returns the albedo at a texel of a leaf or a blossom that has the given colour.
inline Color texel_color(const Material& material, const Color& color, const Texel& texel) {
  return blend(color, material.accent, texel.accent) *
         (material.kind == Material::Kind::flat ? 1 : texel.shade);
}

/// Sets `part.textures` from the material's card texture (the outline and colour detail of a leaf
/// or a blossom), with the leaf's tip at the top. The foliage's typical colour moves into the
/// texture, and the vertex colours are divided by it, so the foliage is still green in a program
/// that ignores vertex colours.
void paint_foliage(const Material& material, MeshPart& part);

/// Returns the bytes of a small PNG of one colour.
std::string plain_texture(const Color& color);

}  // namespace ramify
