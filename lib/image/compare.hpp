// Compares two images, for `ramify diff` and the golden-image tests. The result is a set of
// statistics, or a picture that marks the differences.
#pragma once

#include <cstdint>
#include <limits>
#include <string>

#include "image/image.hpp"

namespace ramify {

/// How much two images may differ and still pass. An error is the absolute difference between
/// stored values, where 1 is full scale, so one 8-bit step is 1/255.
struct Tolerance {
  /// A pixel counts as differing only if the error in some channel is greater than this.
  double error = 0;
  /// The number of pixels that may differ.
  std::int64_t pixels = 0;
  /// The fraction of all pixels, from 0 to 1, that may differ. Meeting either limit is enough.
  double fraction_of_pixels = 0;
  /// The maximum root-mean-square error over all channels of all pixels.
  double rms_error = std::numeric_limits<double>::infinity();
  /// If true, the images must also be stored in the same way. Otherwise these are ignored: an
  /// opaque alpha channel, 16 bits instead of 8, colours where alpha is 0, and whether alpha is
  /// associated (premultiplied).
  bool is_strict = false;
};

/// The result of `compare`. Errors are in the same units as in Tolerance.
struct Comparison {
  /// True if pixels can be compared: the images have the same size and passes, both hold floats or
  /// both integers, and they are not different regions of a picture. A strict comparison needs the
  /// same channels and bit depth too. If false, the counts and errors below are all 0.
  bool same_layout = true;
  /// True if the images are within the tolerance and neither contains a NaN.
  bool passes = false;
  /// The number of pixels compared.
  std::int64_t pixels = 0;
  std::int64_t differing_pixels = 0;
  /// Pixels with a NaN in either image. They count as differing, but a NaN adds nothing to the
  /// errors below.
  std::int64_t nan_pixels = 0;
  /// The largest error in any channel of any pixel.
  double worst_error = 0;
  double rms_error = 0;
  /// A one-line description for the user.
  std::string summary;
};

/// Compares the colour, alpha and render passes (extra channels, such as depth) of every pixel.
Comparison compare(const Image& expected, const Image& actual, const Tolerance& tolerance = {});

/// Returns a description such as "8-bit RGBA", followed by the names of any render passes.
std::string channels_of(const Image& image);

/// Returns an 8-bit RGB image: a faded copy of `expected` in which each differing pixel is marked,
/// from amber for a small error to red for a large one. Magenta marks a NaN, or a pixel that only
/// one of the images has.
Image difference_picture(const Image& expected, const Image& actual,
                         const Tolerance& tolerance = {});

}  // namespace ramify
