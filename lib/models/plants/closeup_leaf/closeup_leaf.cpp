#include "models/plants/closeup_leaf/closeup_leaf.hpp"

namespace ramify {
namespace {

/// The rows and columns of the blade's polar grid. See Sheet::patch_side for the allowed values.
constexpr int blade_rings = 193;
constexpr int blade_sectors = 1025;

/// Returns a skeleton with a node and a transform for each piece of vein. The first runs along +X
/// from the origin. `lift` maps a point of the flat leaf to the curled one.
template <class Lift>
Skeleton skeleton_of(const std::vector<VeinSegment>& veins, float scale, const Lift& lift) {
  Skeleton skeleton;
  skeleton.table.orders.emplace_back();
  std::vector<TopologyNode>& nodes = skeleton.topology.nodes;
  skeleton.topology.roots = {0};
  constexpr float vein_end_taper = 0.7F;
  skeleton.table.tip_taper = vein_end_taper;

  struct Placed {
    Rotation frame;
    Vec3 end;
    float length;
  };
  const float first_length = glm::distance(veins[0].start, veins[0].end) * scale;
  std::vector<Placed> placed{{about_z(-90), {first_length, 0, 0}, first_length}};
  skeleton.table.length = {first_length};
  skeleton.table.radius = {veins[0].radius * scale};
  nodes.emplace_back();
  for (std::size_t index = 1; index < veins.size(); ++index) {
    const VeinSegment& vein = veins[index];
    const Placed parent = placed[vein.parent];
    const Vec3 end = lift(vein.end);
    const float length = glm::distance(parent.end, end);
    const Rotation rotation =
        rotation_to(glm::inverse(parent.frame) * ((end - parent.end) / length));
    placed.push_back({parent.frame * rotation, end, length});

    skeleton.add_child(vein.parent,
                       {.role = vein.is_branch ? Role::branch : Role::stem,
                        .order = nodes[vein.parent].order + (vein.is_branch ? 1 : 0)},
                       {rotation, length / parent.length, vein.radius / veins[vein.parent].radius});
  }
  return skeleton;
}

}  // namespace

void Leaf::declare_plant(Parameters& p) {
  p.choice({"outline",
            "The species whose leaf shape is used. The veins grow until they meet this outline."},
           outline_, {"maple", "oak", "beech"});
  p.number({"length",
            "The length of the blade, from where the stalk joins it to its tip. The stalk adds "
            "half as much again."},
           length_, positive_length);
  p.number({"branch_angle",
            "The angle at which side veins leave the main veins. Finer veins leave theirs at "
            "closer to 85 degrees."},
           veins_.branch_angle, {20, 90, "degrees"});
  p.integer({"vein_orders",
             "The number of times that the veins branch. At 0 there are only the main veins, and "
             "each further order adds a finer network between them."},
            veins_.orders, {0, 4});
  p.number({"vein_width", "Multiplies the thickness of the stalk and of every vein."}, veins_.width,
           {0.1, 4});
  p.number(
      {"curl",
       "How much the blade is cupped and wrinkled, from pressed flat (0) to dry and crumpled (1)."},
      curl_, unit_range);
  p.gene(
      {"tilt",
       "The angle by which the leaf is raised from the horizontal, about the foot of its stalk."},
      tilt_, {-90, 90, "degrees"});
  p.color({"color", "The main colour of the blade, which is purest toward its edge."}, color_);
  p.color({"second_color",
           "The colour of the blade toward its middle, near its veins and in blotches."},
          second_color_);
  p.color({"vein_color", "The colour that tints the veins and the blade right beside them."},
          vein_color_);
  p.number({"decay",
            "How far brown decay has spread inward from the blade's edge and in spots, from almost "
            "none (0) to most of the blade (1)."},
           decay_, unit_range);
}

Vec3 Leaf::curled(Vec2 point, const MidpointField& crumples) const {
  // The blade is a shallow bowl with wrinkles that grow toward its rim. Sizes are in blade lengths.
  constexpr float cup_center_x = 0.3F;
  const Vec2 from_middle = point - Vec2{cup_center_x, 0};
  const float on_blade = smoothstep(-stalk_length, 0, point.x);
  constexpr float cup_curvature = 0.28F;
  const float cupping = cup_curvature * glm::dot(from_middle, from_middle) * on_blade;
  constexpr float crumple_height = 0.07F;
  constexpr float crumple_frequency = 0.45F;
  constexpr float crumple_at_center = 0.3F;
  const float crumpling = crumple_height * crumples.at(point * crumple_frequency) *
                          (crumple_at_center + glm::length(from_middle));
  return Vec3{point.x + stalk_length, curl_ * (cupping + crumpling) * on_blade, point.y} * length_;
}

Color Leaf::color_at(Vec2 point, float toward_edge, const VeinMap& veins,
                     const MidpointField& blotches) const {
  const Color brown = srgb(0x4a2410);
  const float broad = blotches.at(point * 0.3F);
  const float fine = blotches.at(Vec2{point.y, point.x} * 2.3F);
  const float near_vein = veins.proximity_at(point);
  // An autumn leaf changes colour from its edge inward, and last along its veins.
  const float color_lag =
      0.33F * broad + 0.1F * fine + 0.75F * near_vein + 0.5F - 0.85F * toward_edge;
  Color color = blend(color_, second_color_, smoothstep(-0.25F, 0.8F, color_lag));
  color = blend(color, vein_color_, 0.7F * smoothstep(0.75F, 1.5F, color_lag));
  const float rim = square(square(square(toward_edge))) * (0.55F - 0.3F * broad) + 0.12F * fine;
  const float spots = blotches.at(point * 1.1F + 0.5F) + 0.25F * fine;
  const float rot = std::max(smoothstep(0.85F, 1.25F, rim + decay_),
                             smoothstep(2.7F, 3.2F, spots + 1.9F * decay_));
  return blend(color, brown, 0.9F * rot) * (1 + 0.06F * fine);
}

Sheet Leaf::blade(const LeafOutline& outline, const VeinMap& veins, const MidpointField& crumples,
                  RandomKey key) const {
  const MidpointField blotches(key.named("blotches"),
                               {.levels = 8, .first_level = 3, .roughness = 0.72F});
  constexpr float slope_step = 0.006F;
  constexpr float reach_margin = 1.05F;
  const float longest_reach = reach_margin * std::max(1 - outline.center().x, outline.center().x);
  const auto surface_at = [&](Vec2 point) {
    constexpr float sag_depth = 0.003F;
    // The blade sags between its veins.
    return curled(point, crumples) -
           world_up * (sag_depth * length_ * (1 - veins.proximity_at(point)));
  };
  Sheet sheet{.rows = blade_rings, .columns = blade_sectors};
  sheet.points.resize(static_cast<std::size_t>(blade_rings) * blade_sectors);
  for (int sector = 0; sector < blade_sectors; ++sector) {
    const Vec2 edge = outline.edge_at(to_float(sector) / (blade_sectors - 1) - 0.5F);
    for (int ring = 0; ring < blade_rings; ++ring) {
      // Rings are circles until they reach the edge, where the remaining ones coincide. This keeps
      // the cells nearly square.
      const float toward_edge = std::min(1.0F, to_float(ring) / (blade_rings - 1) * longest_reach /
                                                   glm::distance(outline.center(), edge));
      const Vec2 point = blend(outline.center(), edge, toward_edge);

      const Vec3 position = surface_at(point);
      const Vec3 along = surface_at(point + Vec2{slope_step, 0}) - position;
      const Vec3 across = surface_at(point + Vec2{0, slope_step}) - position;
      sheet.points[ring * blade_sectors + sector] = {
          position, glm::normalize(glm::cross(across, along) / square(slope_step * length_)),
          color_at(point, toward_edge, veins, blotches)};
    }
  }
  return sheet;
}

Plant Leaf::make_plant(const ModelContext& context) const {
  const LeafOutline outline(outline_, context.key.named("outline"));
  const std::vector<VeinSegment> veins = grow_veins(outline, veins_, context.key.named("veins"));
  const MidpointField crumples(context.key.named("crumples"),
                               {.levels = 6, .first_level = 2, .roughness = 0.42F});
  Plant plant{
      .source = context.path,
      .size_advice = "lower vein_orders",
      .skeleton = skeleton_of(veins, length_, [&](Vec2 point) { return curled(point, crumples); }),
      .sheet = blade(outline, VeinMap(veins), crumples, context.key)};
  plant.habit.lean = {90 - tilt_.mean, tilt_.sd};
  plant.habit.flexibility = 0;
  plant.bark.color = blend(vein_color_, color_, 0.45F) * 0.7F;
  plant.bark.twig_color = blend(vein_color_, second_color_, 0.5F) * 0.8F;
  plant.bark.roughness = 0.05F;
  plant.bark.ridges = 6;

  // A sheet is given in the frame of the first segment, which grows along its own Y axis.
  const Rotation to_frame = about_z(90);
  for (SheetPoint& point : plant.sheet.points) {
    point.position = to_frame * point.position;
    point.normal = to_frame * point.normal;
  }
  return plant;
}

}  // namespace ramify
