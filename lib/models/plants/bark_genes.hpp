// The colour and texture of a plant's wood. A model fills in a Bark, and the bark shader (in
// lib/shading) and LimbSurface (in lib/vegetation) draw it on limbs that are thick enough on screen
// to be tubes (shaded prisms). Thinner limbs are drawn as lines, and use only its colours.
#pragma once

#include <optional>

#include "core/color.hpp"
#include "core/parameters.hpp"

namespace ramify {

/// A pattern on the bark: a birch's dark scars, a cherry's bands of pores, the rings of a palm, the
/// patches of a plane tree, or a bamboo's joints and sheaths.
enum class Markings { none, birch, cherry, rings, patches, cane };

/// The colour of wood that has been dead for years.
inline constexpr Color weathered_wood{0.135F, 0.122F, 0.105F};

/// Oppenheimer's bark: a sawtooth wave around the limb makes ridges, and fractal noise distorts
/// them. Fields whose comments give no unit are strengths from 0 to 1.
struct Bark {
  /// The mean colour of the trunk and of thick limbs.
  Color color = srgb(0x6b5847);
  /// The colour of the thinnest limbs. If unset, all wood has `color`.
  std::optional<Color> twig_color{};
  /// The depth of the furrows between the ridges.
  float roughness = 0.6F;
  /// The number of ridges around the trunk. Thinner limbs have fewer.
  int ridges = 22;
  /// How far the noise distorts the ridges.
  float wiggle = 0.5F;
  /// The depth of the cracks that run across the ridges.
  float plates = 0.3F;
  /// How far the bark is made of scales instead of ridges.
  float scales = 0;
  /// How many times as long as they are wide its plates, scales, flakes and patches are.
  float stretch = 2.5F;
  /// How far the grain runs around the limb for each unit along it.
  float spiral = 0;
  Markings markings = Markings::none;
  Color marking_color = srgb(0x2a2522);
  /// How much of the bark is covered by lichen.
  float lichen = 0;
  /// How much moss grows on the damp side: near the ground, on top of limbs and to the north.
  float moss = 0;
  /// How far thick wood is out of round, and how many knots and scars it has.
  float knots = 0;
  /// Fine twigs per metre of thick wood; see SproutPainter.
  float sprouts = 0;

  bool operator==(const Bark&) const = default;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
};

}  // namespace ramify
