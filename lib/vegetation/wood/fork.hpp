// A fork as an implicit surface: a segment, the next one on its limb and its branches, each as a
// few cones. Every limb that meets there moves its own vertices onto the smooth union of them all,
// and takes that union's normals, so the separate meshes look like one surface. LimbSurface uses
// it. The union is Quilez's quadratic "smooth minimum" of distances.
#pragma once

#include <span>
#include <vector>

#include "vegetation/growth/shoot.hpp"

namespace ramify {

/// All points and lengths are in world space.
class Fork {
 public:
  /// A cone with rounded ends.
  struct Cone {
    Vec3 start{};
    Vec3 run{};
    float start_radius = 0;
    float end_radius = 0;
  };
  /// One of the limbs that meet. The first is the parent.
  struct Limb {
    /// The key of the shoot by which the limb leaves the fork.
    RandomKey key{};
    /// The width of the fillets that it makes. Of two limbs, the one with the smaller decides.
    float fillet = 0;
    std::vector<Cone> cones{};
  };

  std::vector<Limb> limbs;

  /// Returns the index of the limb that `shoot` continues, or -1 if it does not leave this fork.
  [[nodiscard]] int limb_of(const Shoot& shoot) const;
};

/// Another limb, close enough to a ring to shape it.
struct ForkNeighbour {
  const Fork::Limb* limb = nullptr;
  /// The width of the fillet between the two.
  float fillet = 0;
  /// Scales the neighbour's effect, from 0 to 1.
  float weight = 0;
};

/// Appends the limbs of `fork`, other than `own`, whose fillets may reach the sphere.
void add_fork_neighbours(const Fork& fork, int own, float weight, const Vec3& center, float radius,
                         std::vector<ForkNeighbour>& neighbours);

/// What the neighbouring limbs do to one point of a limb's surface.
struct Fillet {
  /// The distance to move along the point's own normal.
  float rise = 0;
  /// The unit normal of the union.
  Vec3 normal{};
  /// From 0 outside any fillet, to 1 on the line where two limbs meet and beyond it.
  float closeness = 0;
  /// From 0 to 1 on the branch bark ridge: the rough line where two limbs meet in a crotch.
  float ridge = 0;
};

/// `normal` is the unit normal of the point's own limb.
Fillet fillet_at(const Vec3& point, const Vec3& normal, std::span<const ForkNeighbour> neighbours);

}  // namespace ramify
