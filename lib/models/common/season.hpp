// The time of year, which a scene, a plant or a genome may each name.
#pragma once

#include <string_view>

#include "core/parameters.hpp"

namespace ramify {

enum class Season { bud, bloom, summer, autumn, winter, unspecified };

inline void declare_season(Parameters& parameters, Season& season, std::string_view help) {
  parameters.choice({"season", help}, season,
                    {"bud", "bloom", "summer", "autumn", "winter", "auto"});
}

inline Season season_or(Season season, Season fallback) {
  return season == Season::unspecified ? fallback : season;
}

}  // namespace ramify
