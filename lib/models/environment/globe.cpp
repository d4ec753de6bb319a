#include "models/environment/globe.hpp"

#include "core/system/parallel.hpp"
#include "models/environment/midpoint_displacement.hpp"

namespace ramify {
namespace {

/// The mesh's numbers of rows and columns of vertices. The last column repeats the first.
constexpr int parallels = 16 * Sheet::patch_side + 1;
constexpr int meridians = 2 * parallels - 1;
// A crater's profile, in crater radii.
/// The distance from the centre at which the outer slope ends.
constexpr float crater_reach = 1.7F;
/// The height from the floor to the top of the rim.
constexpr float crater_depth = 0.22F;
/// The distances from the centre at which the flat floor ends and the outer slope begins.
constexpr float crater_floor_radius = 0.45F;
constexpr float crater_rim_radius = 0.95F;
/// The fraction of the crater's depth by which its rim stands above the surrounding surface.
constexpr float crater_rim_height = 0.35F;

/// A crater on the unit sphere.
struct Crater {
  Vec3 center;
  float radius;

  /// Returns the height that the crater adds at a point of the unit sphere.
  [[nodiscard]] float height_at(const Vec3& point) const {
    const float distance = glm::distance(point, center) / radius;
    const float rim =
        crater_rim_height * square(smoothstep(crater_reach, crater_rim_radius, distance));
    return radius * crater_depth * (rim - smoothstep(1, crater_floor_radius, distance));
  }
};

/// Returns craters at random positions, from the largest to the smallest.
std::vector<Crater> craters_of(int count, RandomKey key) {
  std::vector<Crater> craters(count);
  for (int index = 0; Crater & crater : craters) {
    const RandomKey own = key.child(index++);
    const Vec3 any{own.child(0).normal(), own.child(1).normal(), own.child(2).normal()};
    // As on the Moon, halving the radius gives four times as many craters.
    constexpr float radius_scale = 0.3F;
    constexpr float area_falloff = 0.6F;
    crater = {direction_or(any, world_up),
              radius_scale / std::sqrt(to_float(index + 2) * area_falloff)};
  }
  return craters;
}

/// Returns the point of the unit sphere for a vertex of the mesh. Row 0 is at the top.
Vec3 point_of(int row, int column) {
  // The mesh stops just short of the poles, where its cells would have no area.
  const Vec2 latitude = on_circle(blend(1e-4F, 0.4999F, to_float(row) / (parallels - 1)));
  const Vec2 around = on_circle(to_float(column % (meridians - 1)) / (meridians - 1)) * latitude.y;
  return {around.x, latitude.x, around.y};
}

/// Samples a 2D field on the unit sphere by triplanar mapping, which has no seam.
float triplanar_sample(const MidpointField& field, const Vec3& point) {
  const Vec3 p = point / 4.0F;
  const Vec3 weights = point * point;
  return weights.z * field.at({p.x, p.y}) + weights.x * field.at({p.y + 0.5F, p.z}) +
         weights.y * field.at({p.z, p.x + 0.5F});
}

}  // namespace

void Globe::declare(Parameters& p) {
  p.vector(
      {"position",
       "The position of the globe's centre. Its y is measured up from the ground at that x and z."},
      position_, any_coordinate);
  p.number({"radius", "The radius of the globe before terrain and craters displace its surface."},
           radius_, positive_length);
  p.number({"relief",
            "Scales the height of the terrain and the depth of the craters. 0 gives a perfect "
            "sphere; at 1 the terrain typically rises and falls by 2% of the radius."},
           relief_, unit_range);
  p.integer({"craters",
             "The number of craters. They are added from the largest to the smallest, so raising "
             "this keeps the existing craters and adds smaller ones."},
            craters_, {0, 5000});
  p.color({"color", "The colour of the globe's highlands."}, color_);
  p.color({"second_color", "The colour of the globe's lowlands."}, second_color_);
}

Sheet Globe::surface(RandomKey key) const {
  // The height of one standard deviation of the field at full relief, in globe radii.
  constexpr float terrain_amplitude = 0.022F;
  // The field values between which the lowlands' colour turns into the highlands'.
  constexpr float lowland_level = -0.9F;
  constexpr float highland_level = 0.5F;
  const MidpointField field(key.named("relief"),
                            {.levels = 9, .first_level = 2, .roughness = 0.62F});
  const std::vector<Crater> craters = craters_of(craters_, key.named("craters"));
  Sheet sheet{.rows = parallels, .columns = meridians};
  sheet.points.resize(static_cast<std::size_t>(parallels) * meridians);
  parallel_for(parallels, [&](int row) {
    std::vector<Crater> near = craters;
    std::erase_if(near, [height = point_of(row, 0).y](const Crater& crater) {
      return std::abs(crater.center.y - height) > crater_reach * crater.radius;
    });
    for (int column = 0; column < meridians; ++column) {
      const Vec3 point = point_of(row, column);
      const float land = triplanar_sample(field, point);
      float height = terrain_amplitude * land;
      for (const Crater& crater : near) height += crater.height_at(point);
      sheet.points[row * meridians + column] = {
          point * (1 + relief_ * height), point,
          blend(second_color_, color_, smoothstep(lowland_level, highland_level, land))};
    }
  });

  for (int row = 1; row + 1 < parallels; ++row) {
    for (int column = 0; column < meridians; ++column) {
      const auto at = [&](int down, int across) {
        return sheet.at(row + down, (column + across + meridians - 1) % (meridians - 1)).position;
      };
      sheet.points[row * meridians + column].normal =
          direction_or(glm::cross(at(0, 1) - at(0, -1), at(1, 0) - at(-1, 0)), at(0, 0));
    }
  }
  for (SheetPoint& point : sheet.points) point.position *= radius_;
  return sheet;
}

void Globe::grow(const ModelContext& context, World& world) const {
  Plant plant{.source = context.path,
              .size_advice = "fewer globes: each has the same fine mesh, whatever its radius",
              .sheet = surface(context.key)};
  plant.sheet.is_solid = true;
  // The skeleton has a single node, which draws nothing and only carries the sheet.
  plant.skeleton.topology = {.nodes = {{.part = Part::none}}, .roots = {0}};
  plant.skeleton.table.orders.emplace_back();
  world.instances.push_back(
      {.plant = static_cast<int>(world.plants.size()),
       .position = position_ + world_up * context.land->height({position_.x, position_.z}),
       .specimen = true});
  world.plants.push_back(std::move(plant));
}

}  // namespace ramify
