// The passes that a compositor may ask for, and their channels in an EXR.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "image/image.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct Passes {
  bool depth = false;
  bool normal = false;
  bool albedo = false;
  bool cryptomatte = false;

  [[nodiscard]] int channel_count() const;
  [[nodiscard]] std::vector<std::string_view> names() const;
  [[nodiscard]] bool any() const { return channel_count() > 0; }
};

/// Names joined by commas, or "all". Throws InputError, with a message that does not say where the
/// text came from.
Passes parse_passes(std::string_view list);

/// By Cryptomatte 1.2: the name's MurmurHash3_32, as the bits of a float that is normal and finite.
float cryptomatte_id(std::string_view name);

class PassPixel;

/// Adds the channels of some passes to an image, and then fills them.
class PassWriter {
 public:
  PassWriter(const Passes& passes, const Scene& scene, Image& image);

  /// Threads may store different pixels at once. `index` is the image's.
  void store(std::size_t index, const PassPixel& pixel) const;

 private:
  std::vector<float*> add_channels(std::string_view layer, std::string_view letters);
  void add_cryptomatte(const Scene& scene);
  void store_objects(std::size_t index, const PassPixel& pixel) const;

  Image& image_;
  std::vector<float*> depth_;
  std::vector<float*> normal_;
  std::vector<float*> albedo_;
  /// An id, then its coverage, for each rank.
  std::vector<float*> ranks_;
  /// Of the water, the ground and each object.
  std::vector<float> ids_;
};

}  // namespace ramify
