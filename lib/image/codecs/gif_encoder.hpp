// Encodes a looping GIF with giflib, as a quick preview of an animation. Each frame has its own
// palette of up to 255 colours (the last of GIF's 256 indices means "unchanged") and draws only the
// pixels that have changed, so static areas neither flicker nor add to the file's size.
#pragma once

#include <memory>
#include <vector>

#include "image/codecs/color_table.hpp"
#include "image/image.hpp"

struct GifFileType;

namespace ramify {

/// Takes frames one at a time, and builds the file in memory.
class GifEncoder {
 public:
  /// Viewers show no more than 50 frames per second (max_gif_frame_rate in gif_encoder.cpp), so a
  /// faster rate is slowed to that.
  explicit GifEncoder(double frames_per_second);
  GifEncoder(const GifEncoder&) = delete;
  GifEncoder& operator=(const GifEncoder&) = delete;
  ~GifEncoder();

  /// Appends an 8-bit frame, compositing any transparency over white. Throws InputError if its size
  /// differs from the first frame's.
  void add(const Image& image);
  /// Returns the file's bytes. At least one frame must have been added.
  [[nodiscard]] Buffer<std::byte> finish() &&;

 private:
  /// Opens `file_`, and writes the header and the instruction to loop.
  void begin(int width, int height);
  /// Throws MachineError if `result`, returned by a giflib call, reports a failure.
  void check(int result) const;

  double frames_per_second_;
  /// The number of frames added so far.
  int frames_ = 0;
  /// giflib's encoder, which writes to `bytes_`. It is nullptr before the first frame and after
  /// `finish`.
  GifFileType* file_ = nullptr;
  std::vector<std::byte> bytes_;
  /// Each pixel's colour, before quantisation, in the last frame that drew that pixel.
  std::vector<Rgb> drawn_;
};

}  // namespace ramify
