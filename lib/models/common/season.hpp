// The time of year, which selects a plant's foliage and the ground's colours. A plant object, the
// scene and a tree's genome (its species' parameters) may each set one, and they take precedence in
// that order.
#pragma once

#include <string_view>

#include "core/parameters.hpp"

namespace ramify {

/// `bud` is early spring, and `bloom` the flowering season. `unspecified` is written "auto" in a
/// scene, and defers to the next setting in order of precedence.
enum class Season { bud, bloom, summer, autumn, winter, unspecified };

/// Declares `season` as the parameter "season", with the given help text.
inline void declare_season(Parameters& parameters, Season& season, std::string_view help) {
  parameters.choice({"season", help}, season,
                    {"bud", "bloom", "summer", "autumn", "winter", "auto"});
}

/// Returns `season`, or `fallback` if `season` is unspecified.
inline Season season_or(Season season, Season fallback) {
  return season == Season::unspecified ? fallback : season;
}

}  // namespace ramify
