#include "image/oiio_module.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include "core/error.hpp"
#include "image/png_chunks.hpp"

namespace ramify {

OiioModule::OiioModule(const std::filesystem::path& module_file) {
  if (void* module = dlopen(module_file.c_str(), RTLD_LAZY | RTLD_LOCAL); module != nullptr) {
    encode_ = reinterpret_cast<decltype(encode_)>(dlsym(module, "ramify_oiio_encode"));
    decode_ = reinterpret_cast<decltype(decode_)>(dlsym(module, "ramify_oiio_decode"));
  }
  if (encode_ == nullptr || decode_ == nullptr) {
    const char* reason = dlerror();
    throw InputError(fmt::format(
        "EXR, TIFF, WebP, 16-bit PNG and reading any image but a PNG need the OpenImageIO module, "
        "which did not load ({}). Install OpenImageIO (libopenimageio-dev) and build again, or "
        "use an 8-bit PNG",
        reason == nullptr ? "it is of another version" : reason));
  }
}

Buffer<std::byte> OiioModule::encode(const Image& image, FileType type) const {
  OiioEncoding job{image, type, std::string(extension_of(type))};
  encode_(job);
  if (!job.error.empty()) {
    throw MachineError(fmt::format("OpenImageIO cannot encode .{}: {}", job.extension, job.error));
  }
  return type == FileType::png ? with_png_notes(job.file, image) : Buffer<std::byte>(job.file);
}

Image OiioModule::decode(const std::filesystem::path& file, FileType type) const {
  std::optional<Image> image;
  const auto make_image = [&image](const Window& window, SampleType samples, bool has_alpha,
                                   const std::vector<std::string>& passes) -> Image& {
    image.emplace(window, samples, has_alpha);
    for (const std::string& name : passes) image->add_pass(name);
    return *image;
  };
  OiioDecoding job{file.string(), std::string(extension_of(type)), make_image};
  decode_(job);
  if (!job.error.empty()) {
    throw InputError(fmt::format("{}: cannot be read as .{}: {}", job.path, job.extension,
                                 job.error.substr(0, job.error.find('\n'))));
  }
  return std::move(*image);
}

}  // namespace ramify
