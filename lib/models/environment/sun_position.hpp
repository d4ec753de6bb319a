// Where the sun is at a time and a place on Earth, for the scene's `light.time`.
#pragma once

#include <optional>
#include <string_view>

namespace ramify {

/// Reads an ISO 8601 time with its offset from UTC, such as "2026-06-21T15:00+02:00" or
/// "2026-06-21T13:00:30Z". Returns the days since noon UTC on 1 January 2000, or nullopt if the
/// text is anything else.
std::optional<double> days_since_j2000(std::string_view time);

/// In degrees.
struct SunPosition {
  /// Above the horizon, as it appears through the air.
  double elevation;
  /// Clockwise from north.
  double compass_bearing;
};

/// Uses the low-accuracy formulas of Meeus, "Astronomical Algorithms", chapters 12, 13, 16 and 25,
/// which are good to about 0.01 degrees for centuries around 2000. North and east are positive.
SunPosition sun_position(double days_since_j2000, double latitude, double longitude);

}  // namespace ramify
