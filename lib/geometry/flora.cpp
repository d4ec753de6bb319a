#include "geometry/flora.hpp"

#include <numeric>

#include "geometry/limbs.hpp"
#include "geometry/sway.hpp"

namespace ramify {
namespace {

/// Bare twigs show their pattern far longer than leaves do.
constexpr float bare_sprig_share = 0.2F;

Color tint_of(const Planting& planting) {
  const Vec3 chance = planting.key.child(7).in_cube() * planting.color_variation;
  return Color{1 + 0.3F * chance.x, 1, 1 + 0.2F * chance.y} * (1 + 0.4F * chance.z);
}

/// The light that is left in a crown after the shadows too fine to be cast. A crown is
/// self-similar, so each halving of its size in the picture loses the same share of them. Without
/// this, far trees would be paler than near ones.
float unresolved_shade(float spread_pixels, const Detail& detail) {
  constexpr float resolved_spread = 150;
  constexpr float exponent = 0.14F;
  const float share = spread_pixels / (resolved_spread * detail.shadow_size + 1e-20F);
  return share >= 1 ? 1 : portable::pow(std::max(share, 0.005F), exponent);
}

}  // namespace

/// Walks one planting onto a canvas.
class Flora::Painter {
 public:
  Painter(const Flora& flora, const Planting& planting, const Breeze& breeze, Canvas& canvas)
      : flora_(flora),
        breeze_(breeze),
        grower_(flora.grower(planting)),
        canvas_(canvas),
        view_(canvas.view()),
        scale_(planting.scale),
        tint_(tint_of(planting)),
        limbs_(flora.plant_, flora.coats_, grower_, canvas) {
    const float spread = flora.sprigs_.whole().spread * scale_ * view_.scale_at(planting.position);
    const Color foliage_tint =
        tint_ * (flora.plant_.is_lit() ? unresolved_shade(spread, canvas.detail()) : 1);
    foliage_.reserve(flora.organs_.size());
    for (const OrganKind& kind : flora.organs_) {
      foliage_.emplace_back(kind, scale_, foliage_tint, breeze, canvas);
      speck_scale_ = std::min(speck_scale_, foliage_.back().speck_scale());
    }
    const Sphere reach = flora.reach(planting);
    const float coarsest = view_.scale_at(view_.depth_of(reach.center) + reach.radius);
    foliage_margin_ =
        flora.foliage_reach_ * scale_ + std::sqrt(canvas.detail().speck_area) / coarsest;
    margin_ = flora.foliage_reach_ * scale_ + flora.simplified_reach(canvas.detail()) / coarsest;
    // A sprig knows only the colours of bark and foliage, and its statistics change with the genes
    // by fits and starts.
    const Plant& plant = flora.plant_;
    if (!(grower_.sprouts() && planting.specimen) && !plant.paint && plant.palette.empty() &&
        plant.skeleton.table.polygons.empty()) {
      sprig_spread_ = canvas.detail().sprig_spread * (foliage_.empty() ? bare_sprig_share : 1);
    }
  }

  void draw() {
    flora_.sheet_.draw(grower_.root(), scale_, tint_, flora_.coats_.blade(), canvas_);
    Sway(grower_, breeze_, flora_.plant_.habit.flexibility).walk(*this);
  }

  bool enter(const Shoot& shoot) {
    if (grower_.is_certain_tip(shoot) && limbs_.looks_straight(shoot)) {
      LimbSegment tip = grower_.straight_tip(shoot);
      visit(tip);
      return false;
    }
    // Testing a tip's wood would cost as much as drawing it.
    if (shoot.length < grower_.min_length()) return true;
    const Sprig* sprig = sprig_for(shoot);
    if (sprig == nullptr) return canvas_.may_show({shoot.start, grower_.reach_of(shoot) + margin_});
    draw_sprig(shoot, *sprig);
    return false;
  }

  void visit(LimbSegment& segment) {
    const Shoot& shoot = segment.shoot;
    if (grower_.node_of(shoot).part != Part::wood) return draw_placed(shoot);
    limbs_.draw(segment);
    if (!grower_.is_twig(shoot, flora_.leafy_length_)) return;
    const Vec3 middle = (shoot.start + segment.next.start) / 2.0F;
    if (!canvas_.may_show({middle, 0.7F * shoot.length + foliage_margin_})) return;
    for (FoliagePainter& painter : foliage_) painter.draw_on(segment, grower_);
  }

  static void leave(const Shoot& /*shoot*/) {}

 private:
  void draw_placed(const Shoot& shoot) {
    const Plant& plant = flora_.plant_;
    const TopologyNode& node = plant.skeleton.topology.nodes[shoot.node];
    std::optional<Color> color;
    if (node.color != own_color) color = plant.palette[node.color];
    if (node.part == Part::polygon) {
      draw_polygon(plant.skeleton.table.polygons[node.polygon], shoot,
                   color.value_or(plant.polygon_color) * tint_, flora_.coats_.blade(), canvas_);
    }
    for (FoliagePainter& painter : foliage_) {
      if (painter.part() == node.part) painter.draw_placed(shoot, color);
    }
  }

  /// Null unless the shoot's subtree is small enough to be drawn from statistics.
  [[nodiscard]] const Sprig* sprig_for(const Shoot& shoot) const {
    const float pixels = view_.scale_at(shoot.start) * stagger_of(shoot);
    if (shoot.length * pixels > 2 * sprig_spread_ || pixels >= speck_scale_) return nullptr;
    const Sprig& sprig = flora_.sprigs_.of(grower_, shoot);
    return sprig.samples > 0 && sprig.spread * scale_ * pixels < sprig_spread_ ? &sprig : nullptr;
  }

  void draw_sprig(const Shoot& shoot, const Sprig& sprig) {
    const Sphere cloud{sprig.centroid(shoot, scale_), sprig.spread * scale_};
    // The foliage fills a cube about the cloud's centre.
    const float leaves = std::numbers::sqrt3_v<float> * cloud.radius + foliage_margin_;
    const float wood_area = sprig.wood_area * scale_ * shoot.radius;
    const Vector haze = limbs_.haze(shoot, cloud, wood_area);
    const float wood = std::max(glm::distance(shoot.start, cloud.center), cloud.radius);
    if (!canvas_.may_show({cloud.center, std::max(leaves, wood + haze.end_radius)})) return;
    if (haze.end_radius > 0) canvas_.add(haze);
    for (int i = 0; FoliagePainter & painter : foliage_) {
      painter.draw_cloud(shoot, cloud, sprig.organs[i++]);
    }
  }

  const Flora& flora_;
  const Breeze& breeze_;
  Grower grower_;
  Canvas& canvas_;
  const View& view_;
  float scale_;
  Color tint_;
  LimbPainter limbs_;
  std::vector<FoliagePainter> foliage_;
  /// How far past its wood a segment, and a subtree, may draw.
  float foliage_margin_ = 0;
  float margin_ = 0;
  float sprig_spread_ = 0;
  /// A sprig is made of specks, so it can be used only where all the foliage would be.
  float speck_scale_ = infinity;
};

/// Walks one planting as far as its outline needs.
class Flora::Surveyor {
 public:
  Surveyor(const Flora& flora, const Planting& planting)
      : flora_(flora), grower_(flora.grower(planting)), scale_(planting.scale) {}

  std::vector<Sphere> survey(const Breeze& breeze) {
    Sway(grower_, breeze, flora_.plant_.habit.flexibility).walk(*this);
    const Sphere& sheet = flora_.sheet_.bounds();
    if (spheres_.empty() && sheet.radius > 0) {
      spheres_.push_back({grower_.root().start + sheet.center * scale_,
                          sheet.radius * scale_ / std::numbers::sqrt3_v<float>});
    }
    if (spheres_.empty()) spheres_.push_back({grower_.root().start, scale_});
    return std::move(spheres_);
  }

  bool enter(const Shoot& shoot) {
    constexpr float fineness = 0.05F;
    constexpr std::size_t enough = 20000;
    // A plant with a node for each piece is quick to walk whole.
    if (flora_.plant_.skeleton.table.orders.front().arrangement == Arrangement::free &&
        flora_.sprigs_.whole().pieces < enough) {
      return true;
    }
    const Sprig& sprig = flora_.sprigs_.of(grower_, shoot);
    const bool is_small = sprig.spread < fineness * flora_.sprigs_.whole().spread;
    if (sprig.samples == 0 || !(is_small || spheres_.size() > enough)) return true;
    spheres_.push_back({sprig.centroid(shoot, scale_), 1.5F * sprig.spread * scale_ + foliage()});
    return false;
  }

  void visit(const LimbSegment& segment) {
    const Shoot& shoot = segment.shoot;
    const Part part = grower_.node_of(shoot).part;
    if (part == Part::none) return;
    if (part == Part::polygon) {
      const Skeleton& skeleton = flora_.plant_.skeleton;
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
  [[nodiscard]] float foliage() const { return 0.5F * flora_.foliage_reach_ * scale_; }

  const Flora& flora_;
  Grower grower_;
  float scale_;
  std::vector<Sphere> spheres_;
};

Flora::Flora(const Plant& plant)
    : plant_(plant),
      table_(growth_table(plant)),
      sprigs_(plant, table_),
      coats_(plant),
      sheet_(plant.sheet) {
  const Sprig& whole = sprigs_.whole();
  const float trunks = plant.habit.trunks.mean + plant.habit.trunks.sd;
  refuse_past(wood_budget, trunks * whole.segments, plant.source, plant.size_advice);
  refuse_past(foliage_budget, trunks * mean_foliage(), plant.source,
              "raise their spacing, or lower their cluster or twig_length");
  for (const Organ& organ : plant.organs) {
    OrganKind& kind = organs_.emplace_back(organ, plant.is_lit());
    kind.material.object = kind.stalk_material.object = plant.object;
    foliage_reach_ = std::max(foliage_reach_, kind.reach());
    leafy_length_ = std::max(leafy_length_, organ.twig_length);
  }
  if (plant.paint) foliage_reach_ = plant.paint->width * plant.habit.min_length.mean;
}

float Flora::mean_foliage() const {
  return std::accumulate(sprigs_.whole().organs.begin(), sprigs_.whole().organs.end(), 0.0F);
}

Sphere Flora::reach(const Planting& planting) const {
  const Grower own = grower(planting);
  const float sheet_reach = glm::length(sheet_.bounds().center) + sheet_.bounds().radius;
  return {planting.position, std::max(own.reach_of(own.root()) + foliage_reach_ * planting.scale,
                                      sheet_reach * planting.scale)};
}

float Flora::simplified_reach(const Detail& detail) const {
  const float sprig = 2 * most_stagger * detail.sprig_spread;
  return organs_.empty() ? sprig * bare_sprig_share : std::sqrt(detail.speck_area) + sprig;
}

std::vector<Sphere> Flora::outline(const Planting& planting, const Breeze& breeze) const {
  return Surveyor(*this, planting).survey(breeze);
}

void Flora::for_each_segment(const Planting& planting,
                             const std::function<void(const LimbSegment&)>& visit,
                             const Breeze& breeze) const {
  struct Visitor {
    const Grower& grower;
    const std::function<void(const LimbSegment&)>& visit_wood;
    void visit(const LimbSegment& segment) const {
      if (grower.node_of(segment.shoot).part == Part::wood) visit_wood(segment);
    }
    static bool enter(const Shoot& /*shoot*/) { return true; }
    static void leave(const Shoot& /*shoot*/) {}
  };
  const Grower own = grower(planting);
  const Visitor visitor{own, visit};
  Sway(own, breeze, plant_.habit.flexibility).walk(visitor);
}

void Flora::draw(const Planting& planting, const Breeze& breeze, Canvas& canvas) const {
  Painter(*this, planting, breeze, canvas).draw();
}

void Flora::set_cue_bounds(const Sphere& bounds) {
  coats_.set_cue_bounds(bounds);
  for (OrganKind& kind : organs_) {
    kind.material.depth_cue = plant_.depth_cue;
    kind.material.cue_bounds = bounds;
  }
}

}  // namespace ramify
