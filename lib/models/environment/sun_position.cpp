#include "models/environment/sun_position.hpp"

#include <algorithm>
#include <chrono>

#include "models/common/precise_math.hpp"

namespace ramify {
namespace {

/// Reads the fields of a time from left to right, and remembers whether any was malformed.
class TimeReader {
 public:
  explicit TimeReader(std::string_view text) : rest_(text) {}

  /// Consumes the next character if it is one of `choices`.
  bool accept(std::string_view choices) {
    if (rest_.empty() || choices.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }
  void expect(std::string_view choices) { is_valid_ = accept(choices) && is_valid_; }

  /// Reads a number of exactly `digits` digits, which must not exceed `max`.
  int number(int digits, int max) {
    int value = 0;
    for (int digit = 0; digit < digits; ++digit) {
      const char next = rest_.empty() ? '0' : rest_.front();
      expect("0123456789");
      value = 10 * value + (next - '0');
    }
    is_valid_ = is_valid_ && value <= max;
    return value;
  }

  [[nodiscard]] bool is_at_end() const { return rest_.empty(); }
  [[nodiscard]] bool is_valid() const { return is_valid_; }

 private:
  std::string_view rest_;
  bool is_valid_ = true;
};

/// Reads "Z", or an offset such as "+02:00", "+0200" or "+02", and returns it in minutes.
int read_utc_offset(TimeReader& reader) {
  if (reader.accept("Zz")) return 0;
  const bool is_west = reader.accept("-");
  if (!is_west) reader.expect("+");
  int minutes = 60 * reader.number(2, 23);
  if (reader.accept(":") || !reader.is_at_end()) minutes += reader.number(2, 59);
  return is_west ? -minutes : minutes;
}

double sine_of(double degrees) { return precise::at_angle(degrees).y; }

/// Returns how far the air lifts the sun, by Sæmundsson's formula. Below the horizon, where the
/// formula fails, it keeps its last value.
double refraction(double elevation) {
  const double height = std::max(elevation, -1.0);
  const glm::dvec2 angle = precise::at_angle(height + 10.3 / (height + 5.11));
  return 1.02 / 60 * angle.x / angle.y;
}

}  // namespace

std::optional<double> days_since_j2000(std::string_view time) {
  namespace chrono = std::chrono;
  TimeReader reader(time);
  const chrono::year year(reader.number(4, 9999));
  reader.expect("-");
  const chrono::month month(reader.number(2, 12));
  reader.expect("-");
  const chrono::day day(reader.number(2, 31));
  reader.expect("Tt ");
  int seconds = 3600 * reader.number(2, 23);
  reader.expect(":");
  seconds += 60 * reader.number(2, 59);
  if (reader.accept(":")) seconds += reader.number(2, 60);
  // The sun moves less than 0.005 degrees in a fraction of a second.
  if (reader.accept(".")) {
    while (reader.accept("0123456789")) {
    }
  }
  seconds -= 60 * read_utc_offset(reader);
  const chrono::year_month_day date(year, month, day);
  if (!reader.is_valid() || !reader.is_at_end() || !date.ok()) return std::nullopt;
  const chrono::sys_days epoch = chrono::year(2000) / chrono::January / 1;
  return static_cast<double>((chrono::sys_days(date) - epoch).count()) - 0.5 + seconds / 86400.0;
}

SunPosition sun_position(double days_since_j2000, double latitude, double longitude) {
  const double centuries = days_since_j2000 / 36525;
  const double mean_longitude = 280.46646 + 36000.76983 * centuries;
  const double anomaly = 357.52911 + 35999.05029 * centuries;
  const double equation_of_center =
      (1.914602 - 0.004817 * centuries) * sine_of(anomaly) + 0.019993 * sine_of(2 * anomaly);
  const double aberration = 0.00569;
  const glm::dvec2 ecliptic = precise::at_angle(mean_longitude + equation_of_center - aberration);
  const glm::dvec2 obliquity = precise::at_angle(23.439291 - 0.0130042 * centuries);

  // The direction to the sun, toward the pole and then in the plane of the equator: toward the
  // observer's meridian and toward the east.
  const double polar = ecliptic.y * obliquity.y;
  const glm::dvec2 sidereal =
      precise::at_angle(280.46061837 + 360.98564736629 * days_since_j2000 + longitude);
  const double meridian = ecliptic.x * sidereal.x + ecliptic.y * obliquity.x * sidereal.y;
  const double east = ecliptic.y * obliquity.x * sidereal.x - ecliptic.x * sidereal.y;

  const glm::dvec2 tilt = precise::at_angle(latitude);
  const double up = meridian * tilt.x + polar * tilt.y;
  const double north = polar * tilt.x - meridian * tilt.y;
  const double elevation = precise::angle_of(std::sqrt(north * north + east * east), up);
  const double bearing = precise::angle_of(north, east);
  return {std::min(elevation + refraction(elevation), 90.0), bearing < 0 ? bearing + 360 : bearing};
}

}  // namespace ramify
