// The SIMD kernels that turn a batch of ShadingPoints into colours. BandShader first calls the
// material kernels, which set the points' albedos and normals in place, and then `apply_light`. The
// kernels are defined in materials/ and in surface_lighting.cpp.
#pragma once

#include <span>

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"
#include "lighting/environment.hpp"
#include "lighting/shading_points.hpp"
#include "models/plants/plant.hpp"
#include "shading/materials/waves.hpp"

namespace ramify {

/// Gives snow its sheen against a low sun.
inline constexpr float snow_gloss = 0.02F;

/// How much light a blade of grass transmits; see Material::translucency.
inline constexpr float grass_translucency = 0.45F;

/// Converts the first `count` screen points (x, y and inverse depth) to world-space positions.
void unproject(const View& view, int count, const ShadingPoints::Triples& screen_points,
               ShadingPoints::Triples& positions);

/// Applies procedural bark to points on thick limbs: perturbs their normals and tints their
/// colours. `grass_height` is that of the grass around the feet of trunks, or 0.
void apply_bark(const Bark& bark, const View& view, float grass_height, ShadingPoints& points);

/// Sets each point's colour, normal, texture coordinates, axis and length from the card (a quad cut
/// to a leaf's or a petal's outline) that it lies on. `cards` has one entry per point.
void locate_on_cards(std::span<const Card* const> cards, ShadingPoints& points);

/// Applies its material's card texture and blemishes to each point that has those values, and turns
/// its normal to the eye. `materials` has one entry per point.
void apply_card_textures(std::span<const Material* const> materials, const View& view,
                         ShadingPoints& points);

/// Reverses the normals that point away from the eye, for two-sided surfaces.
void face_the_eye(const View& view, ShadingPoints& points);

/// Sets the albedo, normal, gloss, grass weight and openness of points on the land, from their
/// covers and any rock or snow. Their texture holds LandSample::hollowness and LandSample::scree.
void apply_ground(const Environment& environment, const View& view, ShadingPoints& points);

/// Gives points on a rock their texture, lichen and moss. See Vertex::texture for the inputs.
void apply_rock(const Environment& environment, const View& view, ShadingPoints& points);

/// Makes points into blades of grass: translucent, waxy, and tinted by the ground under them.
void apply_grass(const Environment& environment, const View& view, ShadingPoints& points);

/// Covers upward-facing wood and foliage with snow, above the land's snow line. `lie` holds the
/// normals that decide where it settles, which need not show every furrow.
void apply_snow(const Land& land, const View& view, const ShadingPoints::Triples& lie,
                ShadingPoints& points);

/// What the points of a batch stand for, when they are lit.
enum class Form {
  /// A point on a surface with the given normal.
  surface,
  /// A splat, which stands for several leaves. Only a few of them have the given normal.
  splat,
  /// A thin cylinder, whose axis is given in place of a normal. It gets the mean of the lighting
  /// across its visible width.
  rod,
  /// A point of the land, or a blade of grass, with the given normal. Neither is in the shadow maps
  /// of the plants.
  land,
  blade,
};

/// Replaces each point's albedo with the exposed radiance that reaches the eye from it: lit,
/// shadowed, and seen through the haze and the mist.
void apply_light(const Environment& environment, const View& view, Form form,
                 ShadingPoints& points);

/// Replaces `apply_light` for points on water, whose albedo is that of the bed as it shows through.
/// The result is all the light that the mirrored image does not supply, per unit of the rest.
void light_water(const Environment& environment, const View& view, const WavePoints& waves,
                 ShadingPoints& points);

/// Replaces `apply_light` for land that is a shadow catcher: transparent, except for the shadows on
/// it. `light_kept` receives the fraction of each point's light, from 0 to 1, that still reaches it
/// with the plants in the way.
void measure_shade(const Environment& environment, const View& view, const ShadingPoints& points,
                   ShadingPoints::Values& light_kept);

}  // namespace ramify
