// A GIF that loops, for a quick look at a shot. Each frame has 255 colours of its own, and draws
// only the pixels that have changed; so what is still neither flickers nor takes room.
#pragma once

#include <memory>
#include <vector>

#include "image/codecs/color_table.hpp"
#include "image/image.hpp"

struct GifFileType;

namespace ramify {

class GifEncoder {
 public:
  /// Viewers show no more than 50 frames a second, so a faster shot is slowed to that.
  explicit GifEncoder(double frames_per_second);
  GifEncoder(const GifEncoder&) = delete;
  GifEncoder& operator=(const GifEncoder&) = delete;
  ~GifEncoder();

  /// What is transparent goes over white. Throws InputError unless it is the size of the first.
  void add(const Image& image);
  /// The file's bytes, after at least one frame.
  [[nodiscard]] Buffer<std::byte> finish() &&;

 private:
  void begin(int width, int height);
  void check(int result) const;

  double frames_per_second_;
  int frames_ = 0;
  GifFileType* file_ = nullptr;
  std::vector<std::byte> bytes_;
  /// Each pixel's true colour in the frame that last drew it.
  std::vector<Rgb> drawn_;
};

}  // namespace ramify
