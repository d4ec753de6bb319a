#include "models/plants/leaf/leaf.hpp"

namespace ramify {
namespace {

constexpr int blade_rings = 193;
constexpr int blade_sectors = 1025;

/// Every vein is a node with a transform of its own. The first runs along +X from the origin.
template <class Lift>
Skeleton skeleton_of(const std::vector<Vein>& veins, float scale, const Lift& lift) {
  Skeleton skeleton;
  skeleton.table.orders.emplace_back();
  std::vector<TopologyNode>& nodes = skeleton.topology.nodes;
  skeleton.topology.roots = {0};
  skeleton.table.last_taper = 0.7F;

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
    const Vein& vein = veins[index];
    const Placed parent = placed[vein.parent];
    const Vec3 end = lift(vein.end);
    const float length = glm::distance(parent.end, end);
    const Rotation turn = turning_to(glm::inverse(parent.frame) * ((end - parent.end) / length));
    placed.push_back({parent.frame * turn, end, length});

    skeleton.add_child(vein.parent,
                       {.role = vein.is_branch ? Role::branch : Role::stem,
                        .order = nodes[vein.parent].order + (vein.is_branch ? 1 : 0)},
                       {turn, length / parent.length, vein.radius / veins[vein.parent].radius});
  }
  return skeleton;
}

}  // namespace

void Leaf::declare_plant(Parameters& p) {
  p.choice({"outline", "The edge to which the veins grow."}, outline_, {"maple", "oak", "beech"});
  p.number({"length", "From where the stalk joins the blade to its tip."}, length_,
           positive_length);
  p.number({"branch_angle", "Between a vein and its parent."}, veins_.branch_angle,
           {20, 90, "degrees"});
  p.integer({"vein_orders", "How many times the veins branch."}, veins_.orders, {0, 4});
  p.number({"vein_width", "Multiplies the thickness of every vein."}, veins_.width, {0.1, 4});
  p.number({"curl", "From pressed flat (0) to dry and crumpled (1)."}, curl_, unit_range);
  p.gene({"tilt", "How far its tip is raised."}, tilt_, {-90, 90, "degrees"});
  p.color({"color", "Of the blade."}, color_);
  p.color({"second_color", "Of its blotches, and of its heart."}, second_color_);
  p.color({"vein_color", "Of the veins, and of the blade beside them."}, vein_color_);
  p.number({"decay", "How far brown has spread from its edge, and in spots."}, decay_, unit_range);
}

Vec3 Leaf::curled(Vec2 point, const MidpointField& crumples) const {
  const Vec2 from_middle = point - Vec2{0.3F, 0};
  const float on_blade = smoothstep(-stalk_length, 0, point.x);
  const float cupping = 0.28F * glm::dot(from_middle, from_middle) * on_blade;
  const float crumpling = 0.07F * crumples.at(point * 0.45F) * (0.3F + glm::length(from_middle));
  return Vec3{point.x + stalk_length, curl_ * (cupping + crumpling) * on_blade, point.y} * length_;
}

Color Leaf::color_at(Vec2 point, float toward_edge, const VeinMap& veins,
                     const MidpointField& blotches) const {
  const Color brown = srgb(0x4a2410);
  const float broad = blotches.at(point * 0.3F);
  const float fine = blotches.at(Vec2{point.y, point.x} * 2.3F);
  const float near_vein = veins.proximity_at(point);
  // A leaf turns from its edge inward, and last along its veins.
  const float unturned =
      0.33F * broad + 0.1F * fine + 0.75F * near_vein + 0.5F - 0.85F * toward_edge;
  Color color = blend(color_, second_color_, smoothstep(-0.25F, 0.8F, unturned));
  color = blend(color, vein_color_, 0.7F * smoothstep(0.75F, 1.5F, unturned));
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
  const float longest_reach = 1.05F * std::max(1 - outline.center().x, outline.center().x);
  const auto surface_at = [&](Vec2 point) {
    // The blade sags between its veins.
    return curled(point, crumples) -
           world_up * (0.003F * length_ * (1 - veins.proximity_at(point)));
  };
  Sheet sheet{.rows = blade_rings, .columns = blade_sectors};
  sheet.points.resize(static_cast<std::size_t>(blade_rings) * blade_sectors);
  for (int sector = 0; sector < blade_sectors; ++sector) {
    const Vec2 edge = outline.edge_at(to_float(sector) / (blade_sectors - 1) - 0.5F);
    for (int ring = 0; ring < blade_rings; ++ring) {
      // Rings are circles until they reach the edge, where the rest pile up: cells stay square.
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
  const std::vector<Vein> veins = grow_veins(outline, veins_, context.key.named("veins"));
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

  // A sheet is given in the frame of the first segment, which grows along its own Y.
  const Rotation to_frame = about_z(90);
  for (SheetPoint& point : plant.sheet.points) {
    point.position = to_frame * point.position;
    point.normal = to_frame * point.normal;
  }
  return plant;
}

}  // namespace ramify
