// The surface of a limb that is near the eye. It starts from the rings of a plain tube, and moves
// each vertex by the limb's contours (limb_contours.hpp), the fillets of its forks (fork.hpp), the
// relief of its bark (bark_relief.hpp) and the snow on it. LimbPainter supplies the rings.
//
// A vertex depends only on its ring and its index. Patches that share a ring therefore join without
// a crack, and so does a plain tube at a ring whose relief is 0.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "geometry/tube_mesher.hpp"
#include "vegetation/wood/bark_relief.hpp"
#include "vegetation/wood/fork.hpp"
#include "vegetation/wood/limb_contours.hpp"

namespace ramify {

/// A ring, and what is needed to shape the surface around it.
struct ShapedRing {
  Ring ring;
  /// The weight of all the shaping, from 0 for a plain tube to 1.
  float relief = 0;
  /// The limb's radius without the flare of its foot.
  float core_radius = 0;
  /// On the trunk, the distance from the ground in radii. On other limbs, infinity.
  float radii_up = infinity;
  /// How far the ring is splintered along the axis, at the end of a broken limb.
  float splinters = 0;
  /// The weights of the fork that the segment leaves, and of the one that it bears.
  float fork_behind = 0;
  float fork_ahead = 0;
};

/// What the rings of one segment share.
struct LimbStretch {
  const Material* material = nullptr;
  /// The number of bark ridges around the limb.
  int ridges = 0;
  /// The fork that the segment leaves, and which of its limbs the segment is. It may be null.
  const Fork* behind = nullptr;
  int limb_behind = 0;
  /// The fork that the segment bears.
  const Fork* ahead = nullptr;
};

/// Returns the depth of the snow on a level limb of this radius. `load` is from 0 to 1.
float snow_depth_on(float radius, float load);

/// Draws the near wood of one plant instance.
class LimbSurface {
 public:
  /// `draw` takes at most this many rings.
  static constexpr int max_rings = 9;

  /// The sink must outlive this object.
  LimbSurface(const Plant& plant, const PlantInstance& instance, PrimitiveSink& sink);

  /// Returns a bound on the distance of a ring's vertices from its centre.
  [[nodiscard]] float reach_of(const ShapedRing& shaped, const LimbStretch& stretch) const;
  /// Draws the surface through consecutive rings, as patches that are culled one by one.
  void draw(std::span<const ShapedRing> rings, const LimbStretch& stretch);

 private:
  /// A ring with what all its vertices look up.
  struct PreparedRing {
    const ShapedRing* shaped = nullptr;
    const RegularPolygon* polygon = nullptr;
    LimbContours::Section section;
    std::vector<ForkNeighbour> neighbours;
  };
  /// A vertex before the relief of its bark.
  struct SmoothVertex {
    Vertex vertex;
    /// How far the vertex moves along its normal for a height of one ridge width.
    float ridge_width = 0;
    /// The texture coordinate around the limb, which is the same on both sides of the seam.
    float turns = 0;
  };

  [[nodiscard]] SmoothVertex smooth_vertex(const PreparedRing& prepared, int index,
                                           int ridges) const;
  /// Moves a vertex outward by the limb's contours, which `weight` scales.
  void add_contours(const PreparedRing& prepared, int index, float weight, Vertex& vertex) const;
  /// Returns the fraction of the vertex that snow covers, after raising it by that snow.
  float add_snow(const ShapedRing& shaped, Vertex& vertex) const;
  /// True if sector `sector` of `sectors` around the limb may be visible.
  [[nodiscard]] bool may_show_sector(std::span<const PreparedRing> rings, int sector, int sectors,
                                     const LimbStretch& stretch) const;
  void draw_sector(std::span<const PreparedRing> rings, int sector, int sectors,
                   const LimbStretch& stretch);

  PrimitiveSink& sink_;
  LimbContours contours_;
  Vec2 slope_;
  float snow_load_;
  std::array<PreparedRing, max_rings> prepared_;
  std::vector<Vertex> vertices_;
  std::vector<float> ridge_widths_;
  std::vector<Triangle> triangles_;
  BarkSamples samples_;
};

}  // namespace ramify
