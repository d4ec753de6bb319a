// Writes EXR, TIFF and WebP, and reads every format except PNG, through a plug-in module (built
// from image/oiio) that is loaded only when needed. OpenImageIO depends on hundreds of libraries,
// which take longer to load than most pictures take to render.
#pragma once

#include <cstddef>
#include <filesystem>

#include "core/system/installation.hpp"
#include "image/files/format.hpp"
#include "image/image.hpp"
#include "image/oiio/interface.hpp"

namespace ramify {

/// A handle to the module's entry points. It is cheap to construct once the module is loaded.
class OiioModule {
 public:
  /// Loads the module, which then stays loaded for the life of the process. Throws InputError,
  /// saying what to install, if it is missing, and MachineError if there is no memory for it.
  explicit OiioModule(const std::filesystem::path& module_file = installed_file("oiio.so"));

  /// Loads the module if possible, and leaves any failure for the constructor to report. Some
  /// builds of OpenImageIO start a few threads as they load, so call this before with_threads
  /// (core/system/parallel.hpp) starts ramify's own. If the system limits the number of threads,
  /// with_threads may leave none for OpenImageIO.
  static void preload();

  /// Returns the bytes of an EXR, TIFF or WebP file. Throws MachineError if encoding fails.
  [[nodiscard]] Buffer<std::byte> encode(const Image& image, FileType type) const;
  /// Reads an image. Throws InputError unless the file is a valid one of this type.
  [[nodiscard]] Image decode(const std::filesystem::path& file, FileType type) const;

 private:
  decltype(&ramify_oiio_encode) encode_ = nullptr;
  decltype(&ramify_oiio_decode) decode_ = nullptr;
};

}  // namespace ramify
