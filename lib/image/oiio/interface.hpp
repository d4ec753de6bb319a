// The interface between ramify and its OpenImageIO module, a shared library that OiioModule loads
// at run time. The two are built together by one compiler, so C++ types may cross the boundary. The
// module links none of ramify's libraries, so it may call only functions defined in their headers.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "image/files/format.hpp"

namespace ramify {

/// The arguments and results of encoding one image.
struct OiioEncoding {
  const Image& image;
  FileType file_type;
  /// The file extension without its dot, by which OpenImageIO chooses its writer.
  std::string extension;
  /// Output: the encoded file.
  std::vector<std::byte> file{};
  /// Output: a message if encoding failed.
  std::optional<std::string> error{};
};

/// The arguments and results of reading one file.
struct OiioDecoding {
  std::string path;
  /// The file extension without its dot, by which OpenImageIO chooses its reader.
  std::string extension;
  /// Allocates the image for the module to fill, with the named render passes (extra channels, such
  /// as depth). The caller owns the image. This is a callback because Image's constructor is not
  /// linked into the module.
  std::function<Image&(const ImageWindow&, SampleType, bool has_alpha,
                       const std::vector<std::string>& passes)>
      make_image;
  /// Output: a message if decoding failed.
  std::optional<std::string> error{};
};

/// Lets OpenImageIO and OpenEXR each start up to `count` threads. At 1 they start none.
extern "C" [[gnu::visibility("default")]] void ramify_oiio_set_threads(int count);
/// The module's encoder and decoder. Each reports a failure through `job.error`.
extern "C" [[gnu::visibility("default")]] void ramify_oiio_encode(OiioEncoding& job);
extern "C" [[gnu::visibility("default")]] void ramify_oiio_decode(OiioDecoding& job);

}  // namespace ramify
