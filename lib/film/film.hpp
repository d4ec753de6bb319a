// Where finished bands go: into one image, or into strips that are handed on and forgotten.
#pragma once

#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "film/passes.hpp"
#include "raster/resolve.hpp"
#include "shading/pass_pixel.hpp"

namespace ramify {

class Film {
 public:
  Film() = default;
  Film(const Film&) = delete;
  Film& operator=(const Film&) = delete;
  virtual ~Film() = default;

  /// Threads may store different bands at once. `pass_pixels` are there only if passes were asked
  /// for. `glows` says that there is added light. It covers nothing, but a file with straight alpha
  /// keeps no colour where alpha is 0, so there it is given the least alpha that holds its colour.
  virtual void store(const BandPixels& pixels, const PassPixels* pass_pixels, bool glows) = 0;
  /// Once every band is stored, if full statistics were asked for.
  [[nodiscard]] virtual std::string digest() const = 0;
};

class WholeFilm final : public Film {
 public:
  /// Adds the channels of `passes` to `blank`, whose pixels it then fills.
  WholeFilm(Image blank, const Passes& passes, const Scene& scene);

  void store(const BandPixels& pixels, const PassPixels* pass_pixels, bool glows) override;
  [[nodiscard]] std::string digest() const override { return pixel_digest(image); }

  Image image;

 private:
  PassWriter pass_writer_;
};

/// Receives each finished strip, as wide as the window, on the thread that finished it. Strips may
/// come at the same time, and only roughly from the top down.
using StripCallback = std::function<void(const Image&)>;

/// How the strips of a StripFilm are cut and stored.
struct StripFormat {
  ImageWindow window;
  SampleType sample_type = SampleType::uint8;
  bool has_alpha = false;
  int band_height = 0;
  bool wants_digest = false;
};

/// A strip is one row of bands.
class StripFilm final : public Film {
 public:
  StripFilm(const StripFormat& format, StripCallback take);

  void store(const BandPixels& pixels, const PassPixels* pass_pixels, bool glows) override;
  [[nodiscard]] std::string digest() const override { return digest_.text(); }

 private:
  struct Strip {
    Image image;
    std::int64_t missing_pixels = 0;
    bool is_taken = false;
  };

  Image image_for(const ImageWindow& window);
  Strip& strip_at(const PixelRect& band);

  StripFormat format_;
  StripCallback take_;
  std::mutex mutex_;
  /// From the first that is not yet in the digest, to the last that has been started.
  std::deque<Strip> strips_;
  /// Fresh memory is slow to touch, so that of finished strips is used again.
  std::vector<Image> spares_;
  int next_top_;
  PixelDigest digest_;
};

}  // namespace ramify
