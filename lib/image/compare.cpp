#include "image/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/vec4.hpp>
#include <vector>

#include "core/color.hpp"
#include "image/flatten.hpp"

namespace ramify {
namespace {

/// Integer samples are compared as rounded fractions. This margin ensures that a tolerance of 2/255
/// allows a difference of two steps.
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

using PixelSamples = glm::vec4;

bool is_float(const Image& image) { return image.type() == SampleType::float32; }

PixelSamples pixel_of(const Image& image, int x, int y) {
  return {image.sample(x, y, 0), image.sample(x, y, 1), image.sample(x, y, 2),
          image.sample(x, y, 3)};
}

/// Premultiplies a pixel that has straight alpha. Programs round the product differently, so a
/// channel that is less than one step from `stored` takes that value.
PixelSamples associated_like(PixelSamples straight, const PixelSamples& stored, float step) {
  if (straight.a == 1) return straight;
  for (int channel = 0; channel < 3; ++channel) {
    const float product = straight[channel] * straight.a;
    straight[channel] = std::abs(product - stored[channel]) < step ? stored[channel] : product;
  }
  return straight;
}

/// Two images, and the passes that both have.
class ImagePair {
 public:
  ImagePair(const Image& expected, const Image& actual, bool is_strict)
      : expected_(expected),
        actual_(actual),
        compares_stored_samples_(is_strict || is_float(expected) || is_float(actual)) {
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
    PixelSamples expected = pixel_of(expected_, x, y);
    PixelSamples actual = pixel_of(actual_, x, y);
    if (!compares_stored_samples_) to_common_format(expected, actual);

    PixelError error;
    for (int channel = 0; channel < 4; ++channel) error.add(expected[channel], actual[channel]);
    for (const auto& [expected_pass, actual_pass] : passes_) {
      error.add(expected_pass[expected_.index_of(x, y)], actual_pass[actual_.index_of(x, y)]);
    }
    return error;
  }

  [[nodiscard]] bool exceeds(const PixelError& error, double allowed) const {
    const bool rounds = expected_.type() != SampleType::float32;
    return error.has_nan || error.worst > allowed + (rounds ? rounding_allowance : 0);
  }

  /// The sample type that errors are counted in.
  [[nodiscard]] SampleType coarser_type() const {
    return std::min(expected_.type(), actual_.type());
  }

 private:
  /// Converts two integer pixels to a common bit depth and alpha convention.
  void to_common_format(PixelSamples& expected, PixelSamples& actual) const {
    const float steps = coarser_type() == SampleType::uint8 ? 255 : 65535;
    if (expected_.type() != actual_.type()) {
      expected = glm::round(expected * steps) / steps;
      actual = glm::round(actual * steps) / steps;
    }
    if (expected.a == 0 && actual.a == 0) {
      actual = expected;
    } else if (expected_.has_associated_alpha && !actual_.has_associated_alpha) {
      actual = associated_like(actual, expected, 1 / steps);
    } else if (actual_.has_associated_alpha && !expected_.has_associated_alpha) {
      expected = associated_like(expected, actual, 1 / steps);
    }
  }

  const Image& expected_;
  const Image& actual_;
  bool compares_stored_samples_;
  std::vector<std::array<const float*, 2>> passes_;
};

std::string layout_of(const Image& image) {
  const ImageWindow& window = image.window();
  const std::string position = fmt::format(" at {},{} of {}x{}", window.area.left, window.area.top,
                                           window.whole_width, window.whole_height);
  return fmt::format("{}x{}{} {}", image.width(), image.height(), window.is_whole() ? "" : position,
                     channels_of(image));
}

/// True if the images can be compared pixel by pixel. A region may be compared with a whole image
/// of the same size, since a crop made by another tool records no position.
bool have_same_layout(const Image& a, const Image& b, bool is_strict) {
  // Float images are linear and integer images are sRGB, so one is never compared with the other.
  const bool have_like_channels =
      is_strict
          ? channels_of(a) == channels_of(b)
          : is_float(a) == is_float(b) &&
                std::ranges::equal(a.passes, b.passes, [](const auto& own, const auto& other) {
                  return own.first == other.first;
                });
  return a.width() == b.width() && a.height() == b.height() && have_like_channels &&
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
  if (image.has_associated_alpha && !is_float(image)) text += " with associated alpha";
  for (const auto& pass : image.passes) text += ", " + pass.first;
  return text;
}

Comparison compare(const Image& expected, const Image& actual, const Tolerance& tolerance) {
  Comparison result;
  if (!have_same_layout(expected, actual, tolerance.is_strict)) {
    result.same_layout = false;
    result.summary = fmt::format("expected {}, found {}", layout_of(expected), layout_of(actual));
    return result;
  }
  const ImagePair pair(expected, actual, tolerance.is_strict);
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
  const auto channels = static_cast<double>(std::max(expected.channels(), actual.channels()) +
                                            expected.passes.size());
  result.rms_error = std::sqrt(squares / (pixels * channels));
  result.passes =
      result.nan_pixels == 0 && result.rms_error <= tolerance.rms_error &&
      (result.differing_pixels <= tolerance.pixels ||
       static_cast<double>(result.differing_pixels) <= tolerance.fraction_of_pixels * pixels);
  result.summary = summary_of(result, first, pair.coarser_type());
  return result;
}

Image difference_picture(const Image& expected, const Image& actual, const Tolerance& tolerance) {
  constexpr Vec3 min_mark{255, 176, 0};
  constexpr Vec3 worst_mark{224, 0, 0};
  constexpr Vec3 missing_mark{255, 0, 255};
  // Errors of this size and above get the deepest red.
  constexpr double reddest_error = 0.25;

  const ImagePair pair(expected, actual, tolerance.is_strict);
  const Image flat = flatten_over_white(expected);
  const auto color_at = [&](int x, int y) {
    if (!pair.both_have(x, y)) return missing_mark;
    const PixelError own = pair.error_at(x, y);
    if (own.has_nan) return missing_mark;
    if (pair.exceeds(own, tolerance.error)) {
      return blend(min_mark, worst_mark,
                   to_float(std::sqrt(std::min(own.worst / reddest_error, 1.0))));
    }
    // A quarter of the contrast, toward white, so that the marks stand out.
    constexpr float faded_black = 191;
    constexpr float faded_range = 64;
    return Vec3{faded_black + faded_range * luminance({flat.sample(x, y, 0), flat.sample(x, y, 1),
                                                       flat.sample(x, y, 2)})};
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
