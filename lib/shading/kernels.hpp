// The SIMD steps that turn a batch of points into colours. All but the last make a surface's albedo
// and normal; the last lights it.
#pragma once

#include <span>

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"
#include "lighting/environment.hpp"
#include "lighting/shading_points.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

inline constexpr Color snow_color{0.8F, 0.83F, 0.88F};

/// The tree line and the snow line are ragged in proportion to their height.
inline float ragged_span(float line) { return 0.22F * std::abs(line) + 1; }

/// Turns the first `count` of some ScreenPoints into places in the world.
void unproject(const View& view, int count, const ShadingPoints::Triples& screen_points,
               ShadingPoints::Triples& positions);

/// Tilts the normals and tints the colours.
void apply_bark(const Bark& bark, const View& view, ShadingPoints& points);

/// Each point lies on its own card, and takes its colour and its normal from that card's stencil.
void apply_cards(std::span<const Card* const> cards, const View& view, ShadingPoints& points);

/// Turns over the normals that face away.
void face_the_eye(const View& view, ShadingPoints& points);

/// Grass, woods, rock or snow, by height and slope.
void apply_ground(const Environment& environment, const View& view, ShadingPoints& points);

/// Multiplies the colours of grass blades by that of the ground they stand on.
void apply_grass_tint(const Environment& environment, const View& view, ShadingPoints& points);

/// Whitens what faces up, above the snow line.
void apply_snow(const Land& land, const View& view, ShadingPoints& points);

enum class Form {
  surface,
  /// A thin cylinder, which takes the mean of what a tube would show across its width.
  rod,
};

/// Sun, sky, shadow, haze and tone.
void apply_light(const Environment& environment, const View& view, Form form,
                 ShadingPoints& points);

/// Takes the place of apply_light for a shadow catcher. `light_kept` receives, for each point, the
/// fraction of its light that still reaches the ground with the plants in the way.
void measure_shade(const Environment& environment, const View& view, const ShadingPoints& points,
                   ShadingPoints::Values& light_kept);

}  // namespace ramify
