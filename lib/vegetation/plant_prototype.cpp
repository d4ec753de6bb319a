#include "vegetation/plant_prototype.hpp"

#include <numeric>

#include "vegetation/wind/wind_deformer.hpp"
#include "vegetation/wood/limb_painter.hpp"

namespace ramify {
namespace {

/// Scales the proxy threshold for a leafless plant, whose twigs stay distinct at far smaller sizes.
constexpr float bare_proxy_scale = 0.2F;
/// A leafy branch's whole spread is about this many times that across it.
constexpr float leafy_proxy_scale = 1.5F;
/// A proxy knows nothing of clipping, so a large one would stand out of a hedge.
constexpr float clipped_proxy_scale = 0.4F;

/// True if a plant is all wood and foliage, in their own colours.
bool has_plain_parts(const Plant& plant) {
  return !plant.paint && plant.palette.empty() && plant.skeleton.table.polygons.empty();
}

}  // namespace

PlacedRock rock_of(Rock rock, const PlantInstance& instance) {
  rock.size *= instance.scale;
  return placed_rock(rock, instance.position,
                     glm::normalize(Vec3{-instance.slope.x, 1, -instance.slope.y}), instance.turn,
                     instance.key);
}

Color tint_of(const PlantInstance& instance) {
  constexpr int tint_stream = 7;
  constexpr float red_variation = 0.3F;
  constexpr float blue_variation = 0.2F;
  constexpr float brightness_variation = 0.4F;
  const Vec3 random = instance.key.child(tint_stream).in_cube() * instance.color_variation;
  return Color{1 + red_variation * random.x, 1, 1 + blue_variation * random.y} *
         (1 + brightness_variation * random.z);
}

/// A visitor for Grower::walk that draws one instance into a sink.
class PlantPrototype::Painter {
 public:
  Painter(const PlantPrototype& prototype, const PlantInstance& instance,
          const WindField& wind_field, PrimitiveSink& sink, const WoodFilter& omits_wood)
      : prototype_(prototype),
        wind_field_(wind_field),
        omits_wood_(omits_wood),
        grower_(prototype.grower(instance)),
        sink_(sink),
        view_(sink.view()),
        scale_(instance.scale),
        tint_(tint_of(instance)),
        limbs_(prototype.plant_, prototype.materials_, grower_, sink) {
    foliage_.reserve(prototype.organs_.size());
    for (const OrganPrototype& organ_prototype : prototype.organs_) {
      foliage_.emplace_back(organ_prototype, grower_, tint_, wind_field, sink);
      min_card_pixels_per_unit_ =
          std::min(min_card_pixels_per_unit_, foliage_.back().min_card_pixels_per_unit());
    }
    const Sphere bounds = prototype.bounding_sphere(instance);
    const float min_pixels_per_unit = view_.scale_at(view_.depth_of(bounds.center) + bounds.radius);
    foliage_margin_ = prototype.max_foliage_reach_ * scale_ +
                      std::sqrt(sink.lod().splat_area) / min_pixels_per_unit;
    margin_ = prototype.max_foliage_reach_ * scale_ +
              prototype.lod_margin_pixels(sink.lod()) / min_pixels_per_unit;
    if (!wind_field.blows()) confines_ = grower_.confines();
    if (confines_) {
      min_confined_reach_ = confines_->size().x / 3;
      confines_ = {confines_->min - margin_, confines_->max + margin_};
    }
    // Proxies are not used for plants with other colours than those of bark and foliage, nor for a
    // sprouting specimen, whose statistics would jump from frame to frame.
    const Plant& plant = prototype.plant_;
    if (!(grower_.is_sprouting() && instance.specimen) && has_plain_parts(plant)) {
      proxy_spread_ =
          sink.lod().proxy_spread * (foliage_.empty() ? bare_proxy_scale : leafy_proxy_scale);
      if (plant.habit.crown.clipped_length > 0) proxy_spread_ *= clipped_proxy_scale;
    }
  }

  void draw() {
    prototype_.sheet_.draw(grower_.root(), scale_, tint_, prototype_.materials_.foliage(), sink_);
    WindDeformer(grower_, wind_field_, prototype_.plant_.habit.flexibility).walk(*this);
  }

  bool enter(const Shoot& shoot) {
    if (limbs_.visit_if_straight_tip(shoot, *this)) return false;
    // Culling a tip's wood would cost as much as drawing it.
    if (shoot.length < grower_.min_length()) return true;
    const SubtreeProxy* proxy = proxy_for(shoot);
    if (proxy == nullptr) return may_show_subtree(shoot);
    draw_proxy(shoot, *proxy);
    return false;
  }

  void visit(LimbSegment& segment) {
    const Shoot& shoot = segment.shoot;
    if (grower_.node_of(shoot).part != Part::wood) return draw_placed(shoot);
    if (!omits_wood_ || !omits_wood_(shoot)) limbs_.draw(segment);
    // A trunk is walked for every band that its crown may reach, but few of its limbs reach each.
    if (shoot.is_on_trunk && confines_ && !shoot.is_bole) {
      const Sphere bounds = grower_.bounds_of_branches(segment);
      const float reach = bounds.radius + margin_;
      segment.wants_branches = sink_.may_show_box(
          intersection(*confines_, {bounds.center - reach, bounds.center + reach}));
    }
    if (!grower_.is_twig(shoot, prototype_.max_twig_length_) && !shoot.is_on_trunk) return;
    // A curved segment stays within this fraction of its length from its chord's midpoint.
    constexpr float segment_radius = 0.7F;
    const Vec3 middle = (shoot.start + segment.next.start) / 2.0F;
    if (!sink_.may_show({middle, segment_radius * shoot.length + foliage_margin_})) return;
    for (FoliagePainter& painter : foliage_) painter.draw_on(segment);
  }

  static void leave(const Shoot& /*shoot*/) {}

 private:
  [[nodiscard]] bool may_show_subtree(const Shoot& shoot) const {
    const float reach = grower_.reach_of(shoot) + margin_;
    if (!confines_ || reach < min_confined_reach_) return sink_.may_show({shoot.start, reach});
    return sink_.may_show_box(intersection(*confines_, {shoot.start - reach, shoot.start + reach}));
  }

  /// Draws a node that is not wood: a polygon, or an individually placed organ.
  void draw_placed(const Shoot& shoot) {
    const Plant& plant = prototype_.plant_;
    const TopologyNode& node = plant.skeleton.topology.nodes[shoot.node];
    std::optional<Color> color;
    if (node.color != default_color) color = plant.palette[node.color];
    if (node.part == Part::polygon) {
      draw_polygon(plant.skeleton.table.polygons[node.polygon], shoot,
                   color.value_or(plant.polygon_color) * tint_, prototype_.materials_.foliage(),
                   sink_);
    }
    for (FoliagePainter& painter : foliage_) {
      if (painter.part() == node.part) painter.draw_placed(shoot, color);
    }
  }

  /// Returns the proxy to draw instead of a shoot's subtree, or null if the subtree must be walked.
  [[nodiscard]] const SubtreeProxy* proxy_for(const Shoot& shoot) const {
    const float pixels_per_unit = view_.scale_at(shoot.start) * stagger_of(shoot);
    if (shoot.length * pixels_per_unit > 2 * proxy_spread_ ||
        pixels_per_unit >= min_card_pixels_per_unit_)
      return nullptr;
    const SubtreeProxy& proxy = prototype_.proxies_.of(grower_, shoot);
    return proxy.samples > 0 && proxy.spread * scale_ * pixels_per_unit < proxy_spread_ ? &proxy
                                                                                        : nullptr;
  }

  void draw_proxy(const Shoot& shoot, const SubtreeProxy& proxy) {
    const Sphere cloud{proxy.centroid(shoot, scale_), proxy.spread * scale_};
    // The foliage fills a box about the cloud's centre.
    const float leaves = std::numbers::sqrt3_v<float> * cloud.radius + foliage_margin_;
    // Dead wood loses its twigs quickly.
    const float wood_area =
        proxy.wood_area * scale_ * shoot.radius * square(square(1 - shoot.decay));
    // Among leaves, faint twigs are thinned out as splats are: fewer and wider, with the same area.
    constexpr float min_wood_pixels = 1.2F;
    const float drawn_fraction =
        foliage_.empty()
            ? 1
            : std::min(wood_area * square(view_.scale_at(shoot.start)) / min_wood_pixels, 1.0F);
    const Vector twig_proxy = shoot.key.uniform() < drawn_fraction
                                  ? limbs_.twig_proxy(shoot, cloud, wood_area / drawn_fraction)
                                  : Vector{};
    const float wood = std::max(glm::distance(shoot.start, cloud.center), cloud.radius);
    if (!sink_.may_show({cloud.center, std::max(leaves, wood + twig_proxy.end_radius)})) return;
    if (twig_proxy.end_radius > 0) sink_.add(twig_proxy);
    for (int i = 0; FoliagePainter & painter : foliage_) {
      painter.draw_cloud(shoot, cloud, proxy.thickness * scale_, proxy.organs[i++]);
    }
  }

  const PlantPrototype& prototype_;
  const WindField& wind_field_;
  const WoodFilter& omits_wood_;
  Grower grower_;
  PrimitiveSink& sink_;
  const View& view_;
  float scale_;
  Color tint_;
  LimbPainter limbs_;
  std::vector<FoliagePainter> foliage_;
  /// How far past its wood one segment's foliage may be drawn, in world units.
  float foliage_margin_ = 0;
  /// How far past its wood a whole subtree may be drawn, including any proxies.
  float margin_ = 0;
  /// If set, nothing is drawn outside it. It is worth testing for subtrees that reach further than
  /// `min_confined_reach_`.
  std::optional<Box> confines_;
  float min_confined_reach_ = 0;
  /// A subtree with a smaller spread in pixels is drawn as a proxy, so at 0 none is.
  float proxy_spread_ = 0;
  /// The lowest min_card_pixels_per_unit of the organs. A proxy is made of splats, so it can be
  /// used only where all the foliage would be splats anyway.
  float min_card_pixels_per_unit_ = infinity;
};

PlantPrototype::PlantPrototype(const Plant& plant)
    : plant_(plant),
      table_(growth_table(plant)),
      proxies_(plant, table_),
      materials_(plant),
      sheet_(plant.sheet) {
  const SubtreeProxy& whole = proxies_.whole();
  const float trunks = plant.habit.trunks.mean + plant.habit.trunks.sd;
  enforce_budget(wood_budget, trunks * whole.segments, plant.source, plant.size_advice);
  enforce_budget(foliage_budget, trunks * mean_foliage(), plant.source,
                 "raise their spacing, or lower their cluster or twig_length");
  for (const Organ& organ : plant.organs) {
    OrganPrototype& organ_prototype = organs_.emplace_back(organ, plant.is_lit());
    organ_prototype.change_materials(
        [&plant](Material& material) { material.object = plant.object; });
    organ_prototype.material.crown_spread = whole.spread;
    // A near fruit is a solid, which needs the usual bias in its shadows.
    if (organ.shape != OrganShape::ball)
      organ_prototype.untextured_material.crown_spread = whole.spread;
    foliage_reach_ = std::max(foliage_reach_, organ_prototype.reach());
    max_foliage_reach_ = std::max(max_foliage_reach_, organ_prototype.max_reach());
    max_twig_length_ = std::max(max_twig_length_, organ.twig_length);
  }
  if (plant.paint) foliage_reach_ = plant.paint->width * plant.habit.min_length.mean;
  max_foliage_reach_ = std::max(max_foliage_reach_, foliage_reach_);
  if (plant.rock) rock_meshes_.emplace(plant.rock->wear, plant.object);
  if (plant.style == Style::mixed && plant.habit.min_length.mean > 0 && has_plain_parts(plant) &&
      plant.sheet.points.empty() && !plant.habit.sprouting.enabled.value_or(false) &&
      plant.depth_cue.amount == 0) {
    baked_.emplace(
        plant, mean_height(),
        [this](const PlantInstance& instance, PrimitiveSink& sink) { draw(instance, {}, sink); });
  }
}

float PlantPrototype::mean_foliage() const {
  return std::accumulate(proxies_.whole().organs.begin(), proxies_.whole().organs.end(), 0.0F);
}

Sphere PlantPrototype::bounding_sphere(const PlantInstance& instance) const {
  if (plant_.rock) return rock_of(*plant_.rock, instance).bounds();
  const Grower instance_grower = grower(instance);
  const float sheet_reach = glm::length(sheet_.bounds().center) + sheet_.bounds().radius;
  return {instance.position, std::max(instance_grower.reach_of(instance_grower.root()) +
                                          max_foliage_reach_ * instance.scale,
                                      sheet_reach * instance.scale)};
}

float PlantPrototype::lod_margin_pixels(const LodThresholds& lod) const {
  const float proxy = 2 * max_stagger * lod.proxy_spread;
  return organs_.empty() ? proxy * bare_proxy_scale
                         : std::sqrt(lod.splat_area) + proxy * leafy_proxy_scale;
}

void PlantPrototype::for_each_segment(const PlantInstance& instance,
                                      const std::function<void(const LimbSegment&)>& visit,
                                      const WindField& wind_field) const {
  struct Visitor {
    const Grower& grower;
    const std::function<void(const LimbSegment&)>& visit_wood;
    void visit(const LimbSegment& segment) const {
      if (grower.node_of(segment.shoot).part == Part::wood) visit_wood(segment);
    }
    static bool enter(const Shoot& /*shoot*/) { return true; }
    static void leave(const Shoot& /*shoot*/) {}
  };
  const Grower instance_grower = grower(instance);
  const Visitor visitor{instance_grower, visit};
  WindDeformer(instance_grower, wind_field, plant_.habit.flexibility).walk(visitor);
}

void PlantPrototype::draw(const PlantInstance& instance, const WindField& wind_field,
                          PrimitiveSink& sink, const WoodFilter& omits_wood) const {
  if (rock_meshes_ && plant_.rock) return rock_meshes_->draw(rock_of(*plant_.rock, instance), sink);
  Painter(*this, instance, wind_field, sink, omits_wood).draw();
}

void PlantPrototype::set_cue_bounds(const Sphere& bounds) {
  materials_.set_cue_bounds(bounds);
  for (OrganPrototype& organ_prototype : organs_) {
    organ_prototype.change_materials([&](Material& material) {
      material.depth_cue = plant_.depth_cue;
      material.cue_bounds = bounds;
    });
  }
}

}  // namespace ramify
