// A Film receives the developed bands (rectangles of pixels) from the render threads. WholeFilm
// assembles them into one image. StripFilm hands on each finished row of bands and reuses its
// memory, so that a large image can be encoded without ever being held whole.
#pragma once

#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "film/exr_passes.hpp"
#include "raster/resolve.hpp"
#include "shading/pass_pixel.hpp"

namespace ramify {

/// The destination of a render's pixels.
class Film {
 public:
  Film() = default;
  Film(const Film&) = delete;
  Film& operator=(const Film&) = delete;
  virtual ~Film() = default;

  /// Stores the part of a band that is inside the image. Threads may store different bands at once.
  ///
  /// `has_additive_light` is true if the scene has particles that add colour without covering
  /// anything. An integer image has straight alpha and would lose that colour where alpha is 0, so
  /// its alpha is raised to the minimum that can hold the colour.
  virtual void store(const BandPixels& pixels, bool has_additive_light) = 0;
  /// Stores a band's compositing passes (extra channels, such as depth; see exr_passes.hpp), which
  /// are indexed like `pixels`. By default they are dropped.
  virtual void store_passes(const BandPixels& /*pixels*/, const PassPixels& /*pass_pixels*/) {}
  /// Returns a hash of the pixels. Call this after the last band. A StripFilm's digest is valid
  /// only if its format has `wants_digest`.
  [[nodiscard]] virtual std::string digest() const = 0;
};

/// A film that holds the whole image, with any compositing passes.
class WholeFilm final : public Film {
 public:
  /// Takes over `blank` as the image to fill, and adds the channels of `passes` to it.
  WholeFilm(Image blank, const Passes& passes, const Scene& scene);

  void store(const BandPixels& pixels, bool has_additive_light) override;
  void store_passes(const BandPixels& pixels, const PassPixels& pass_pixels) override;
  [[nodiscard]] std::string digest() const override { return pixel_digest(image); }

  /// The result, which is complete once every band is stored.
  Image image;

 private:
  PassWriter pass_writer_;
};

/// Receives each finished strip (some whole rows of the image), on the thread that finished it.
/// Calls may be concurrent, and come only roughly from the top down. The image is valid only during
/// the call.
using StripCallback = std::function<void(const Image&)>;

/// How the strips of a StripFilm are cut and stored.
struct StripFormat {
  /// The part of the image that is rendered. Each strip is as wide as this window.
  ImageWindow window;
  SampleType sample_type = SampleType::uint8;
  bool has_alpha = false;
  /// In pixels; a multiple of band_grid_pixels.
  int strip_height = 0;
  /// True to hash the pixels for Film::digest.
  bool wants_digest = false;
};

/// A film that holds only the strips in progress. Compositing passes are not stored.
class StripFilm final : public Film {
 public:
  StripFilm(const StripFormat& format, StripCallback on_strip);

  void store(const BandPixels& pixels, bool has_additive_light) override;
  [[nodiscard]] std::string digest() const override { return digest_.text(); }

 private:
  struct Strip {
    Image image;
    /// The number of pixels that are still to be stored.
    std::int64_t missing_pixels = 0;
    /// True once the callback has returned for this strip.
    bool is_delivered = false;
  };

  /// Returns an image for a new strip, reusing a spare one if it has the right height.
  Image image_for(const ImageWindow& window);
  /// Returns the strip that holds row `y`, first creating it and any missing strips above it.
  Strip& strip_at(int y);
  /// Counts `area` as stored in a strip, and delivers the strip if it is then complete.
  void finish_area(Strip& strip, const PixelRect& area);

  StripFormat format_;
  StripCallback on_strip_;
  std::mutex mutex_;
  /// The strips in progress, from the top down. A strip leaves only after all those above it, so
  /// that the digest sees them in order.
  std::deque<Strip> strips_;
  /// The images of finished strips, kept because fresh memory is slow to touch.
  std::vector<Image> spares_;
  /// The top row of the next strip to be created.
  int next_top_;
  PixelDigest digest_;
};

}  // namespace ramify
