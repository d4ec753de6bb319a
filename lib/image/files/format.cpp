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

/// The names and limits of one file type.
struct FileKind {
  FileType type;
  std::string_view name;
  std::string_view extension;
  std::string_view other_extension{};
  /// The sample types to render for 8-bit and 16-bit files, or nullopt for an unsupported depth.
  std::optional<SampleType> type_for_8_bits = SampleType::uint8;
  std::optional<SampleType> type_for_16_bits{};
  int longest_side = std::numeric_limits<int>::max();
};

constexpr std::array<FileKind, 8> file_kinds{{
    {.type = FileType::png,
     .name = "PNG",
     .extension = "png",
     .type_for_16_bits = SampleType::uint16},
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
     .type_for_8_bits = std::nullopt,
     .type_for_16_bits = SampleType::float32},
    {.type = FileType::tiff,
     .name = "TIFF",
     .extension = "tif",
     .other_extension = "tiff",
     .type_for_16_bits = SampleType::uint16},
    {.type = FileType::webp, .name = "WebP", .extension = "webp", .longest_side = 16383},
    {.type = FileType::gif, .name = "GIF", .extension = "gif", .longest_side = 65535},
}};

/// stb counts bytes in an int. This limit leaves room for four bytes per pixel.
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
  const int depth = bits.value_or(kind.type_for_8_bits ? 8 : 16);
  if (depth == 8 && kind.type_for_8_bits) return {kind.type, *kind.type_for_8_bits};
  if (depth == 16 && kind.type_for_16_bits) return {kind.type, *kind.type_for_16_bits};
  const std::string_view deep_choices = kind.type_for_8_bits ? "8 or 16" : "16";
  throw InputError(fmt::format("{}: {} is written with {} bits a channel, not {}", file.string(),
                               kind.name, kind.type_for_16_bits ? deep_choices : "8", depth));
}

std::string_view extension_of(FileType type) { return kind_of(type).extension; }

bool is_valid(ImageFormat format) {
  const FileKind& kind = kind_of(format.file_type);
  return format.sample_type == kind.type_for_8_bits || format.sample_type == kind.type_for_16_bits;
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
