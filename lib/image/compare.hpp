// How two images differ: in numbers, and as a picture.
#pragma once

#include <cstdint>
#include <limits>
#include <string>

#include "image/image.hpp"

namespace ramify {

/// How much may differ. Errors are of stored samples, where 1 is the full scale.
struct Tolerance {
  /// A pixel counts as differing only if some channel's error is greater.
  double error = 0;
  /// So many pixels may differ: the greater of this number and this share of them all.
  std::int64_t pixels = 0;
  double share_of_pixels = 0;
  /// The root mean square of all the channels' errors may be no greater.
  double rms_error = std::numeric_limits<double>::infinity();
  /// The files must store the picture in the same way. Otherwise these make no difference: an alpha
  /// channel that is opaque, 16 bits in place of 8, colours where alpha is 0, and whether alpha is
  /// associated.
  bool is_strict = false;
};

struct Comparison {
  /// Whether size, place and channels agree well enough for pixels to be compared.
  bool same_layout = true;
  /// Within the tolerance, and with no NaN in either image.
  bool passes = false;
  std::int64_t pixels = 0;
  std::int64_t differing_pixels = 0;
  /// They count as differing, and are left out of the errors.
  std::int64_t nan_pixels = 0;
  double worst_error = 0;
  double rms_error = 0;
  /// One line for a person.
  std::string summary;
};

Comparison compare(const Image& expected, const Image& actual, const Tolerance& tolerance = {});

/// "8-bit RGBA", and the names of any passes.
std::string channels_of(const Image& image);

/// In 8-bit RGB: a faded copy of `expected`, with each pixel that differs by more than the
/// tolerated error marked, from amber for the least to red for the worst. A NaN, and a pixel that
/// only one image has, is magenta.
Image difference_picture(const Image& expected, const Image& actual,
                         const Tolerance& tolerance = {});

}  // namespace ramify
