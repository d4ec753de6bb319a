// The bark of one kind of plant as a colour texture and a normal texture. The renderer gives thin
// limbs fewer and shallower ridges than thick ones, and another colour, so the textures hold
// several upright strips side by side. Each goes once around a limb, and repeats along it.
#pragma once

#include <deque>
#include <memory>

#include "export/bark/bark_strip.hpp"
#include "export/mesh/mesh_scene.hpp"
#include "geometry/primitives.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

class BarkAtlas {
 public:
  /// The textures are `height` texels high and twice as wide. `palette` holds any other colours
  /// that the plant's limbs may have.
  BarkAtlas(const Bark& bark, const std::vector<Color>& palette, int height);

  [[nodiscard]] bool is_for(const Plant& plant) const {
    return plant.bark == bark_ && plant.palette == palette_;
  }
  /// Returns the strip that suits a patch of a limb. `bark_offset` is the plant's bark_offset_of.
  [[nodiscard]] const BarkStrip& strip_for(const Mesh& patch, float trunk_radius,
                                           float bark_offset) const;
  /// Returns a bark distance up to which a trunk has the strip of its foot.
  [[nodiscard]] float foot_length() const;
  /// Returns the texture coordinates of a place in a strip: in turns around the limb, and as a bark
  /// distance that is 0 at the ground.
  [[nodiscard]] Vec2 uv_of(const BarkStrip& strip, float turns, float distance) const;
  /// Returns the textures, which are painted on the first call.
  const std::shared_ptr<const MeshTextures>& textures();

 private:
  Bark bark_;
  std::vector<Color> palette_;
  int height_;
  std::vector<BarkStrip> strips_;
  std::shared_ptr<const MeshTextures> textures_;
};

/// The atlases of one file. Plants with the same bark share one.
class BarkAtlases {
 public:
  /// `height` is as in BarkAtlas.
  explicit BarkAtlases(int height) : height_(height) {}

  BarkAtlas& of(const Plant& plant);

 private:
  int height_;
  std::deque<BarkAtlas> atlases_;
};

}  // namespace ramify
