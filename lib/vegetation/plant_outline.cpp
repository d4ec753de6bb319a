// The part of PlantPrototype that covers a plant with spheres, for framing it and for its bounds.
#include "vegetation/plant_prototype.hpp"
#include "vegetation/wind/wind_deformer.hpp"

namespace ramify {

/// A visitor for Grower::walk that covers one instance with spheres, one for each small subtree.
class PlantPrototype::OutlineFinder {
 public:
  OutlineFinder(const PlantPrototype& prototype, const PlantInstance& instance)
      : prototype_(prototype), grower_(prototype.grower(instance)), scale_(instance.scale) {}

  std::vector<Sphere> find(const WindField& wind_field) {
    WindDeformer(grower_, wind_field, prototype_.plant_.habit.flexibility).walk(*this);
    const Sphere& sheet = prototype_.sheet_.bounds();
    if (spheres_.empty() && sheet.radius > 0) {
      spheres_.push_back({grower_.root().start + sheet.center * scale_,
                          sheet.radius * scale_ / std::numbers::sqrt3_v<float>});
    }
    if (spheres_.empty()) spheres_.push_back({grower_.root().start, scale_});
    return std::move(spheres_);
  }

  bool enter(const Shoot& shoot) {
    // A subtree becomes one sphere if its spread is below this fraction of the plant's, or once
    // there are enough spheres.
    constexpr float fineness = 0.05F;
    constexpr std::size_t enough = 20000;
    // A small plant with a node for each piece is quick to walk in full.
    if (prototype_.plant_.skeleton.table.orders.front().arrangement == Arrangement::free &&
        prototype_.proxies_.whole().pieces < enough) {
      return true;
    }
    const SubtreeProxy& proxy = prototype_.proxies_.of(grower_, shoot);
    const bool is_small = proxy.spread < fineness * prototype_.proxies_.whole().spread;
    if (proxy.samples == 0 || !(is_small || spheres_.size() > enough)) return true;
    constexpr float radius_per_spread = 1.5F;
    spheres_.push_back(
        {proxy.centroid(shoot, scale_), radius_per_spread * proxy.spread * scale_ + foliage()});
    return false;
  }

  void visit(const LimbSegment& segment) {
    const Shoot& shoot = segment.shoot;
    const Part part = grower_.node_of(shoot).part;
    if (part == Part::none) return;
    if (part == Part::polygon) {
      const Skeleton& skeleton = prototype_.plant_.skeleton;
      const int polygon = skeleton.topology.nodes[shoot.node].polygon;
      for (const Vec3& corner : skeleton.table.polygons[polygon].corners) {
        spheres_.push_back({shoot.start + shoot.frame * corner * shoot.length, 0});
      }
    } else if (part != Part::wood) {
      const float middle = part == Part::blossom ? 0 : shoot.length / 2;
      spheres_.push_back({shoot.start + shoot.direction * middle, shoot.length / 2});
    } else {
      if (spheres_.empty()) spheres_.push_back({shoot.start, shoot.radius});
      spheres_.push_back({segment.next.start, segment.next.radius + foliage()});
    }
  }

  static void leave(const Shoot& /*shoot*/) {}

 private:
  /// Returns how far foliage typically extends from the wood.
  [[nodiscard]] float foliage() const { return 0.5F * prototype_.foliage_reach_ * scale_; }

  const PlantPrototype& prototype_;
  Grower grower_;
  float scale_;
  std::vector<Sphere> spheres_;
};

std::vector<Sphere> PlantPrototype::outline(const PlantInstance& instance,
                                            const WindField& wind_field) const {
  if (plant_.rock) {
    const PlacedRock rock = rock_of(*plant_.rock, instance);
    std::vector<Sphere> ends;
    for (const Vec3& axis : {rock.length, rock.width, -rock.length, -rock.width, rock.height}) {
      const Vec3 end = rock.center + axis;
      ends.push_back({{end.x, std::max(end.y, instance.position.y), end.z}, glm::length(axis) / 4});
    }
    ends.push_back({instance.position, 0});
    return ends;
  }
  return OutlineFinder(*this, instance).find(wind_field);
}

}  // namespace ramify
