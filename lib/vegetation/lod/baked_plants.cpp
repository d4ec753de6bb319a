#include "vegetation/lod/baked_plants.hpp"

#include <mutex>

#include "vegetation/lod/baked_pieces.hpp"
#include "vegetation/lod/cluster_tree.hpp"

namespace ramify {
namespace {

/// Level n is baked for a plant that is 2^n times this many pixels tall.
constexpr float smallest_bake = 24;
constexpr int bake_levels = 6;
/// Samples are grown in the open, at the edge of a wood and inside one.
constexpr int crowdings = 3;
constexpr int baked_variants = 2;
constexpr int openness_steps = 16;
constexpr float distant_gloss = 0.03F;
/// Splats are larger than a picture's usual ones, because a wood has so many layers of them.
constexpr float coarsening = 1.6F;
constexpr LodThresholds bake_lod{.tube_radius = 1.5F,
                                 .relief_radius = infinity,
                                 .organ_mesh_length = infinity,
                                 .flatness = 0.6F,
                                 .vector_length = 40,
                                 .card_area = 12,
                                 .splat_area = 3 * coarsening,
                                 .proxy_spread = 3.6F};

/// Keeps what is drawn into it. Wood that is too thin for its line to show becomes splats.
class BakingSink final : public PrimitiveSink {
 public:
  /// The plant is `pixels` tall on screen, and `height` in the world.
  BakingSink(float pixels, float height, const Material& twigs)
      : view_{.scale = pixels / height}, twigs_(twigs) {
    // However small a plant is, its proxies must be small beside it, or it would lose its outline.
    constexpr float max_proxy_fraction = 0.035F;
    lod_.proxy_spread = std::min(lod_.proxy_spread, max_proxy_fraction * pixels);
  }

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return true; }
  void add(const Tube& tube) override { tubes.push_back(tube); }
  void add(const Mesh& /*mesh*/) override {}
  void add(const Card& card) override { cards.push_back(card); }
  void add(const Splat& splat) override { splats.push_back(splat); }
  void add(const Vector& vector) override {
    // In pixels: the least width and length of a line, and the area of a splat of twigs.
    constexpr float min_width = 0.45F;
    constexpr float min_length = 1.5F;
    constexpr float twig_area = 0.8F;
    const float width = (vector.start_radius + vector.end_radius) * view_.scale;
    const float length = glm::distance(vector.start, vector.end) * view_.scale;
    if (width > min_width && (length > min_length || width > 1)) return vectors.push_back(vector);
    // A splat shows half of its area on average, and a rod pi / 4 of its own.
    const RandomKey key(twig_count_++);
    const int count = key.stochastic_round(pi / 2 * width * length / twig_area);
    for (int index = 0; index < count; ++index) {
      splats.push_back({blend(vector.start, vector.end, key.child(index).uniform()),
                        direction_or(key.child(-1 - index).in_cube(), world_up),
                        twig_area / square(view_.scale), vector.color, &twigs_});
    }
  }

  std::vector<Splat> splats;
  std::vector<Card> cards;
  std::vector<Vector> vectors;
  std::vector<Tube> tubes;

 private:
  View view_;
  LodThresholds lod_ = bake_lod;
  const Material& twigs_;
  std::uint64_t twig_count_ = 0;
};

/// Returns the neighbours of a plant that is crowded alike on all sides.
Neighbours typical_neighbours(const Crown& crown, float enclosure) {
  // In a closed wood, crowns meet at this fraction of their radius and shade this much of their
  // height.
  constexpr float room = 0.68F;
  constexpr float shaded_height = 0.6F;
  Neighbours all{.top = std::max(crown.top, crown.width / 2), .enclosure = enclosure};
  all.nearness.fill(2 / (crown.width * blend(1.0F, room, enclosure)));
  all.shade_height.fill(shaded_height * square(enclosure) * crown.top);
  return all;
}

/// Takes a sample from its own frame to the place of one copy.
struct CopyPose {
  Vec3 position;
  /// The cosine and sine of the turn.
  Vec2 heading;
  Vec3 scale;

  [[nodiscard]] Vec3 turned(const Vec3& v) const {
    return {v.x * heading.x + v.z * heading.y, v.y, v.z * heading.x - v.x * heading.y};
  }
  [[nodiscard]] Vec3 turned_back(const Vec3& v) const {
    return {v.x * heading.x - v.z * heading.y, v.y, v.z * heading.x + v.x * heading.y};
  }
  [[nodiscard]] Vec3 placed(const Vec3& point) const { return position + turned(point) * scale; }
  [[nodiscard]] Box placed(const Box& box, float margin) const {
    const Vec3 own = box.size() / 2.0F;
    const Vec2 mix = glm::abs(heading);
    const Vec3 half =
        Vec3{own.x * mix.x + own.z * mix.y, own.y, own.z * mix.x + own.x * mix.y} * scale + margin;
    const Vec3 center = placed(box.center());
    return {center - half, center + half};
  }
};

}  // namespace

struct BakedPlants::Sample {
  std::once_flag built;
  float pixels_per_unit = 0;
  float largest_area = 0;
  /// Each material of the foliage, followed by copies at evenly spaced values of
  /// Material::openness.
  std::vector<std::pair<const Material*, std::array<Material, openness_steps>>> shaded;
  /// In a random order, so that the first few of a cluster are a fair sample of it.
  ClusterTree<BakedSplat> splats;
  ClusterTree<BakedCard> cards;
  /// The thickest first.
  ClusterTree<BakedLine> lines;
  std::vector<Tube> tubes;
  Box bounds;

  int index_of(const Material* material);
  /// Sorts the primitives of a plant into this sample, except any that are outside `limits`.
  void fill(const BakingSink& baked, const Box& limits);
};

struct BakedPlants::Store {
  const Plant& plant;
  float height;
  DrawPlant draw_plant;
  Material twigs;
  std::once_flag measured{};
  Box extent{};
  std::array<std::array<std::array<Sample, baked_variants>, crowdings>, bake_levels> samples{};

  void grow(int crowding, int variant, PrimitiveSink& sink) const {
    const Neighbours neighbours =
        typical_neighbours(plant.habit.crown, to_float(crowding) / (crowdings - 1));
    const bool yields =
        crowding > 0 && plant.habit.crown.enabled.value_or(false) && plant.habit.shade.yielding > 0;
    draw_plant({.key = RandomKey(variant).named("baked"),
                .is_on_ground = true,
                .neighbours = yields ? &neighbours : nullptr},
               sink);
  }
};

namespace {

Box around_axis(const Vec3& point, float margin) {
  const float radius = glm::length(Vec2{point.x, point.z}) + margin;
  return {{-radius, point.y - margin, -radius}, {radius, point.y + margin, radius}};
}

}  // namespace

int BakedPlants::Sample::index_of(const Material* material) {
  const auto found =
      std::ranges::find(shaded, material, [](const auto& entry) { return entry.first; });
  if (found != shaded.end()) return static_cast<int>(found - shaded.begin());
  shaded.emplace_back().first = material;
  for (int step = 1; Material & copy : shaded.back().second) {
    // Few splats stand for many leaves, so a glint on one would be far too large.
    copy = *material;
    copy.gloss = std::min(copy.gloss, distant_gloss);
    copy.openness = to_float(step++) / openness_steps;
  }
  return static_cast<int>(shaded.size()) - 1;
}

void BakedPlants::Sample::fill(const BakingSink& baked, const Box& limits) {
  // Foliage that little light reaches is seldom seen either, so it is made of fewer, larger splats.
  constexpr float kept_per_light = 1.6F;
  constexpr float min_kept = 0.14F;
  const CrownShade shade(baked.splats, baked.cards);
  const auto admit = [&](const Box& box) {
    if (limits.contains(box)) bounds.add(box);
    return limits.contains(box);
  };
  const auto admit_rod = [&](const Sphere& start, const Sphere& end) {
    Box box = around_axis(start.center, start.radius);
    box.add(around_axis(end.center, end.radius));
    return admit(box);
  };

  std::vector<BakedSplat> kept_splats;
  kept_splats.reserve(baked.splats.size());
  for (int index = 0; Splat splat : baked.splats) {
    const RandomKey key(index++);
    const CrownShade::Light light = shade.at(splat.center);
    const float kept = std::clamp(kept_per_light * light.brightest(), min_kept, 1.0F);
    if (key.uniform() >= kept || !admit(around_axis(splat.center, 0))) continue;
    splat.area /= kept;
    largest_area = std::max(largest_area, splat.area);
    kept_splats.push_back({splat, {light, index_of(splat.material)}});
    std::swap(kept_splats.back(),
              kept_splats[key.child(0).index_below(static_cast<int>(kept_splats.size()))]);
  }
  splats = ClusterTree<BakedSplat>(kept_splats);

  std::vector<BakedCard> kept_cards;
  for (const Card& card : baked.cards) {
    const Vec3 middle = card.base + card.along / 2.0F;
    if (admit(around_axis(middle, glm::length(card.along) / 2 + glm::length(card.across))))
      kept_cards.push_back({card, {shade.at(middle), index_of(card.material)}});
  }
  cards = ClusterTree<BakedCard>(kept_cards);

  std::vector<BakedLine> kept_lines;
  for (const Vector& vector : baked.vectors) {
    if (admit_rod({vector.start, vector.start_radius}, {vector.end, vector.end_radius}))
      kept_lines.push_back({vector});
  }
  std::ranges::stable_sort(kept_lines, std::greater{},
                           [](const BakedLine& line) { return line.vector.start_radius; });
  lines = ClusterTree<BakedLine>(kept_lines);

  for (const Tube& tube : baked.tubes) {
    if (admit_rod({tube.start.center, 2 * tube.start.radius},
                  {tube.end.center, 2 * tube.end.radius}))
      tubes.push_back(tube);
  }
}

BakedPlants::BakedPlants(const Plant& plant, float height, DrawPlant draw_plant)
    : store_(new Store{plant,
                       height,
                       std::move(draw_plant),
                       {.kind = Material::Kind::foliage, .object = plant.object}}) {}

const Box& BakedPlants::extent() const {
  // Allows for the finer samples, whose twigs reach a little further, as a fraction of the height.
  constexpr float margin = 0.1F;
  constexpr float measured_pixels = 64;
  Store& store = *store_;
  std::call_once(store.measured, [&store] {
    BakingSink sink(measured_pixels, store.height, store.twigs);
    for (int variant = 0; variant < baked_variants; ++variant) {
      for (const int crowding : {0, crowdings - 1}) store.grow(crowding, variant, sink);
    }
    store.extent = around_axis(Vec3{0}, 2 * margin * store.height);
    for (const Splat& splat : sink.splats)
      store.extent.add(around_axis(splat.center, margin * store.height));
    for (const Card& card : sink.cards)
      store.extent.add(around_axis(card.base + card.along, margin * store.height));
    for (const Tube& tube : sink.tubes)
      store.extent.add(around_axis(tube.end.center, margin * store.height));
    for (const Vector& vector : sink.vectors)
      store.extent.add(around_axis(vector.end, margin * store.height));
  });
  return store.extent;
}

const BakedPlants::Sample& BakedPlants::sample(int level, int crowding, int variant) const {
  Sample& sample = store_->samples[level][crowding][variant];
  std::call_once(sample.built, [&] {
    BakingSink sink(std::ldexp(smallest_bake, level), store_->height, store_->twigs);
    sample.pixels_per_unit = sink.view().scale;
    store_->grow(crowding, variant, sink);
    sample.fill(sink, extent());
  });
  return sample;
}

void BakedPlants::draw(const PlantInstance& instance, const Copy& copy, PrimitiveSink& sink) const {
  // Lines that are thinner than this, in pixels, are left out.
  constexpr float min_line_radius = 0.11F;
  // Fewer pieces than this are quicker to draw than to cull.
  constexpr float min_culled = 16;
  // A sample serves for plants up to this many times the size that it was baked for.
  constexpr float max_magnification = 1.3F;
  const View& view = sink.view();
  const float pixels_per_unit =
      instance.scale * view.scale_at(glm::distance(view.eye, instance.position));
  const float pixels =
      std::min(store_->height * pixels_per_unit *
                   std::sqrt(bake_lod.splat_area / (coarsening * sink.lod().splat_area)),
               copy.max_height_pixels);
  const int level =
      std::clamp(std::ilogb(std::max(pixels / (max_magnification * smallest_bake), 0.5F)) + 1, 0,
                 bake_levels - 1);
  const Sample& source = sample(level, floor_to_int(copy.enclosure * (crowdings - 1) + 0.5F),
                                instance.key.index_below(baked_variants));
  const float kept =
      std::min(copy.widening * square(pixels / (store_->height * source.pixels_per_unit)), 1.0F);

  const Vec3 size = Vec3{copy.widening, 1, copy.widening} * instance.scale;
  const float area_gain = copy.widening * square(instance.scale) / kept;
  const float margin = std::sqrt(source.largest_area * area_gain);
  if (source.bounds.empty() ||
      !sink.may_show_box({instance.position + source.bounds.min * size - margin,
                          instance.position + source.bounds.max * size + margin}))
    return;
  const CopyPose pose{instance.position, on_circle(instance.turn / 360), size};
  const Vec3 own_eye = pose.turned_back(view.toward_eye(instance.position));
  const Vec3 own_sun = pose.turned_back(copy.to_sun != nullptr ? *copy.to_sun : world_up);
  const auto material_for = [&](const BakedShade& shade) {
    const auto& [plain, steps] = source.shaded[shade.material];
    if (copy.to_sun == nullptr) return plain;
    const float openness = shade.light.openness(own_sun, copy.enclosure);
    return &steps[std::clamp(static_cast<int>(openness * openness_steps), 0, openness_steps - 1)];
  };
  const auto culling = [&](float drawn_fraction, float padding_scale) {
    return [&sink, &pose, drawn_fraction, padding_scale](const auto& node) {
      return drawn_fraction * to_float(node.count) < min_culled ||
             sink.may_show_box(pose.placed(node.bounds, node.padding * padding_scale));
    };
  };

  source.splats.walk(
      own_eye, culling(kept, std::sqrt(area_gain)),
      [&](std::span<const BakedSplat> cluster, int index) {
        const auto count = static_cast<std::size_t>(
            instance.key.child(index).stochastic_round(kept * to_float(cluster.size())));
        for (const auto& [splat, shade] : cluster.first(std::min(count, cluster.size()))) {
          sink.add(Splat{pose.placed(splat.center), pose.turned(splat.normal),
                         std::min(splat.area * area_gain, copy.max_splat_area),
                         splat.color * copy.tint, material_for(shade)});
        }
      });
  source.cards.walk(own_eye, culling(1, 0), [&](std::span<const BakedCard> cluster, int /*index*/) {
    for (auto [card, shade] : cluster) {
      card.base = pose.placed(card.base);
      card.along = pose.turned(card.along) * size;
      card.across = pose.turned(card.across) * size;
      card.color *= copy.tint;
      card.material = material_for(shade);
      sink.add(card);
    }
  });
  const float wood_shade = copy.to_sun != nullptr ? CrownShade::Light::on_wood : 1;
  for (Tube tube : source.tubes) {
    for (Ring* ring : {&tube.start, &tube.end}) {
      ring->center = pose.placed(ring->center);
      ring->axis = pose.turned(ring->axis);
      ring->across = pose.turned(ring->across);
      ring->radius *= instance.scale;
      ring->height *= instance.scale;
      ring->color *= wood_shade;
    }
    sink.add(tube);
  }
  const auto is_too_thin = [&](float radius) { return radius * pixels_per_unit < min_line_radius; };
  const auto may_show_lines = [&](const ClusterTree<BakedLine>::Node& node) {
    return !is_too_thin(node.padding) && culling(1, instance.scale)(node);
  };
  source.lines.walk(own_eye, may_show_lines,
                    [&](std::span<const BakedLine> cluster, int /*index*/) {
                      for (auto [vector] : cluster) {
                        if (is_too_thin(vector.start_radius)) break;
                        vector.start = pose.placed(vector.start);
                        vector.end = pose.placed(vector.end);
                        vector.start_radius *= instance.scale;
                        vector.end_radius *= instance.scale;
                        vector.color *= wood_shade;
                        sink.add(vector);
                      }
                    });
}

}  // namespace ramify
