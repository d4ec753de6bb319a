// What passes between ramify and its OpenImageIO module. The two are built together, by one
// compiler, so C++ types may cross; but the module links none of ramify's libraries, and may call
// only what their headers define.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "image/files/format.hpp"

namespace ramify {

struct OiioEncoding {
  const Image& image;
  FileType file_type;
  /// By which OpenImageIO chooses its writer.
  std::string extension;
  std::vector<std::byte> file{};
  /// Empty on success.
  std::string error{};
};

struct OiioDecoding {
  std::string path;
  /// By which OpenImageIO chooses its reader.
  std::string extension;
  /// Makes the image for the module to fill.
  std::function<Image&(const ImageWindow&, SampleType, bool has_alpha,
                       const std::vector<std::string>& passes)>
      make_image;
  /// Empty on success.
  std::string error{};
};

/// Lets OpenImageIO and OpenEXR each start up to `count` threads. At 1 they start none.
extern "C" [[gnu::visibility("default")]] void ramify_oiio_set_threads(int count);
extern "C" [[gnu::visibility("default")]] void ramify_oiio_encode(OiioEncoding& job);
extern "C" [[gnu::visibility("default")]] void ramify_oiio_decode(OiioDecoding& job);

}  // namespace ramify
