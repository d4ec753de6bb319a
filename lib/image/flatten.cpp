#include "image/flatten.hpp"

#include <array>
#include <vector>

#include "core/color.hpp"
#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// Returns the linear value of each sRGB level of an integer sample type. The table is empty for
/// floats, which are already linear.
std::vector<float> decoding_table(SampleType type) {
  if (type == SampleType::float32) return {};
  const int largest = type == SampleType::uint8 ? 255 : 65535;
  std::vector<float> table(largest + 1);
  for (int i = 0; i <= largest; ++i) table[i] = srgb_to_linear(to_float(i) / to_float(largest));
  return table;
}

}  // namespace

Image flatten_over_white(const Image& image) {
  const std::vector<float> table = decoding_table(image.type());
  const auto premultiplied = [&table](float sample, float alpha) {
    if (table.empty()) return sample;
    return table[floor_to_int(sample * to_float(table.size() - 1) + 0.5F)] * alpha;
  };

  Image flat(image.window(), SampleType::uint8, false);
  flat.tags = image.tags;
  parallel_for(image.height(), [&](int y) {
    std::array<std::vector<float>, 3> planes;
    planes.fill(std::vector<float>(image.width()));
    for (int x = 0; x < image.width(); ++x) {
      const float alpha = image.sample(x, y, 3);
      for (int channel = 0; channel < 3; ++channel) {
        planes[channel][x] = premultiplied(image.sample(x, y, channel), alpha) + (1 - alpha);
      }
    }
    flat.store({.x = image.window().area.left,
                .y = image.window().area.top + y,
                .count = image.width(),
                .red = planes[0].data(),
                .green = planes[1].data(),
                .blue = planes[2].data()});
  });
  return flat;
}

}  // namespace ramify
