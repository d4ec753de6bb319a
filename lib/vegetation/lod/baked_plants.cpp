#include "vegetation/lod/baked_plants.hpp"

#include <mutex>

#include "vegetation/lod/crown_shade.hpp"

namespace ramify {
namespace {

/// Level n is baked for a plant that is 2^n times this many pixels tall.
constexpr float smallest_bake = 24;
constexpr int bake_levels = 6;
/// Samples are grown in the open, at the edge of a wood and inside one.
constexpr int crowdings = 3;
constexpr int baked_variants = 2;
/// A sample is cut into this many layers, which are culled one by one.
constexpr int slab_count = 6;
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
  all.shade_height.fill(shaded_height * enclosure * crown.top);
  return all;
}

}  // namespace

struct BakedPlants::Sample {
  /// A splat or a card, and the index of its material in `shaded`.
  template <class Piece>
  struct Shaded {
    Piece piece;
    CrownShade::Light light;
    int material;
  };
  struct Slab {
    /// Around the axis, so that it holds for any turn.
    Box bounds;
    /// In a random order, so that the first few are a fair sample of them all.
    std::vector<Shaded<Splat>> splats;
    std::vector<Shaded<Card>> cards;
  };

  std::once_flag built;
  float pixels_per_unit = 0;
  float largest_area = 0;
  /// Each material of the foliage, followed by copies at evenly spaced values of
  /// Material::openness.
  std::vector<std::pair<const Material*, std::array<Material, openness_steps>>> shaded;
  /// From the top down.
  std::array<Slab, slab_count> slabs;
  /// The thickest first.
  std::vector<Vector> vectors;
  std::vector<Tube> tubes;
  Box bounds;

  int index_of(const Material* material);
  /// Sorts the primitives of a plant into this sample, except any that are outside `limits`.
  void fill(std::span<const Splat> splats, std::span<const Card> cards,
            std::span<const Vector> lines, const Box& limits);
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

void BakedPlants::Sample::fill(std::span<const Splat> splats, std::span<const Card> cards,
                               std::span<const Vector> lines, const Box& limits) {
  // Foliage that little light reaches is seldom seen either, so it is made of fewer, larger splats.
  constexpr float kept_per_light = 1.6F;
  constexpr float min_kept = 0.14F;
  const CrownShade shade(splats, cards);
  const auto slab_for = [&](const Box& box) -> Slab* {
    if (!limits.contains(box)) return nullptr;
    const float down = (shade.bounds().max.y - box.center().y) / (shade.bounds().size().y + 1e-20F);
    Slab& slab = slabs[std::clamp(floor_to_int(down * slab_count), 0, slab_count - 1)];
    slab.bounds.add(box);
    bounds.add(box);
    return &slab;
  };
  for (int index = 0; Splat splat : splats) {
    const RandomKey key(index++);
    const CrownShade::Light light = shade.at(splat.center);
    const float kept = std::clamp(kept_per_light * light.brightest(), min_kept, 1.0F);
    Slab* slab = key.uniform() < kept ? slab_for(around_axis(splat.center, 0)) : nullptr;
    if (slab == nullptr) continue;
    splat.area /= kept;
    largest_area = std::max(largest_area, splat.area);
    slab->splats.push_back({splat, light, index_of(splat.material)});
    std::swap(slab->splats.back(),
              slab->splats[key.child(0).index_below(static_cast<int>(slab->splats.size()))]);
  }
  for (const Card& card : cards) {
    const Vec3 middle = card.base + card.along / 2.0F;
    if (Slab* slab =
            slab_for(around_axis(middle, glm::length(card.along) / 2 + glm::length(card.across))))
      slab->cards.push_back({card, shade.at(middle), index_of(card.material)});
  }
  for (const Vector& vector : lines) {
    Box box = around_axis(vector.start, vector.start_radius);
    box.add(around_axis(vector.end, vector.end_radius));
    if (!limits.contains(box)) continue;
    bounds.add(box);
    vectors.push_back(vector);
  }
  for (Slab& slab : slabs) slab.splats.shrink_to_fit();
  std::ranges::stable_sort(vectors, std::greater{}, &Vector::start_radius);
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
    for (const Tube& tube : sink.tubes) {
      Box box = around_axis(tube.start.center, 2 * tube.start.radius);
      box.add(around_axis(tube.end.center, 2 * tube.end.radius));
      if (!extent().contains(box)) continue;
      sample.bounds.add(box);
      sample.tubes.push_back(tube);
    }
    sample.fill(sink.splats, sink.cards, sink.vectors, extent());
  });
  return sample;
}

void BakedPlants::draw(const PlantInstance& instance, const Copy& copy, PrimitiveSink& sink) const {
  // Lines that are thinner than this, in pixels, are left out.
  constexpr float min_line_radius = 0.11F;
  // A plant that is smaller on screen is not worth culling in layers.
  constexpr float min_layered_pixels = 20;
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
  const auto may_show = [&](const Box& box) {
    return !box.empty() && sink.may_show_box({instance.position + box.min * size - margin,
                                              instance.position + box.max * size + margin});
  };
  if (!may_show(source.bounds)) return;
  const Vec2 heading = on_circle(instance.turn / 360);
  const auto turned = [heading](const Vec3& v) {
    return Vec3{v.x * heading.x + v.z * heading.y, v.y, v.z * heading.x - v.x * heading.y};
  };
  const Vec3 sun = copy.to_sun != nullptr ? *copy.to_sun : world_up;
  const Vec3 own_sun{sun.x * heading.x - sun.z * heading.y, sun.y,
                     sun.z * heading.x + sun.x * heading.y};
  const auto material_for = [&](const CrownShade::Light& light, int material) {
    const auto& [plain, steps] = source.shaded[material];
    if (copy.to_sun == nullptr) return plain;
    return &steps[std::clamp(floor_to_int(light.openness(own_sun, copy.enclosure) * openness_steps),
                             0, openness_steps - 1)];
  };

  for (const Sample::Slab& slab : source.slabs) {
    if (pixels > min_layered_pixels && !may_show(slab.bounds)) continue;
    const float wanted = kept * to_float(slab.splats.size());
    const int count =
        std::min(instance.key.child(&slab - source.slabs.data()).stochastic_round(wanted),
                 static_cast<int>(slab.splats.size()));
    for (const auto& [splat, light, material] : std::span(slab.splats).first(count)) {
      sink.add(Splat{instance.position + turned(splat.center) * size, turned(splat.normal),
                     std::min(splat.area * area_gain, copy.max_splat_area), splat.color * copy.tint,
                     material_for(light, material)});
    }
    for (auto [card, light, material] : slab.cards) {
      card.base = instance.position + turned(card.base) * size;
      card.along = turned(card.along) * size;
      card.across = turned(card.across) * size;
      card.color *= copy.tint;
      card.material = material_for(light, material);
      sink.add(card);
    }
  }
  const float wood_shade = copy.to_sun != nullptr ? CrownShade::Light::on_wood : 1;
  for (Tube tube : source.tubes) {
    for (Ring* ring : {&tube.start, &tube.end}) {
      ring->center = instance.position + turned(ring->center) * size;
      ring->axis = turned(ring->axis);
      ring->across = turned(ring->across);
      ring->radius *= instance.scale;
      ring->height *= instance.scale;
      ring->color *= wood_shade;
    }
    sink.add(tube);
  }
  for (Vector vector : source.vectors) {
    if (vector.start_radius * pixels_per_unit < min_line_radius) break;
    vector.start = instance.position + turned(vector.start) * size;
    vector.end = instance.position + turned(vector.end) * size;
    vector.start_radius *= instance.scale;
    vector.end_radius *= instance.scale;
    vector.color *= wood_shade;
    sink.add(vector);
  }
}

}  // namespace ramify
