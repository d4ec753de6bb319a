// A plant's sheet as meshes: in square patches that are culled one by one, with fewer points the
// smaller it looks. Its polygons are meshes too.
#pragma once

#include <vector>

#include "geometry/primitive_sink.hpp"
#include "vegetation/growth/grower.hpp"

namespace ramify {

class SheetPatches {
 public:
  explicit SheetPatches(const Sheet& sheet);

  /// Around it all, in its own frame.
  [[nodiscard]] const Sphere& bounds() const { return bounds_; }

  /// In the frame of `root`.
  void draw(const Shoot& root, float scale, const Color& tint, const Material& material,
            PrimitiveSink& sink) const;

 private:
  struct Patch {
    int row;
    int column;
    Sphere bounds;
  };

  const Sheet& sheet_;
  std::vector<Patch> patches_;
  Sphere bounds_{};
};

/// The polygon that a node places.
void draw_polygon(const PolygonShape& shape, const Shoot& shoot, const Color& color,
                  const Material& material, PrimitiveSink& sink);

}  // namespace ramify
