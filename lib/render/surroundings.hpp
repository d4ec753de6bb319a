// What the land, the water and the sky need to know of a whole shot, so that they stay steady from
// one frame to the next.
#pragma once

#include "landscape/woods/distant_woods.hpp"
#include "render/camera/framing.hpp"

namespace ramify {

/// Returns the camera at a sample of the shot's frames if it moves, and otherwise just `framing`.
std::vector<Framing> framings_of_shot(const Scene& scene, const Land& land, const Subject& subject,
                                      const Framing& framing);

/// Returns the line from each of those cameras to its subject.
std::vector<SightLine> sight_lines_of(std::span<const Framing> framings, const Subject& subject);

/// Returns the wind that drives the waves and the clouds: the mean of its keyframes, if it has any.
Wind prevailing_wind(const Scene& scene);

/// Returns how far that wind has carried the clouds by the scene's frame.
Vec2 cloud_drift(const Wind& wind, const Clock& clock);

/// Returns the kinds of tree in the distant woods: the scene's own tall trees, or else a temperate
/// mixture. It is empty if the scene has no woods, or if its view could not show them.
std::vector<WoodsKind> woods_kinds_of(const Scene& scene, const Land& land,
                                      const PlantInstances& vegetation, const View& view);

}  // namespace ramify
