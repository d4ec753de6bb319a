#include "vegetation/placement/settle.hpp"

#include <map>

#include "vegetation/placement/neighbours.hpp"
#include "vegetation/plant_prototype.hpp"

namespace ramify {
namespace {

/// A sink that finds the highest point of what is drawn, and culls whatever cannot be higher.
class TopFinder final : public PrimitiveSink {
 public:
  /// `size` is roughly that of the plant, which gets the detail that it would have in a picture.
  explicit TopFinder(float size) : view_{.scale = pixels_per_plant / size} {}

  [[nodiscard]] float top() const { return top_; }

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& bounds) override {
    return bounds.center.y + bounds.radius > top_;
  }
  void add(const Tube& tube) override { raise(tube.end.center.y); }
  void add(const Vector& vector) override { raise(vector.end.y); }
  void add(const Disk& disk) override { raise(disk.center.y + disk.radius); }
  void add(const Splat& splat) override { raise(splat.center.y); }
  void add(const Card& card) override {
    // An outline is about the ellipse that fits its card.
    raise(card.base.y + card.along.y / 2 + glm::length(Vec2{card.along.y / 2, card.across.y}));
  }
  void add(const Mesh& mesh) override {
    for (const Vertex& vertex : mesh.vertices) raise(vertex.position.y);
  }

 private:
  static constexpr float pixels_per_plant = 1000;

  void raise(float height) { top_ = std::max(top_, height); }

  View view_;
  LodThresholds lod_{
      .tube_radius = infinity, .relief_radius = infinity, .card_area = 0, .proxy_spread = 0};
  float top_ = 0;
};

/// The heights above the foot of a plant of scale 1 that has no PlantInstance::lift.
struct Stature {
  float top = 0;
  /// Where its lowest limb starts.
  float first_limb = infinity;
};

PlantInstance unfitted(PlantInstance instance) {
  instance.position = Vec3{0};
  instance.scale = 1;
  instance.lift = 0;
  return instance;
}

/// Returns infinity for a plant without limbs.
float first_limb_of(const PlantPrototype& prototype, const PlantInstance& instance) {
  struct Visitor {
    float lowest = infinity;
    bool enter(const Shoot& shoot) {
      if (!shoot.is_on_trunk) lowest = std::min(lowest, shoot.start.y);
      return shoot.is_on_trunk;
    }
    static void visit(const LimbSegment& /*segment*/) {}
    static void leave(const Shoot& /*shoot*/) {}
  } visitor;
  const Grower grower = prototype.grower(unfitted(instance));
  grower.walk(grower.root(), visitor);
  return visitor.lowest;
}

float top_of(const PlantPrototype& prototype, const PlantInstance& instance) {
  TopFinder finder(prototype.mean_height());
  prototype.draw(unfitted(instance), {}, finder);
  return finder.top();
}

/// Scales and lifts an instance. `own_scale` is the one that the scene gave it.
void fit(const OrderedSize& size, const Stature& stature, float own_scale,
         PlantInstance& instance) {
  // Keeps the scale finite for a plant that has next to no height.
  constexpr float min_height = 1e-6F;
  float scale = size.height ? *size.height / std::max(stature.top, min_height) : 1;
  instance.lift = 0;
  if (stature.first_limb * scale < size.clear_trunk) {
    // The crown then fills the space between the clear trunk and the top.
    if (size.height) {
      scale = (*size.height - size.clear_trunk) /
              std::max(stature.top - stature.first_limb, min_height);
    }
    instance.lift = size.clear_trunk / scale - stature.first_limb;
  }
  instance.scale = own_scale * scale;
}

/// Fits the instances of the plants that have an OrderedSize, as often as it is asked to.
class SizeFitter {
 public:
  explicit SizeFitter(World& world) : world_(world) {
    for (std::size_t index = 0; index < world.instances.size(); ++index) {
      const PlantInstance& instance = world.instances[index];
      if (!world.plants[instance.plant].size.is_given()) continue;
      // The trunks of a clump and the layers of a tree are fitted together, by its first plant.
      int first = instance.plant;
      while (first > 0 && world.plants[first - 1].source == world.plants[first].source) --first;
      groups_.try_emplace(first, world.plants[first])
          .first->second.members.emplace_back(index, instance.scale);
    }
  }

  void fit_all() {
    for (const auto& [plant, group] : groups_) {
      if (world_.instances[group.members.front().first].specimen) {
        fit_specimen(plant, group);
      } else {
        fit_scattered(group);
      }
    }
  }

 private:
  struct Group {
    explicit Group(const Plant& plant) : prototype(plant) {}

    PlantPrototype prototype;
    /// Each instance's index, and the scale that the scene gave it.
    std::vector<std::pair<std::size_t, float>> members;
  };

  void fit_specimen(int plant, const Group& group) {
    // In a morph, some trunks of a clump are smaller than the first.
    const float first_scale = group.members.front().second;
    Stature stature;
    for (const auto& [index, own_scale] : group.members) {
      const PlantInstance& instance = world_.instances[index];
      if (instance.plant != plant) continue;
      stature.top =
          std::max(stature.top, top_of(group.prototype, instance) * own_scale / first_scale);
      stature.first_limb = std::min(stature.first_limb, first_limb_of(group.prototype, instance));
    }
    for (const auto& [index, own_scale] : group.members)
      fit(group.prototype.plant().size, stature, own_scale, world_.instances[index]);
  }

  /// Measuring each plant of a forest would take longer than drawing it, so a few samples stand in.
  void fit_scattered(const Group& group) {
    constexpr int samples = 8;
    const PlantPrototype& prototype = group.prototype;
    const OrderedSize& size = prototype.plant().size;
    float mean_top = 0;
    for (int sample = 0; size.height && sample < samples; ++sample)
      mean_top += top_of(prototype, {.key = RandomKey(sample)}) / samples;
    const float bole = prototype.plant().habit.lift.mean;
    for (const auto& [index, own_scale] : group.members) {
      PlantInstance& instance = world_.instances[index];
      const float stretch = instance.neighbours != nullptr ? instance.neighbours->stretch() : 1;
      Stature stature{.top = bole + (mean_top - bole) * stretch};
      if (size.clear_trunk > 0) stature.first_limb = first_limb_of(prototype, instance);
      fit(size, stature, own_scale, instance);
    }
  }

  World& world_;
  /// By the index of the first plant.
  std::map<int, Group> groups_;
};

}  // namespace

World settled(World world) {
  SizeFitter fitter(world);
  // Neighbours depend on sizes, and change them. The second fit leaves every shape as it is.
  fitter.fit_all();
  find_neighbours(world);
  if (world.neighbours) fitter.fit_all();
  return world;
}

}  // namespace ramify
