// A streaming, multithreaded PNG encoder. It takes the image as horizontal strips, so finished rows
// can be compressed while the rest are being rendered, and the whole image need never be in memory.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "image/image.hpp"

namespace ramify {

/// Encodes one file, and passes its bytes to a callback as they become ready.
class PngEncoder {
 public:
  /// Receives the file's bytes in order. It is called by one thread at a time.
  using ByteCallback = std::function<void(std::span<const std::byte>)>;

  /// Sends the file's header to `on_bytes` at once. `window` is the part of the picture that the
  /// file holds, and `tags` are its text metadata. `type` must be uint8 or uint16. Construct the
  /// encoder inside the with_threads call (core/system/parallel.hpp) whose threads will add the
  /// strips.
  PngEncoder(const ImageWindow& window, SampleType type, bool has_alpha, const Tags& tags,
             ByteCallback on_bytes);
  PngEncoder(const PngEncoder&) = delete;
  PngEncoder& operator=(const PngEncoder&) = delete;
  ~PngEncoder();

  /// Compresses a strip of whole rows, laid out as in Image::bytes, that starts at row `top` of the
  /// window. Threads may add strips concurrently and in any order; the file ends once every row has
  /// arrived. Its bytes depend on where the strips are cut, but not on their order or threads.
  void add(int top, std::span<const std::byte> rows);

 private:
  /// One thread's deflate state and buffers.
  class Compressor;

  /// A compressed strip. Each of its IDAT chunks is deflated independently and ends on a byte
  /// boundary, so that concatenated chunks form one valid deflate stream.
  struct Strip {
    /// The row just below the strip.
    int bottom = 0;
    std::string chunks{};
    /// The Adler-32 checksum and the size in bytes of the filtered rows, before compression.
    /// Adler-32 starts from 1.
    std::uint32_t checksum = 1;
    std::uint64_t uncompressed_size = 0;
  };

  /// Passes the next strip in order to `on_bytes_`, and ends the file after the last strip.
  void send(const Strip& strip);

  int height_;
  /// The sizes in bytes of one channel's value, one pixel and one row.
  std::size_t sample_size_;
  std::size_t pixel_size_;
  std::size_t row_size_;
  ByteCallback on_bytes_;
  /// Indexed by thread_index(), and created on first use.
  std::vector<std::unique_ptr<Compressor>> compressors_;
  /// Guards `on_bytes_` and the members below.
  std::mutex mutex_;
  /// Strips that are waiting for the rows above them, keyed by their top row.
  std::map<int, Strip> waiting_;
  int rows_sent_ = 0;
  /// The Adler-32 checksum of all strips sent so far.
  std::uint32_t checksum_ = 1;
};

/// Returns a PNG file of a whole image, which must have 8-bit or 16-bit samples.
Buffer<std::byte> encode_png(const Image& image);

}  // namespace ramify
