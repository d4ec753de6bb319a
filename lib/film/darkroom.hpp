// Holds each exposed band (a rectangle of the image) until the bands around it are exposed too,
// then develops it and passes it to the Film. Whichever thread exposes the last of them does the
// work, so no thread waits, and only a few rows of bands are in memory at once.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "film/develop.hpp"
#include "film/film.hpp"

namespace ramify {

class Darkroom {
 public:
  /// The film takes the pixels of `window`. Bands are at most `band_width` by `band_height` pixels.
  /// See Film::store for `has_additive_light`.
  Darkroom(const FilmResponse& response, const PixelRect& window, int band_width, int band_height,
           bool has_additive_light, Film& film);

  /// Returns the bands to expose, best in this order. They cover the window and a margin around it.
  [[nodiscard]] std::span<const PixelRect> bands() const { return bands_; }

  /// The buffers that a band is exposed into.
  struct Exposure {
    std::unique_ptr<BandPixels> pixels;
    std::unique_ptr<Spill> spill;
  };
  /// Returns buffers, reusing those of finished bands. Threads may call this and `add` at once.
  Exposure blank_exposure();
  /// Takes the exposure of `bands()[band]`, and develops every band that was waiting only for it.
  void add(int band, Exposure exposure);

 private:
  struct Slot {
    Exposure exposure{};
    /// The bands within reach that are not yet exposed, and those that still need this one's spill.
    /// Both counts include this band.
    int unexposed = 0;
    int undeveloped = 0;
  };

  /// Returns the bands that are within the response's reach of a band, including itself.
  [[nodiscard]] std::vector<int> bands_around(int band) const;
  void develop(int band);

  FilmResponse response_;
  PixelRect window_;
  int band_width_;
  int band_height_;
  bool has_additive_light_;
  Film& film_;
  int reach_;
  std::vector<PixelRect> bands_;
  int bands_per_row_;
  /// Indexed by thread.
  std::vector<std::unique_ptr<BandDeveloper>> developers_;

  std::mutex mutex_;
  std::vector<Slot> slots_;
  std::vector<std::unique_ptr<BandPixels>> spare_pixels_;
  std::vector<std::unique_ptr<Spill>> spare_spills_;
};

}  // namespace ramify
