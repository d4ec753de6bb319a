#include "film/darkroom.hpp"

#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// Returns the pixels that can affect `window`, in whole cells of any size.
PixelRect exposed_area(const PixelRect& window, int reach, const PixelRect& frame) {
  if (reach == 0) return window;
  constexpr int grid = band_grid_pixels;
  const PixelRect cells = cells_over(window, grid).widened((reach + grid - 1) / grid);
  return intersection(
      {cells.left * grid, cells.top * grid, cells.right * grid, cells.bottom * grid}, frame);
}

/// Removes and returns the last of `spares`, or nullptr if there is none.
template <class Item>
std::unique_ptr<Item> take_spare(std::vector<std::unique_ptr<Item>>& spares) {
  if (spares.empty()) return nullptr;
  std::unique_ptr<Item> item = std::move(spares.back());
  spares.pop_back();
  return item;
}

}  // namespace

Darkroom::Darkroom(const FilmResponse& response, const PixelRect& window, int band_width,
                   int band_height, bool has_additive_light, Film& film)
    : response_(response),
      window_(window),
      band_width_(band_width),
      band_height_(band_height),
      has_additive_light_(has_additive_light),
      film_(film),
      reach_(response.reach()),
      bands_(
          bands_over(exposed_area(window, reach_, response.view.frame()), band_width, band_height)),
      bands_per_row_(static_cast<int>(std::ranges::count(bands_, bands_[0].top, &PixelRect::top))),
      developers_(thread_count()),
      slots_(bands_.size()) {
  for (int band = 0; Slot & slot : slots_)
    slot.unexposed = slot.undeveloped = static_cast<int>(bands_around(band++).size());
}

std::vector<int> Darkroom::bands_around(int band) const {
  const int rows = static_cast<int>(bands_.size()) / bands_per_row_;
  const int across = (reach_ + band_width_ - 1) / band_width_;
  const int down = (reach_ + band_height_ - 1) / band_height_;
  const int column = band % bands_per_row_;
  const int row = band / bands_per_row_;
  std::vector<int> around;
  for (int y = std::max(row - down, 0); y <= std::min(row + down, rows - 1); ++y) {
    for (int x = std::max(column - across, 0); x <= std::min(column + across, bands_per_row_ - 1);
         ++x)
      around.push_back(y * bands_per_row_ + x);
  }
  return around;
}

Darkroom::Exposure Darkroom::blank_exposure() {
  std::unique_lock lock(mutex_);
  Exposure exposure{take_spare(spare_pixels_), take_spare(spare_spills_)};
  lock.unlock();
  if (!exposure.pixels) exposure.pixels = std::make_unique<BandPixels>(band_width_, band_height_);
  if (!exposure.spill) exposure.spill = std::make_unique<Spill>(response_);
  return exposure;
}

void Darkroom::add(int band, Exposure exposure) {
  exposure.spill->record_glare(response_, *exposure.pixels);
  std::vector<int> ready = bands_around(band);
  {
    const std::scoped_lock lock(mutex_);
    slots_[band].exposure = std::move(exposure);
    for (const int other : ready) --slots_[other].unexposed;
    std::erase_if(ready, [this](int other) { return slots_[other].unexposed > 0; });
  }
  for (const int other : ready) develop(other);
}

void Darkroom::develop(int band) {
  const std::vector<int> around = bands_around(band);
  std::unique_ptr<BandPixels>& pixels = slots_[band].exposure.pixels;
  if (!intersection(bands_[band], window_).empty()) {
    std::vector<const Spill*> spills;
    spills.reserve(around.size());
    for (const int other : around) spills.push_back(slots_[other].exposure.spill.get());
    std::unique_ptr<BandDeveloper>& developer = developers_[thread_index()];
    if (!developer) developer = std::make_unique<BandDeveloper>(response_);
    developer->develop(*pixels, spills);
    film_.store(*pixels, has_additive_light_);
  }
  const std::scoped_lock lock(mutex_);
  spare_pixels_.push_back(std::move(pixels));
  for (const int other : around) {
    if (--slots_[other].undeveloped == 0)
      spare_spills_.push_back(std::move(slots_[other].exposure.spill));
  }
}

}  // namespace ramify
