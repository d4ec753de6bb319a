#include "image/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/color.hpp"
#include "image/flatten.hpp"

namespace ramify {
namespace {

/// Integer samples are compared as fractions, which round: 2/255 must allow two steps.
constexpr double rounding_allowance = 1e-7;

/// The errors of one pixel's channels.
struct PixelError {
  double worst = 0;
  double squares = 0;
  bool has_nan = false;

  void add(float expected, float actual) {
    if (std::isnan(expected) || std::isnan(actual)) {
      has_nan = true;
    } else if (expected != actual) {
      const double error = std::abs(double{expected} - actual);
      worst = std::max(worst, error);
      squares += error * error;
    }
  }
};

/// Two images, and the passes that both have.
class ImagePair {
 public:
  ImagePair(const Image& expected, const Image& actual) : expected_(expected), actual_(actual) {
    for (const auto& [name, values] : expected.passes) {
      const auto other = actual.passes.find(name);
      if (other != actual.passes.end()) passes_.push_back({values.data(), other->second.data()});
    }
  }

  [[nodiscard]] bool both_have(int x, int y) const {
    return x < std::min(expected_.width(), actual_.width()) &&
           y < std::min(expected_.height(), actual_.height());
  }

  [[nodiscard]] PixelError error_at(int x, int y) const {
    PixelError error;
    for (int channel = 0; channel < 4; ++channel) {
      error.add(expected_.sample(x, y, channel), actual_.sample(x, y, channel));
    }
    for (const auto& [expected, actual] : passes_) {
      error.add(expected[expected_.index_of(x, y)], actual[actual_.index_of(x, y)]);
    }
    return error;
  }

  [[nodiscard]] bool exceeds(const PixelError& error, double allowed) const {
    const bool rounds = expected_.type() != SampleType::float32;
    return error.has_nan || error.worst > allowed + (rounds ? rounding_allowance : 0);
  }

 private:
  const Image& expected_;
  const Image& actual_;
  std::vector<std::array<const float*, 2>> passes_;
};

std::string layout_of(const Image& image) {
  const Window& window = image.window();
  const std::string place = fmt::format(" at {},{} of {}x{}", window.area.left, window.area.top,
                                        window.whole_width, window.whole_height);
  return fmt::format("{}x{}{} {}", image.width(), image.height(), window.is_whole() ? "" : place,
                     channels_of(image));
}

/// A region may be compared with a crop that another tool made, which has no place.
bool have_one_layout(const Image& a, const Image& b) {
  return a.width() == b.width() && a.height() == b.height() && channels_of(a) == channels_of(b) &&
         (a.window() == b.window() || a.window().is_whole() || b.window().is_whole());
}

std::string summary_of(const Comparison& result, const std::string& first, SampleType type) {
  if (result.worst_error == 0 && result.nan_pixels == 0) return "identical";
  const auto error_text = [type](double error) {
    return type == SampleType::uint8 ? fmt::format("{:.3g}/255", error * 255)
                                     : fmt::format("{:.3g}", error);
  };
  return fmt::format("{}{} of {} pixels differ{}{}; worst error {}, RMS {}",
                     result.passes ? "within the tolerance: " : "", result.differing_pixels,
                     result.pixels, first,
                     result.nan_pixels > 0 ? fmt::format(", {} with a NaN", result.nan_pixels) : "",
                     error_text(result.worst_error), error_text(result.rms_error));
}

}  // namespace

std::string channels_of(const Image& image) {
  const char* depth = image.type() == SampleType::uint8    ? "8-bit"
                      : image.type() == SampleType::uint16 ? "16-bit"
                                                           : "float";
  std::string text = fmt::format("{} {}", depth, image.has_alpha() ? "RGBA" : "RGB");
  for (const auto& pass : image.passes) text += ", " + pass.first;
  return text;
}

Comparison compare(const Image& expected, const Image& actual, const Tolerance& tolerance) {
  Comparison result;
  if (!have_one_layout(expected, actual)) {
    result.same_layout = false;
    result.summary = fmt::format("expected {}, found {}", layout_of(expected), layout_of(actual));
    return result;
  }
  const ImagePair pair(expected, actual);
  std::string first;
  double squares = 0;
  for (int y = 0; y < expected.height(); ++y) {
    for (int x = 0; x < expected.width(); ++x) {
      const PixelError error = pair.error_at(x, y);
      result.worst_error = std::max(result.worst_error, error.worst);
      squares += error.squares;
      if (error.has_nan) ++result.nan_pixels;
      if (!pair.exceeds(error, tolerance.error)) continue;
      if (result.differing_pixels++ == 0) first = fmt::format(", the first at ({}, {})", x, y);
    }
  }
  result.pixels = expected.window().area.pixel_count();
  const auto pixels = static_cast<double>(result.pixels);
  const auto channels = static_cast<double>(expected.channels() + expected.passes.size());
  result.rms_error = std::sqrt(squares / (pixels * channels));
  result.passes =
      result.nan_pixels == 0 && result.rms_error <= tolerance.rms_error &&
      (result.differing_pixels <= tolerance.pixels ||
       static_cast<double>(result.differing_pixels) <= tolerance.share_of_pixels * pixels);
  result.summary = summary_of(result, first, expected.type());
  return result;
}

Image difference_picture(const Image& expected, const Image& actual, double error) {
  constexpr Vec3 least_mark{255, 176, 0};
  constexpr Vec3 worst_mark{224, 0, 0};
  constexpr Vec3 missing_mark{255, 0, 255};
  /// An error of a quarter of the full scale is as red as any.
  constexpr double reddest_error = 0.25;

  const ImagePair pair(expected, actual);
  const Image flat = flatten_over_white(expected);
  const auto color_at = [&](int x, int y) {
    if (!pair.both_have(x, y)) return missing_mark;
    const PixelError own = pair.error_at(x, y);
    if (own.has_nan) return missing_mark;
    if (pair.exceeds(own, error)) {
      return blend(least_mark, worst_mark,
                   to_float(std::sqrt(std::min(own.worst / reddest_error, 1.0))));
    }
    // A quarter of the contrast, toward white, so that the marks stand out.
    return Vec3{191 +
                64 * luminance({flat.sample(x, y, 0), flat.sample(x, y, 1), flat.sample(x, y, 2)})};
  };

  Image picture(std::max(expected.width(), actual.width()),
                std::max(expected.height(), actual.height()), SampleType::uint8, false);
  std::byte* sample = picture.bytes().data();
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x) {
      const Vec3 color = color_at(x, y);
      for (int channel = 0; channel < 3; ++channel) {
        *sample++ = static_cast<std::byte>(std::lround(color[channel]));
      }
    }
  }
  return picture;
}

}  // namespace ramify
