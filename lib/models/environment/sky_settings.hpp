// The parameters of the sun, the sky and the air.
#pragma once

#include <optional>

#include "core/parameters.hpp"

namespace ramify {

struct Light {
  float elevation = 27;
  float azimuth = -74;
  float overcast = 0;
  float sun = 1;
  float sky = 1;
  std::optional<Color> color;
  float softness = 1;
  bool shadows = true;

  void declare(Parameters& parameters);
};

struct Clouds {
  std::optional<bool> enabled;
  std::optional<int> seed;
  float cover = 0.3F;
  float puffiness = 0.85F;
  float size = 1600;
  float altitude = 1900;

  void declare(Parameters& parameters);
};

struct Mist {
  float density = 0;
  float level = 0;
  float depth = 10;

  void declare(Parameters& parameters);
};

struct Sky {
  std::optional<Color> zenith_color;
  std::optional<Color> horizon_color;
  float haze = 1;
  Mist mist;
  Clouds clouds;

  void declare(Parameters& parameters);
};

}  // namespace ramify
