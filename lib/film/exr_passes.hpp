// Compositing passes (AOVs): the extra channels that an EXR file can hold beside the colour. This
// header has the user's choice of passes, and the writer with which WholeFilm fills their channels.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "image/image.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// Which passes are requested.
struct Passes {
  /// Channel Z: the distance along the view's axis.
  bool depth = false;
  /// Channels N.X, N.Y and N.Z: the shading normal in world space.
  bool normal = false;
  /// Channels albedo.R, albedo.G and albedo.B: the surface's colour before lighting.
  bool albedo = false;
  /// The channels named CryptoObject, in the Cryptomatte format, from which a compositor can
  /// extract a matte of any object.
  bool cryptomatte = false;

  /// Returns the number of float channels that the requested passes add to an image.
  [[nodiscard]] int channel_count() const;
  /// Returns the names of the requested passes, as `parse_passes` accepts them.
  [[nodiscard]] std::vector<std::string_view> names() const;
  [[nodiscard]] bool any() const { return channel_count() > 0; }
};

/// Parses a comma-separated list of pass names, in which "all" selects every pass. Throws
/// InputError for an unknown name; the message does not say which flag or argument held the list.
Passes parse_passes(std::string_view list);

/// Returns an object's id as the Cryptomatte 1.2 specification defines it: the MurmurHash3_32 of
/// its name, adjusted to be the bits of a normal, finite float.
float cryptomatte_id(std::string_view name);

class PassPixel;

/// Adds the channels of the requested passes to an image, and then fills them pixel by pixel.
class PassWriter {
 public:
  /// `scene` supplies the objects' names for Cryptomatte. `image` must outlive the writer.
  PassWriter(const Passes& passes, const Scene& scene, Image& image);

  /// Writes one pixel, at an index from Image::index_of. Threads may store different pixels at
  /// once.
  void store(std::size_t index, const PassPixel& pixel) const;

 private:
  /// Adds a channel named `layer` plus a letter for each of `letters`, and returns their data.
  std::vector<float*> add_channels(std::string_view layer, std::string_view letters);
  /// Adds the Cryptomatte channels, and the tags that map ids back to names.
  void add_cryptomatte(const Scene& scene);
  /// Writes a pixel's objects to the Cryptomatte ranks, the greatest coverage first.
  void store_objects(std::size_t index, const PassPixel& pixel) const;

  Image& image_;
  // Each of these points to the channels of one pass, and is empty if the pass was not requested.
  std::vector<float*> depth_;
  std::vector<float*> normal_;
  std::vector<float*> albedo_;
  /// Two channels for each rank: an object's id, then its coverage. Rank n holds the object with
  /// the nth greatest coverage of a pixel, and there are `cryptomatte_ranks` (exr_passes.cpp).
  std::vector<float*> ranks_;
  /// The Cryptomatte ids of the water, the ground and then each object of the scene.
  std::vector<float> ids_;
};

}  // namespace ramify
