#include "design/preview.hpp"

#include <deque>

#include "core/system/parallel.hpp"
#include "raster/resolve.hpp"
#include "scene/build_world.hpp"
#include "vegetation/placement/settle.hpp"
#include "vegetation/wood/limb_painter.hpp"

namespace ramify {
namespace {

/// The walk is divided into this many parts. It is fixed so that the pixels do not depend on the
/// number of threads.
constexpr int part_count = 16;
/// Every stroke is kept in memory, so a tree with more segments is shown without its finest twigs.
constexpr float max_preview_segments = 400'000;
/// The factor by which min_length is raised, repeatedly, until such a tree fits.
constexpr float min_length_growth = 1.4F;

struct PreviewColors {
  Color background = srgb(0x141917);
  Color limbs = srgb(0xe9e2cf);
  Color twigs = srgb(0x9cc47c);
  Color floor = srgb(0x2c3631);
};

/// Removes a plant's foliage and makes it unlit. Its twigs take the hue of that foliage, or else
/// green.
void strip_to_limbs(Plant& plant, const PreviewColors& colors) {
  // Twigs are scaled so that their brightest channel has this value.
  constexpr float twig_brightness = 0.62F;
  constexpr float min_divisor = 0.01F;
  constexpr float depth_cue_amount = 0.72F;
  const Color twigs = plant.organs.empty() ? colors.twigs : plant.organs.front().second_color;
  plant.bark.color = colors.limbs;
  plant.bark.twig_color =
      twigs * (twig_brightness / std::max({twigs.r, twigs.g, twigs.b, min_divisor}));
  plant.organs.clear();
  plant.paint.reset();
  plant.style = Style::flat;
  plant.depth_cue = {depth_cue_amount, colors.background};
}

/// Returns rings and spokes on the ground around the trunk, which show how the camera is orbiting.
std::vector<Vector> floor_lines(const Vec3& trunk_base, float radius, const View& view,
                                const Material& material, const Color& color) {
  constexpr int sides = 72;
  constexpr int rings = 3;
  constexpr int sides_per_spoke = 6;
  std::vector<Vector> lines;
  const auto add = [&](Vec2 from, Vec2 to) {
    const Vec3 start = trunk_base + Vec3{from.x, 0, from.y} * radius;
    const Vec3 end = trunk_base + Vec3{to.x, 0, to.y} * radius;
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
    if (side % sides_per_spoke == 0) add(around / to_float(rings), around);
  }
  return lines;
}

struct BarePlant {
  explicit BarePlant(const Plant& plant) : prototype(plant), materials(plant) {}

  PlantPrototype prototype;
  PlantMaterials materials;
};

/// A subtree whose walk has been put off, to be done in parallel.
struct DeferredSubtree {
  const PlantInstance* instance;
  Shoot shoot;
};

/// Draws a subtree. If `deferred` is not null, this draws only the trunk and the limbs that leave
/// it, and appends each finer subtree to `deferred`.
void draw_preview_subtree(const BarePlant& plant, const DeferredSubtree& subtree, StrokeBins& bins,
                          std::vector<DeferredSubtree>* deferred) {
  struct Visitor {
    const Grower& grower;
    LimbPainter limbs;
    const PlantInstance* instance;
    std::vector<DeferredSubtree>* deferred;

    bool enter(const Shoot& shoot) {
      if (limbs.visit_if_straight_tip(shoot, *this)) return false;
      if (deferred == nullptr || grower.order_of(shoot) < 2) return true;
      deferred->push_back({instance, shoot});
      return false;
    }
    void visit(LimbSegment& segment) { limbs.draw(segment); }
    static void leave(const Shoot& /*shoot*/) {}
  };
  const Grower grower = plant.prototype.grower(*subtree.instance);
  Visitor visitor{
      grower, {plant.prototype.plant(), plant.materials, grower, bins}, subtree.instance, deferred};
  grower.walk(subtree.shoot, visitor);
}

/// Draws the trunks and limbs on this thread, and then the finer subtrees in parallel.
void draw_preview_limbs(const World& world, const std::deque<BarePlant>& plants,
                        std::deque<StrokeBins>& parts) {
  std::vector<DeferredSubtree> subtrees;
  for (const PlantInstance& instance : world.instances) {
    const BarePlant& plant = plants[instance.plant];
    draw_preview_subtree(plant, {&instance, plant.prototype.grower(instance).root()}, parts[0],
                         &subtrees);
  }
  parallel_for(part_count, [&](int part) {
    for (std::size_t index = part; index < subtrees.size(); index += part_count) {
      draw_preview_subtree(plants[subtrees[index].instance->plant], subtrees[index], parts[part],
                           nullptr);
    }
  });
}

}  // namespace

struct Previewer::Worker {
  Band band{StrokeBins::band_width, StrokeBins::band_height, 1, {}};
  BandPixels pixels{StrokeBins::band_width, StrokeBins::band_height};

  /// Rasterizes the strokes that were added to the band, over the colour `background`, into
  /// `image`.
  void store(const Color& background, Image& image) {
    band.draw_strokes();
    const PixelRect& area = pixels.area = band.samples().pixels();
    FragmentsByKind none;
    for (int y = area.top; y < area.bottom; ++y) {
      resolve_scanline(band, y, pixels, none);
      const int row = pixels.index_of(area.left, y);
      for (int i = row; i < row + area.width(); ++i)
        pixels.add_color(i, background * pixels.uncovered[i]);
      image.store(
          {area.left, y, area.width(), &pixels.red[row], &pixels.green[row], &pixels.blue[row]});
    }
  }
};

Previewer::Previewer() = default;
Previewer::~Previewer() = default;

Image Previewer::draw(const Scene& scene, int object, const Layout& layout) {
  World world;
  ModelContext context = model_context(scene, object, layout.land.get());
  context.topologies = &topologies_;
  scene.objects[object].model->grow(context, world);
  world = settled(std::move(world));

  const PreviewColors colors;
  const View view = layout.framing_of(scene).view;
  const Box& subject = layout.object_boxes[object];
  const Vec3 trunk_base = world.instances.front().position;
  const float radius =
      std::min(std::max(subject.size().x, subject.size().z), 2 * subject.size().y) / 2;
  const Material flat;
  std::deque<BarePlant> plants;
  for (Plant& plant : world.plants) {
    strip_to_limbs(plant, colors);
    while (plants.emplace_back(plant).prototype.mean_segments() * to_float(world.instances.size()) >
               max_preview_segments &&
           plant.habit.min_length.mean < any_length.max) {
      plants.pop_back();
      plant.habit.min_length = {plant.habit.min_length.mean * min_length_growth};
    }
    plants.back().materials.set_cue_bounds(
        {{trunk_base.x, subject.center().y, trunk_base.z}, radius});
  }
  parts_.resize(part_count);
  for (StrokeBins& bins : parts_) bins.begin(view, colors.background);
  for (const Vector& line : floor_lines(trunk_base, radius, view, flat, colors.floor))
    parts_[0].add(line);
  draw_preview_limbs(world, plants, parts_);

  Image image(view.width, view.height, SampleType::uint8, false);
  const std::vector<PixelRect> bands =
      bands_over(view.frame(), StrokeBins::band_width, StrokeBins::band_height);
  workers_.resize(thread_count());
  parallel_for(static_cast<int>(bands.size()), [&](int index) {
    std::unique_ptr<Worker>& worker = workers_[thread_index()];
    if (!worker) worker = std::make_unique<Worker>();
    worker->band.begin(view, bands[index]);
    for (const StrokeBins& bins : parts_) worker->band.add(bins.strokes_in(index));
    worker->store(colors.background, image);
  });
  return image;
}

}  // namespace ramify
