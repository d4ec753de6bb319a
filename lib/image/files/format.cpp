#include "image/files/format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <limits>
#include <string>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "image/files/output_file.hpp"

namespace ramify {
namespace {

struct FileKind {
  FileType type;
  std::string_view name;
  std::string_view extension;
  std::string_view other_extension{};
  /// What is rendered for a file of 8 and of 16 bits, if there is such a file.
  std::optional<SampleType> shallow = SampleType::uint8;
  std::optional<SampleType> deep{};
  int longest_side = std::numeric_limits<int>::max();
};

constexpr std::array<FileKind, 8> file_kinds{{
    {.type = FileType::png, .name = "PNG", .extension = "png", .deep = SampleType::uint16},
    {.type = FileType::jpeg,
     .name = "JPEG",
     .extension = "jpg",
     .other_extension = "jpeg",
     .longest_side = 65535},
    {.type = FileType::tga, .name = "TGA", .extension = "tga", .longest_side = 65535},
    {.type = FileType::bmp, .name = "BMP", .extension = "bmp"},
    {.type = FileType::exr,
     .name = "EXR",
     .extension = "exr",
     .shallow = std::nullopt,
     .deep = SampleType::float32},
    {.type = FileType::tiff,
     .name = "TIFF",
     .extension = "tif",
     .other_extension = "tiff",
     .deep = SampleType::uint16},
    {.type = FileType::webp, .name = "WebP", .extension = "webp", .longest_side = 16383},
    {.type = FileType::gif, .name = "GIF", .extension = "gif", .longest_side = 65535},
}};

/// stb counts bytes in an int. This leaves room for four a pixel.
constexpr std::int64_t max_stb_pixels = 400'000'000;

const FileKind& kind_of(FileType type) {
  return *std::ranges::find(file_kinds, type, &FileKind::type);
}

const FileKind& kind_named_by(const std::filesystem::path& file) {
  if (const std::optional<FileType> type = file_type_named_by(file)) return kind_of(*type);
  std::string known;
  for (const FileKind& kind : file_kinds) {
    known += fmt::format("{}.{}", known.empty() ? "" : ", ", kind.extension);
  }
  throw InputError(
      fmt::format("{}: unknown image format; end the name with one of {}", file.string(), known));
}

}  // namespace

std::optional<FileType> file_type_named_by(const std::filesystem::path& file) {
  if (is_standard_output(file)) return FileType::png;
  const std::string extension = lower_case(file.extension().string().erase(0, 1));
  for (const FileKind& kind : file_kinds) {
    if (!extension.empty() && (extension == kind.extension || extension == kind.other_extension)) {
      return kind.type;
    }
  }
  return std::nullopt;
}

ImageFormat image_format(const std::filesystem::path& file, std::optional<int> bits) {
  const FileKind& kind = kind_named_by(file);
  const int depth = bits.value_or(kind.shallow ? 8 : 16);
  if (depth == 8 && kind.shallow) return {kind.type, *kind.shallow};
  if (depth == 16 && kind.deep) return {kind.type, *kind.deep};
  const std::string_view deep_choices = kind.shallow ? "8 or 16" : "16";
  throw InputError(fmt::format("{}: {} is written with {} bits a channel, not {}", file.string(),
                               kind.name, kind.deep ? deep_choices : "8", depth));
}

std::string_view extension_of(FileType type) { return kind_of(type).extension; }

bool is_valid(ImageFormat format) {
  const FileKind& kind = kind_of(format.file_type);
  return format.sample_type == kind.shallow || format.sample_type == kind.deep;
}

bool needs_oiio(ImageFormat format) {
  return format.file_type == FileType::exr || format.file_type == FileType::tiff ||
         format.file_type == FileType::webp;
}

void check_image_size(ImageFormat format, int width, int height) {
  const FileKind& kind = kind_of(format.file_type);
  if (std::max(width, height) > kind.longest_side) {
    throw InputError(fmt::format("{}x{} is too large for {}, which holds {} pixels a side", width,
                                 height, kind.name, kind.longest_side));
  }
  if (!needs_oiio(format) && format.file_type != FileType::png &&
      std::int64_t{width} * height > max_stb_pixels) {
    throw InputError(
        fmt::format("{}x{} is past the limit of {} million pixels for {}; use PNG or TIFF", width,
                    height, max_stb_pixels / 1'000'000, kind.name));
  }
}

}  // namespace ramify
