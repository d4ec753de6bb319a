// Where finished bands go: into one image, or into strips that are handed on and forgotten.
#pragma once

#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "raster/resolve.hpp"
#include "render/render.hpp"

namespace ramify {

class Film {
 public:
  Film() = default;
  Film(const Film&) = delete;
  Film& operator=(const Film&) = delete;
  virtual ~Film() = default;

  /// Threads may store different bands at once. `sights` are there only if passes were asked for.
  /// `glows` says that there is added light. It covers nothing, but a file with straight alpha
  /// keeps no colour where alpha is 0, so there it is given the least alpha that holds its colour.
  virtual void store(const Pixels& pixels, const Sights* sights, bool glows) = 0;
  /// Once every band is stored, if full statistics were asked for.
  [[nodiscard]] virtual std::string digest() const = 0;
};

class WholeFilm final : public Film {
 public:
  /// Throws InputError if the image would be past the budget.
  WholeFilm(const Scene& scene, const RenderOptions& options);

  void store(const Pixels& pixels, const Sights* sights, bool glows) override;
  [[nodiscard]] std::string digest() const override { return pixel_digest(image); }

  Image image;

 private:
  PassWriter pass_writer_;
};

/// A strip is one row of bands.
class StripFilm final : public Film {
 public:
  StripFilm(const Scene& scene, const RenderOptions& options, StripTaker take);

  void store(const Pixels& pixels, const Sights* sights, bool glows) override;
  [[nodiscard]] std::string digest() const override { return digest_.text(); }

 private:
  struct Strip {
    Image image;
    std::int64_t missing_pixels = 0;
    bool is_taken = false;
  };

  Image image_for(const Window& window);
  Strip& strip_at(const PixelRect& band);

  Window window_;
  SampleType sample_type_;
  bool has_alpha_;
  int band_height_;
  bool wants_digest_;
  StripTaker take_;
  std::mutex mutex_;
  /// From the first that is not yet in the digest, to the last that has been started.
  std::deque<Strip> strips_;
  /// Fresh memory is slow to touch, so that of finished strips is used again.
  std::vector<Image> spares_;
  int next_top_;
  PixelDigest digest_;
};

}  // namespace ramify
