// The few things that every model is drawn with. All are in world space.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "core/bounds.hpp"
#include "core/color.hpp"
#include "geometry/card_texture.hpp"
#include "models/world.hpp"

namespace ramify {

/// Disks and polygons have their own colour at `from`, and turn to this one at `to`.
struct Gradient {
  Color color{};
  Vec3 from{};
  Vec3 to{};
};

struct Material {
  enum class Kind { flat, wood, blade, grass, sprite, land, water };

  Kind kind = Kind::flat;
  /// For tubes.
  const Bark* bark = nullptr;
  /// For cards: the outline, and the colour of the veins or heart.
  const CardTexture* card_texture = nullptr;
  Color accent{};
  float translucency = 0;
  float gloss = 0;
  /// The cue runs from the front of these bounds to their back.
  DepthCue depth_cue{};
  Sphere cue_bounds{};
  /// Flat artwork is sorted by the depth of this one point, so that it keeps its own order.
  std::optional<Vec3> anchor{};
  std::optional<Gradient> gradient{};
  int object = ground_object;
};

/// The colour of bark on a limb that has this share of its trunk's radius.
inline Color bark_color(const Bark& bark, float relative_radius) {
  if (!bark.twig_color) return bark.color;
  return blend(*bark.twig_color, bark.color, smoothstep(0.06F, 0.34F, relative_radius));
}

/// Where a branch leaves its parent, its surface spreads out and turns to meet the parent's.
struct Collar {
  /// The parent, as a cylinder.
  Vec3 center{};
  Vec3 axis{};
  float radius = 0;
  /// 0 for no collar.
  float strength = 0;
};

/// A cross section of a limb. Two tubes that are given the same ring join without a crack.
struct Ring {
  Vec3 center{};
  Vec3 axis{};
  /// At a right angle to the axis: where the bark's ramp starts.
  Vec3 across{};
  float radius = 0;
  /// How fast the radius falls along the axis.
  float slope = 0;
  /// The depth of lobes and buttresses, over the radius.
  float fluting = 0;
  /// The distance along the limb, counted in radii so that bark grows finer as the limb does.
  float bark_distance = 0;
  /// The radius over the trunk's.
  float relative_radius = 1;
  int sides = 3;
  Collar collar{};
};

/// One prism of a limb.
struct Tube {
  Ring start;
  Ring end;
  /// Teeth of the bark's sawtooth around it.
  int ridges = 1;
  const Material* material = nullptr;
};

/// A thinner vector needs no cap: the gap at a bend is too small to see.
inline constexpr float capped_radius_pixels = 0.9F;

/// A tapered, antialiased line.
struct Vector {
  Vec3 start{};
  Vec3 end{};
  float start_radius = 0;
  float end_radius = 0;
  Color color{};
  /// Its brightness at the start, over that at the end.
  float start_shade = 1;
  Cap start_cap = Cap::butt;
  Cap end_cap = Cap::butt;
  /// It meets its neighbours without overlapping them, so their shares of a pixel add up.
  bool abuts = false;
  const Material* material = nullptr;
};

/// How a disk or a polygon is filled: without light, and by its exact area in each pixel.
struct Fill {
  Color color{};
  float opacity = 1;
  /// As for a vector.
  bool abuts = false;
  const Material* material = nullptr;
};

/// A disk, or with a hole a ring, that faces the eye.
struct Disk {
  Vec3 center{};
  float radius = 0;
  float hole_radius = 0;
  Fill fill{};
};

/// It lies in one plane, and need not be convex.
struct Polygon {
  std::span<const Vec3> corners;
  Fill fill{};
};

/// A flat piece of foliage, cut to its material's stencil. Its points are base + u * along +
/// v * across, for u from 0 to 1 and v from -1 to 1.
struct Card {
  Vec3 base{};
  Vec3 along{};
  Vec3 across{};
  Color color{};
  /// Only the half with v above 0: one side of a folded leaf.
  bool half = false;
  /// The tangent of a fold that is too small to draw, and is only shaded.
  float fold = 0;
  const Material* material = nullptr;
};

/// A card that is blurred along its way.
struct MovingCard {
  /// Where it is when the shutter closes, and how far it has come since it opened.
  Card card{};
  Vec3 motion{};
  float opacity = 1;
};

/// A particle that faces the eye, and moves from start to end while the shutter is open.
struct Sprite {
  Vec3 start{};
  Vec3 end{};
  float radius = 0;
  Color color{};
  /// At its middle, were it at rest. It may pass 1.
  float opacity = 1;
  /// It thins toward its edge.
  bool is_soft = false;
  /// It adds its colour to what is behind it, and hides nothing.
  bool adds_light = false;
  const Material* material = nullptr;
};

/// However small a mote is, it reaches no farther past itself.
inline constexpr float sprite_margin_pixels = 3.5F;

/// A piece of foliage too small for its outline to show. It is drawn as a square that faces the
/// eye, with the area that the piece itself would show.
struct Splat {
  Vec3 center{};
  /// A unit vector.
  Vec3 normal{};
  float area = 0;
  Color color{};
  const Material* material = nullptr;
};

struct Vertex {
  Vec3 position{};
  Vec3 normal{};
  /// For bark: turns around the limb, then a ring's bark_distance and girth. For a sheet, its
  /// colour.
  Vec3 texture{};
};

/// A patch of a height field or of a sheet, or a tube once it is cut into triangles.
struct Mesh {
  std::span<const Vertex> vertices;
  std::span<const Triangle> triangles;
  const Material* material = nullptr;

  /// A sheet has no inside.
  [[nodiscard]] bool is_sheet() const {
    return material != nullptr &&
           (material->kind == Material::Kind::blade || material->kind == Material::Kind::flat);
  }
};

}  // namespace ramify
