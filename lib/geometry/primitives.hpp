// The primitives that every model is drawn with, and their materials. Geometry code creates them
// and passes them to a PrimitiveSink, which draws or exports them. Positions and lengths are in
// world space, and colours are linear RGB. A primitive does not own its material. A limb is a
// plant's trunk or any one of its branches.
#pragma once

#include <array>
#include <glm/vec4.hpp>
#include <optional>
#include <span>

#include "core/bounds.hpp"
#include "core/color.hpp"
#include "geometry/card_texture.hpp"
#include "models/world.hpp"

namespace ramify {

/// A linear gradient for disks and polygons. The fill has its own colour at the point `from`, and
/// blends to `color` at the point `to`.
struct Gradient {
  Color color{};
  Vec3 from{};
  Vec3 to{};
};

/// The shading parameters that many primitives share.
struct Material {
  /// Selects the shader. `flat` is unlit and keeps its exact colour. `foliage` is any thin lit
  /// surface, such as a leaf, a petal or a sheet (a curved grid of coloured points; see Sheet);
  /// blades of grass are `grass`.
  enum class Kind { flat, wood, foliage, grass, sprite, land, water, rock };

  enum class Blade { meadow, mown, straw, dyed };

  Kind kind = Kind::flat;
  /// The bark pattern and colours of a limb. Null for other materials.
  const Bark* bark = nullptr;
  /// The outline and surface detail of cards (flat quads of foliage; see Card). Null for materials
  /// that are not used on cards.
  const CardTexture* card_texture = nullptr;
  /// The colour of a leaf's veins or a blossom's centre; see Texel::accent.
  Color accent{};
  /// How much light passes through a thin surface, from 0 to 1.
  float translucency = 0;
  /// The strength of the specular highlight, from 0 to 1.
  float gloss = 0;
  /// How spotted and brown at the edges a leaf is, from 0 to 1.
  float blemishes = 0;
  /// For a blade of grass, which is in no shadow map: the fraction of the sky that the blades
  /// around it leave open.
  float openness = 1;
  /// For a blade of grass: which of the ground's colours it takes.
  Blade blade = Blade::meadow;
  /// For foliage: the root-mean-square radius of the crown that it is part of, or 0 if there is
  /// none. Lighting makes up for the crown's shadows that are finer than a pixel.
  float crown_spread = 0;
  /// A fade toward one colour with depth, which runs from the near side of `cue_bounds` to the far
  /// side.
  DepthCue depth_cue{};
  Sphere cue_bounds{};
  /// If set, primitives are depth-sorted by this one point instead of by their own positions, so
  /// that the lines and fills of a flat drawing stay in painting order.
  std::optional<Vec3> anchor{};
  std::optional<Gradient> gradient{};
  /// The index of the scene object that the material belongs to, or ground_object or water_object.
  int object = ground_object;
};

/// Returns the bark colour of a limb whose radius is `relative_radius` times the trunk's. Thin
/// limbs blend toward the twig colour, if the bark has one.
inline Color bark_color(const Bark& bark, float relative_radius) {
  // The colour changes from the twig's to the trunk's between these relative radii.
  constexpr float twig_relative_radius = 0.06F;
  constexpr float bough_relative_radius = 0.34F;
  if (!bark.twig_color) return bark.color;
  return blend(*bark.twig_color, bark.color,
               smoothstep(twig_relative_radius, bough_relative_radius, relative_radius));
}

/// A cross section of a limb. Two tubes that share a ring join without a crack.
struct Ring {
  Vec3 center{};
  /// The unit direction of the limb, which is the normal of the ring's plane.
  Vec3 axis{};
  /// A unit vector perpendicular to `axis`. It points at the first vertex, where the bark's texture
  /// coordinate around the limb is 0.
  Vec3 across{};
  float radius = 0;
  /// The decrease in radius per unit of length along the axis. It tilts the normals.
  float slope = 0;
  /// The bark's texture coordinate along the limb. It is measured in local radii, so that the
  /// pattern gets finer as the limb gets thinner.
  float bark_distance = 0;
  /// The bark's mean colour, and the fraction of its full depth that its furrows have.
  Color color{};
  float maturity = 1;
  /// Above the foot of the plant.
  float height = 0;
  /// The number of sides of the polygon that approximates the circle.
  int sides = 3;
};

/// One length of a thick limb: the opaque surface between two rings.
struct Tube {
  Ring start;
  Ring end;
  /// The number of bark ridges around the circumference.
  int ridges = 1;
  const Material* material = nullptr;
};

/// A Vector (below) with a smaller radius on screen needs no round cap, because the gap at a bend
/// is too small to see.
inline constexpr float capped_radius_pixels = 0.9F;

/// A tapered, antialiased line, used for twigs, grass and the lines of drawings. The name is
/// Oppenheimer's; it is not a direction, as a Vec3 may be.
struct Vector {
  Vec3 start{};
  Vec3 end{};
  float start_radius = 0;
  float end_radius = 0;
  Color color{};
  /// Multiplies the colour at the start. The factor changes linearly to 1 at the end.
  float start_shade = 1;
  Cap start_cap = Cap::butt;
  Cap end_cap = Cap::butt;
  /// True if the vector meets its neighbours without overlapping them. Their coverages of a pixel
  /// are then added instead of alpha-blended, which avoids a visible seam.
  bool abuts = false;
  const Material* material = nullptr;
};

/// The paint of a disk or a polygon. It is unlit, and antialiased by exact area coverage.
struct Fill {
  Color color{};
  float opacity = 1;
  /// See Vector::abuts.
  bool abuts = false;
  const Material* material = nullptr;
};

/// A disk that faces the eye, or an annulus if `hole_radius` is above 0.
struct Disk {
  Vec3 center{};
  float radius = 0;
  float hole_radius = 0;
  Fill fill{};
};

/// A filled planar polygon, which need not be convex.
struct Polygon {
  std::span<const Vec3> corners;
  Fill fill{};
};

/// A flat quad of foliage, alpha-tested against its material's card texture. Its points are base +
/// u * along + v * across, for u from 0 to 1 and v from -1 to 1.
struct Card {
  Vec3 base{};
  Vec3 along{};
  Vec3 across{};
  Color color{};
  /// A random number from 0 to 1 that gives a leaf its own blemishes.
  float variant = 0;
  /// The tangent of the angle by which each half rises from the midrib. It affects only the shading
  /// normals.
  float fold = 0;
  const Material* material = nullptr;
};

/// A motion-blurred card, such as a falling petal.
struct MovingCard {
  /// The card at the moment when the shutter closes.
  Card card{};
  /// The card's displacement since the shutter opened.
  Vec3 motion{};
  float opacity = 1;
};

/// A round, motion-blurred particle that faces the eye. It moves from `start` to `end` while the
/// shutter is open.
struct Sprite {
  Vec3 start{};
  Vec3 end{};
  float radius = 0;
  Color color{};
  /// The opacity at the centre, before motion blur spreads it out. It may exceed 1.
  float opacity = 1;
  /// If true, the opacity falls off toward the edge.
  bool is_soft = false;
  /// If true, the sprite is blended additively and occludes nothing.
  bool adds_light = false;
  const Material* material = nullptr;
};

/// The maximum distance by which a drawn sprite extends past its true radius. Culling must allow
/// for it.
inline constexpr float sprite_margin_pixels = 3.5F;

/// Foliage, such as one leaf, that is too small for its outline to be visible. It is drawn as an
/// opaque square that faces the eye, with the same projected area as the foliage.
struct Splat {
  Vec3 center{};
  /// The unit normal of the foliage, for lighting and foreshortening.
  Vec3 normal{};
  /// The area of one side of the foliage, in square world units.
  float area = 0;
  Color color{};
  const Material* material = nullptr;
};

/// A vertex of a mesh.
struct Vertex {
  Vec3 position{};
  /// The shading normal, which need not have unit length.
  Vec3 normal{};
  /// The albedo. Land and water take theirs from their position instead.
  Color color{};
  /// Texture coordinates. On wood, x goes from 0 to 1 around the limb, and the others are a Ring's
  /// bark_distance, maturity and height. On a mesh with a card texture they are a Card's u, v and
  /// variant, and the length of its leaf. On a rock they are its lichen, its moss, how angular it
  /// is, and Material::openness. On land x and y are LandSample::hollowness and LandSample::scree,
  /// and on water x is the depth.
  glm::vec4 texture{};
};

/// What the bark's pattern needs to know of the piece of limb that a mesh covers.
struct Grain {
  /// The limb's direction, of any length.
  Vec3 axis{};
  float radius = 0;
  /// The number of bark ridges around the limb.
  int ridges = 0;
};

/// An opaque indexed triangle mesh: a patch of terrain, water or bark, a plant's sheet or polygon,
/// or a near leaf, flower or fruit. If its material has a card texture, it is cut to that outline.
/// It does not own its vertices or triangles.
struct Mesh {
  std::span<const Vertex> vertices;
  std::span<const Triangle> triangles;
  const Material* material = nullptr;
  /// Set only for wood.
  Grain grain{};

  /// True for a thin, two-sided surface, as opposed to the boundary of a solid.
  [[nodiscard]] bool is_sheet() const {
    return material != nullptr &&
           (material->kind == Material::Kind::foliage || material->kind == Material::Kind::flat);
  }
};

}  // namespace ramify
