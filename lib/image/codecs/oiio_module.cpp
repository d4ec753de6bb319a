#include "image/codecs/oiio_module.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "core/system/thread.hpp"

namespace ramify {

namespace {

/// True if an error message describes a failed allocation. The dynamic loader and OpenImageIO
/// report one only as text, and a codec may present it as a damaged file.
bool blames_memory(std::string_view message) {
  return std::ranges::any_of(
      std::array{"failed to map segment", "cannot map zero-fill", "llocate memory", "bad_alloc"},
      [message](const char* words) { return message.find(words) != std::string_view::npos; });
}

void* open_module(const std::filesystem::path& file) {
  return dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
}

auto set_threads_in(void* module) {
  return reinterpret_cast<decltype(&ramify_oiio_set_threads)>(
      dlsym(module, "ramify_oiio_set_threads"));
}

}  // namespace

void OiioModule::preload() {
  void* module = open_module(installed_file("oiio.so"));
  if (module == nullptr) return;
  // The first call creates OpenImageIO's thread pool, which starts one thread.
  if (const auto set_threads = set_threads_in(module)) set_threads(1);
}

OiioModule::OiioModule(const std::filesystem::path& module_file) {
  decltype(&ramify_oiio_set_threads) set_threads = nullptr;
  if (void* module = open_module(module_file); module != nullptr) {
    set_threads = set_threads_in(module);
    encode_ = reinterpret_cast<decltype(encode_)>(dlsym(module, "ramify_oiio_encode"));
    decode_ = reinterpret_cast<decltype(decode_)>(dlsym(module, "ramify_oiio_decode"));
  }
  if (set_threads == nullptr || encode_ == nullptr || decode_ == nullptr) {
    const char* error = dlerror();
    const std::string reason = error == nullptr ? "it is of another version" : error;
    if (blames_memory(reason)) {
      throw MachineError(
          fmt::format("ramify: out of memory while loading OpenImageIO ({})", reason));
    }
    throw InputError(fmt::format(
        "EXR, TIFF, WebP and reading any image but a PNG need the OpenImageIO module, which did "
        "not load ({}). Install OpenImageIO and libwebp (libopenimageio-dev, libwebp-dev) and "
        "build again, or use PNG",
        reason));
  }

  static std::once_flag once;
  std::call_once(once, [set_threads] {
    // OpenImageIO and OpenEXR each have a thread pool.
    constexpr int pools = 2;
    set_threads(std::max(count_startable_threads(pools * thread_count()) / pools, 1));
  });
}

Buffer<std::byte> OiioModule::encode(const Image& image, FileType type) const {
  OiioEncoding job{image, type, std::string(extension_of(type))};
  encode_(job);
  if (job.error) {
    if (blames_memory(*job.error)) throw std::bad_alloc();
    throw MachineError(fmt::format("ramify: cannot encode .{}: {}", job.extension, *job.error));
  }
  return Buffer<std::byte>(job.file);
}

Image OiioModule::decode(const std::filesystem::path& file, FileType type) const {
  std::optional<Image> image;
  const auto make_image = [&image](const ImageWindow& window, SampleType samples, bool has_alpha,
                                   const std::vector<std::string>& passes) -> Image& {
    image.emplace(window, samples, has_alpha);
    for (const std::string& name : passes) image->add_pass(name);
    return *image;
  };
  OiioDecoding job{file.string(), std::string(extension_of(type)), make_image};
  decode_(job);
  if (job.error) {
    if (blames_memory(*job.error)) throw std::bad_alloc();
    throw InputError(fmt::format("{}: cannot be read as .{}: {}", job.path, job.extension,
                                 job.error->substr(0, job.error->find('\n'))));
  }
  return std::move(*image);
}

}  // namespace ramify
