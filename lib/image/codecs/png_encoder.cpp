#include "image/codecs/png_encoder.hpp"

#include <isa-l/igzip_lib.h>

#include <array>
#include <bit>
#include <stdexcept>
#include <utility>

#include "core/system/parallel.hpp"
#include "image/codecs/png_chunks.hpp"

namespace ramify {
namespace {

/// A strip is deflated in pieces of about this many bytes. They are long enough that starting each
/// one with an empty dictionary adds little to the file's size.
constexpr std::size_t piece_size = std::size_t{256} << 10U;
/// Deflate with a 32 KiB window, at a fast setting.
constexpr std::string_view zlib_header = "\x78\x01";

/// Applies PNG's Up filter or, if the row above is not available, its Sub filter (the difference
/// from the pixel to the left). Trying all five filters on each row would cost more than the
/// compression does.
void filter_row(const std::uint8_t* row, bool has_above, std::size_t size, std::size_t pixel_size,
                std::uint8_t* filtered) {
  constexpr std::uint8_t from_left = 1;
  constexpr std::uint8_t from_above = 2;
  *filtered++ = has_above ? from_above : from_left;
  const std::size_t first = has_above ? 0 : pixel_size;
  const std::uint8_t* before = has_above ? row - size : row;
  std::copy_n(row, first, filtered);
  std::transform(row + first, row + size, before, filtered + first, std::minus<std::uint8_t>());
}

/// PNG's filters treat each byte of a 16-bit sample separately, so this may run after filtering.
void make_big_endian(std::span<std::uint8_t> samples) {
  if (std::endian::native == std::endian::big) return;
  for (std::size_t i = 0; i < samples.size(); i += 2) std::swap(samples[i], samples[i + 1]);
}

/// Returns the Adler-32 checksum of two concatenated blocks, given the checksum of each. Adler-32
/// is a pair: one plus the sum of the bytes, and the total of that running sum after each byte. The
/// first block raises each of the second block's running sums by the sum of its own bytes.
std::uint32_t joined_checksum(std::uint32_t first, std::uint32_t second,
                              std::uint64_t second_size) {
  constexpr std::uint64_t modulus = 65521;
  const std::uint64_t byte_sum = (first & 0xffffU) + modulus - 1;
  const std::uint64_t running_sums = (first >> 16U) + (second >> 16U) + byte_sum * second_size;
  return static_cast<std::uint32_t>((running_sums % modulus) << 16U |
                                    (byte_sum + (second & 0xffffU)) % modulus);
}

std::span<const std::byte> bytes_of(std::string_view text) {
  return std::as_bytes(std::span(text));
}

}  // namespace

class PngEncoder::Compressor {
 public:
  explicit Compressor(std::size_t max_bytes)
      // Incompressible data grows by a little, since each block has a header.
      : uncompressed(max_bytes), deflated_(max_bytes + max_bytes / 8 + 1024) {}

  /// Compresses the first `size` bytes of `uncompressed`. The result is valid until the next call.
  std::string_view deflate(std::size_t size, bool is_last) {
    // Without a dictionary, ISA-L's first entry in its hash table depends on the address of the
    // stream, and so, rarely, does its output. The first byte is therefore written as a stored
    // block of its own, and serves as the dictionary.
    const std::array<std::uint8_t, 6> stored_block{0, 1, 0, 0xfe, 0xff, uncompressed[0]};
    std::ranges::copy(stored_block, deflated_.data());
    stream_ = {};
    isal_deflate_init(&stream_);
    stream_.level = 2;
    stream_.level_buf = scratch_.data();
    stream_.level_buf_size = ISAL_DEF_LVL2_DEFAULT;
    stream_.next_in = uncompressed.data() + 1;
    stream_.avail_in = static_cast<std::uint32_t>(size - 1);
    stream_.next_out = deflated_.data() + stored_block.size();
    stream_.avail_out = static_cast<std::uint32_t>(deflated_.size() - stored_block.size());
    stream_.end_of_stream = is_last ? 1 : 0;
    stream_.flush = is_last ? NO_FLUSH : SYNC_FLUSH;
    if (isal_deflate_set_dict(&stream_, uncompressed.data(), 1) != COMP_OK ||
        isal_deflate(&stream_) != COMP_OK || stream_.avail_out == 0) {
      throw std::logic_error("ISA-L refused a piece");
    }
    return {reinterpret_cast<const char*>(deflated_.data()), deflated_.size() - stream_.avail_out};
  }

  Buffer<std::uint8_t> uncompressed;

 private:
  isal_zstream stream_{};
  Buffer<std::uint8_t> scratch_{ISAL_DEF_LVL2_DEFAULT};
  Buffer<std::uint8_t> deflated_;
};

PngEncoder::PngEncoder(const ImageWindow& window, SampleType type, bool has_alpha, const Tags& tags,
                       ByteCallback on_bytes)
    : height_(window.area.height()),
      sample_size_(type == SampleType::uint16 ? 2 : 1),
      pixel_size_(sample_size_ * (has_alpha ? 4 : 3)),
      row_size_(pixel_size_ * window.area.width()),
      on_bytes_(std::move(on_bytes)),
      compressors_(thread_count()) {
  on_bytes_(bytes_of(png_start(window, type, has_alpha, tags) + png_chunk("IDAT", zlib_header)));
}

PngEncoder::~PngEncoder() = default;

void PngEncoder::add(int top, std::span<const std::byte> rows) {
  const std::size_t count = rows.size() / row_size_;
  const std::size_t rows_per_piece = piece_size / row_size_ + 1;
  std::unique_ptr<Compressor>& compressor = compressors_[thread_index()];
  if (!compressor) compressor = std::make_unique<Compressor>(rows_per_piece * (row_size_ + 1));

  Strip strip{.bottom = top + static_cast<int>(count)};
  for (std::size_t row = 0; row < count;) {
    std::size_t size = 0;
    for (; row < count && size < compressor->uncompressed.size(); ++row, size += row_size_ + 1) {
      filter_row(reinterpret_cast<const std::uint8_t*>(&rows[row * row_size_]), row > 0, row_size_,
                 pixel_size_, &compressor->uncompressed[size]);
      if (sample_size_ == 2) make_big_endian({&compressor->uncompressed[size + 1], row_size_});
    }
    strip.checksum = isal_adler32(strip.checksum, compressor->uncompressed.data(), size);
    strip.uncompressed_size += size;
    strip.chunks +=
        png_chunk("IDAT", compressor->deflate(size, row == count && strip.bottom == height_));
  }

  const std::scoped_lock lock(mutex_);
  waiting_.emplace(top, std::move(strip));
  while (const auto next = waiting_.extract(rows_sent_)) send(next.mapped());
}

void PngEncoder::send(const Strip& strip) {
  on_bytes_(bytes_of(strip.chunks));
  checksum_ = joined_checksum(checksum_, strip.checksum, strip.uncompressed_size);
  rows_sent_ = strip.bottom;
  if (rows_sent_ < height_) return;
  on_bytes_(bytes_of(png_chunk("IDAT", big_endian({checksum_})) + png_chunk("IEND", "")));
}

Buffer<std::byte> encode_png(const Image& image) {
  constexpr int strip_height = 128;
  LargeVector<std::byte> file;
  file.reserve(image.bytes().size());
  PngEncoder encoder(image.window(), image.type(), image.has_alpha(), image.tags,
                     [&file](std::span<const std::byte> bytes) {
                       file.insert(file.end(), bytes.begin(), bytes.end());
                     });
  const std::size_t row_size = image.width() * image.pixel_bytes();
  parallel_for((image.height() + strip_height - 1) / strip_height, [&](int strip) {
    const int top = strip * strip_height;
    const int rows = std::min(strip_height, image.height() - top);
    encoder.add(top, image.bytes().subspan(top * row_size, rows * row_size));
  });
  return Buffer<std::byte>(file);
}

}  // namespace ramify
