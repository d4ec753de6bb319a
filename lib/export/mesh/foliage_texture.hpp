// The textures of a mesh: a leaf's or a blossom's stencil, or one colour.
#pragma once

#include "export/mesh/mesh_scene.hpp"
#include "geometry/primitives.hpp"

namespace ramify {

/// Gives the part a texture, with its tip at the top, and divides the vertices' colours by the
/// texture's own. So the foliage has its colour even in a program that ignores those of vertices.
void paint_foliage(const Material& material, MeshPart& part);

/// A small PNG of one colour.
std::string plain_texture(const Color& color);

}  // namespace ramify
