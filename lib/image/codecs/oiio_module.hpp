// Writing EXR, TIFF and WebP, and reading all but PNG, through a module that is loaded
// only when it is needed: OpenImageIO brings hundreds of libraries with it, which take longer to
// load than most pictures take to render.
#pragma once

#include <cstddef>
#include <filesystem>

#include "core/system/installation.hpp"
#include "image/files/format.hpp"
#include "image/image.hpp"
#include "image/oiio/interface.hpp"

namespace ramify {

class OiioModule {
 public:
  /// Loads the module, which then stays for the life of the process. Throws InputError, saying
  /// what to install, if it is missing, and MachineError if there is no memory for it.
  explicit OiioModule(const std::filesystem::path& module_file = private_file("oiio.so"));

  /// Loads the module if it can, and leaves any failure for the constructor to report. Some builds
  /// of OpenImageIO need a few threads as they load. Call this before with_threads, which under a
  /// limit on processes takes every thread that is left.
  static void preload();

  [[nodiscard]] Buffer<std::byte> encode(const Image& image, FileType type) const;
  /// Throws InputError unless it is a sound file of this type.
  [[nodiscard]] Image decode(const std::filesystem::path& file, FileType type) const;

 private:
  decltype(&ramify_oiio_encode) encode_ = nullptr;
  decltype(&ramify_oiio_decode) decode_ = nullptr;
};

}  // namespace ramify
