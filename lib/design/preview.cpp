#include "design/preview.hpp"

#include <deque>

#include "core/system/parallel.hpp"
#include "raster/resolve.hpp"
#include "render/scene_geometry.hpp"
#include "render/scene_warnings.hpp"
#include "scene/build_world.hpp"
#include "vegetation/wood/limb_painter.hpp"

namespace ramify {
namespace {

/// The walk is dealt out in so many parts, whatever the number of threads.
constexpr int part_count = 16;
constexpr float max_preview_segments = 400'000;

struct Inks {
  Color screen = srgb(0x141917);
  Color limbs = srgb(0xe9e2cf);
  Color twigs = srgb(0x9cc47c);
  Color floor = srgb(0x2c3631);
};

/// Twigs are green, or the colour of what they bear.
void make_bare(Plant& plant, const Inks& inks) {
  const Color twigs = plant.organs.empty() ? inks.twigs : plant.organs.front().second_color;
  plant.bark.color = inks.limbs;
  plant.bark.twig_color = twigs * (0.62F / std::max({twigs.r, twigs.g, twigs.b, 0.01F}));
  plant.organs.clear();
  plant.paint.reset();
  plant.style = Style::flat;
  plant.depth_cue = {0.72F, inks.screen};
}

/// Rings and spokes around the foot, by which to judge an orbit.
std::vector<Vector> floor_lines(const Vec3& foot, float radius, const View& view,
                                const Material& material, const Color& color) {
  constexpr int sides = 72;
  constexpr int rings = 3;
  std::vector<Vector> lines;
  const auto add = [&](Vec2 from, Vec2 to) {
    const Vec3 start = foot + Vec3{from.x, 0, from.y} * radius;
    const Vec3 end = foot + Vec3{to.x, 0, to.y} * radius;
    lines.push_back({.start = start,
                     .end = end,
                     .start_radius = 0.5F / view.scale_at(start),
                     .end_radius = 0.5F / view.scale_at(end),
                     .color = color,
                     .material = &material});
  };
  for (int side = 0; side < sides; ++side) {
    const Vec2 around = on_circle(to_float(side) / sides);
    for (int ring = 1; ring <= rings; ++ring) {
      add(around * (to_float(ring) / rings),
          on_circle(to_float(side + 1) / sides) * (to_float(ring) / rings));
    }
    if (side % 6 == 0) add(around / to_float(rings), around);
  }
  return lines;
}

struct BarePlant {
  explicit BarePlant(const Plant& plant) : prototype(plant), materials(plant) {}

  PlantPrototype prototype;
  PlantMaterials materials;
};

/// A subtree that is still to be walked.
struct Bough {
  const PlantInstance* instance;
  Shoot shoot;
};

/// With `left`, it walks only the trunk and its limbs, and leaves their boughs there.
void sketch_bough(const BarePlant& plant, const Bough& bough, StrokeBins& bins,
                  std::vector<Bough>* left) {
  struct Visitor {
    const Grower& grower;
    LimbPainter limbs;
    const PlantInstance* instance;
    std::vector<Bough>* left;

    bool enter(const Shoot& shoot) {
      if (limbs.visit_if_straight_tip(shoot, *this)) return false;
      if (left == nullptr || grower.order_of(shoot) < 2) return true;
      left->push_back({instance, shoot});
      return false;
    }
    void visit(LimbSegment& segment) { limbs.draw(segment); }
    static void leave(const Shoot& /*shoot*/) {}
  };
  const Grower grower = plant.prototype.grower(*bough.instance);
  Visitor visitor{
      grower, {plant.prototype.plant(), plant.materials, grower, bins}, bough.instance, left};
  grower.walk(bough.shoot, visitor);
}

void sketch_limbs(const World& world, const std::deque<BarePlant>& plants,
                  std::deque<StrokeBins>& parts) {
  std::vector<Bough> boughs;
  for (const PlantInstance& instance : world.instances) {
    const BarePlant& plant = plants[instance.plant];
    sketch_bough(plant, {&instance, plant.prototype.grower(instance).root()}, parts[0], &boughs);
  }
  parallel_for(part_count, [&](int part) {
    for (std::size_t index = part; index < boughs.size(); index += part_count) {
      sketch_bough(plants[boughs[index].instance->plant], boughs[index], parts[part], nullptr);
    }
  });
}

}  // namespace

struct Previewer::Worker {
  Band band{StrokeBins::band_width, StrokeBins::band_height, 1, {}};
  BandPixels pixels{StrokeBins::band_width, StrokeBins::band_height};

  /// Once the band has its vectors.
  void store(const Color& screen, Image& image) {
    band.draw_strokes();
    const PixelRect& area = pixels.area = band.samples().pixels();
    FragmentsByKind none;
    for (int y = area.top; y < area.bottom; ++y) {
      resolve_scanline(band, y, pixels, none);
      const int row = pixels.index_of(area.left, y);
      for (int i = row; i < row + area.width(); ++i) pixels.add(i, screen * pixels.open[i]);
      image.store(
          {area.left, y, area.width(), &pixels.red[row], &pixels.green[row], &pixels.blue[row]});
    }
  }
};

Previewer::Previewer() = default;
Previewer::~Previewer() = default;

void Previewer::settle_on(const Scene& scene) {
  Land land = land_of(scene);
  SceneGeometry geometry(scene, land);
  subject_ = subject_of(scene, land, geometry, outline_of_shot(scene));
  land_ = std::move(land);
  warnings_ = warnings_of(scene, land_, geometry, framing_of(scene));
}

Framing Previewer::framing_of(const Scene& scene) const {
  return frame_scene(scene, land_, subject_);
}

Image Previewer::draw(const Scene& scene, int object) {
  World world;
  ModelContext context = model_context(scene, object, &land_);
  context.topologies = &topologies_;
  scene.objects[object].model->grow(context, world);

  const Inks inks;
  const View view = framing_of(scene).view;
  const Box subject = box_around(subject_.at_rest);
  const Vec3 foot = world.instances.front().position;
  const float radius =
      std::min(std::max(subject.size().x, subject.size().z), 2 * subject.size().y) / 2;
  const Material flat;
  std::deque<BarePlant> plants;
  for (Plant& plant : world.plants) {
    make_bare(plant, inks);
    // Strokes are kept, so a vast tree is shown without its finest twigs.
    while (plants.emplace_back(plant).prototype.mean_segments() * to_float(world.instances.size()) >
               max_preview_segments &&
           plant.habit.min_length.mean < any_length.max) {
      plants.pop_back();
      plant.habit.min_length = {plant.habit.min_length.mean * 1.4F};
    }
    plants.back().materials.set_cue_bounds({{foot.x, subject.center().y, foot.z}, radius});
  }
  parts_.resize(part_count);
  for (StrokeBins& bins : parts_) bins.begin(view, inks.screen);
  for (const Vector& line : floor_lines(foot, radius, view, flat, inks.floor)) parts_[0].add(line);
  sketch_limbs(world, plants, parts_);

  Image image(view.width, view.height, SampleType::uint8, false);
  const std::vector<PixelRect> bands =
      bands_over(view.frame(), StrokeBins::band_width, StrokeBins::band_height);
  workers_.resize(thread_count());
  parallel_for(static_cast<int>(bands.size()), [&](int index) {
    std::unique_ptr<Worker>& worker = workers_[thread_index()];
    if (!worker) worker = std::make_unique<Worker>();
    worker->band.begin(view, bands[index]);
    for (const StrokeBins& bins : parts_) worker->band.add(bins.strokes_in(index));
    worker->store(inks.screen, image);
  });
  return image;
}

}  // namespace ramify
