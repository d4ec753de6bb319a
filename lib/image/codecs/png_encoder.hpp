// A PNG, made strip by strip on any number of threads, so that it can be compressed while
// the rest is still being drawn and never has to be in memory whole.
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

class PngEncoder {
 public:
  /// Is given the file's bytes in order, by one thread at a time.
  using Sink = std::function<void(std::span<const std::byte>)>;

  /// For the threads of the enclosing with_threads.
  PngEncoder(const ImageWindow& window, SampleType type, bool has_alpha, const Tags& tags,
             Sink sink);
  PngEncoder(const PngEncoder&) = delete;
  PngEncoder& operator=(const PngEncoder&) = delete;
  ~PngEncoder();

  /// Whole rows, from row `top` of the window on. Strips may come at once and in any order, and the
  /// last ends the file. Its bytes depend on where strips are cut, and on nothing else.
  void add(int top, std::span<const std::byte> rows);

 private:
  class Compressor;

  /// Rows as IDAT chunks. Each is deflated alone and ends on a byte boundary, so that chunks laid
  /// end to end are one valid stream.
  struct Strip {
    int bottom = 0;
    std::string chunks{};
    /// Of the filtered rows.
    std::uint32_t checksum = 1;
    std::uint64_t plain_size = 0;
  };

  void send(const Strip& strip);

  int height_;
  std::size_t sample_size_;
  std::size_t pixel_size_;
  std::size_t row_size_;
  Sink sink_;
  /// One for each thread.
  std::vector<std::unique_ptr<Compressor>> compressors_;
  std::mutex mutex_;
  /// By their tops: those that have come before their turn.
  std::map<int, Strip> waiting_;
  int rows_sent_ = 0;
  std::uint32_t checksum_ = 1;
};

/// All of an image with 8-bit or 16-bit samples.
Buffer<std::byte> encode_png(const Image& image);

}  // namespace ramify
