#include "geometry/rock_meshes.hpp"

#include <mutex>

#include "geometry/grid_mesh.hpp"

namespace ramify {

struct RockPatch {
  /// Only the positions and the normals are set.
  std::vector<Vertex> vertices;
  std::vector<Triangle> triangles;
  Box bounds;
};

namespace {

/// No point of a shape is further than this from its centre, in half axes.
constexpr float max_rock_radius = 1.45F;
constexpr int rock_variants = 12;
/// Level n has 2^n cells along each edge of a cube, in patches of at most `patch_cells`.
constexpr int rock_levels = 8;
constexpr int patch_cells = 16;

/// The distance of a rock's surface from its centre, in each direction. Unnamed coefficients are
/// shape data.
class RockShape {
 public:
  RockShape(float wear, RandomKey key)
      : wear_(wear), bedding_(glm::normalize(world_up + 0.5F * key.in_cube())) {
    // The first planes are near the faces of a box, and the others chip its edges and corners.
    for (int index = 0; Vec3 & plane : planes_) {
      const RandomKey own = key.child(index);
      Vec3 normal = own.in_cube();
      if (index < 6) {
        normal *= 0.55F;
        normal[index / 2] = index % 2 == 0 ? 1 : -1;
      }
      const float distance = index < 6 ? own.child(0).between(0.78F, 1)
                                       : own.child(0).between(0.74F, 1.1F) +
                                             0.014F * to_float(index) * (1 - 0.6F * wear);
      plane = direction_or(normal, world_up) / distance;
      ++index;
    }
    for (int index = 0; Vec3 & wave : waves_) {
      wave = direction_or(key.child(-1 - index).in_cube(), world_up) *
             (0.5F + 0.34F * to_float(index));
      ++index;
    }
  }

  [[nodiscard]] Vec3 point_toward(const Vec3& direction) const {
    const float rounding = blend(0.035F, 0.42F, square(wear_) * wear_);
    float nearness = 1 / (max_rock_radius - 0.15F);
    for (const Vec3& plane : planes_) {
      const float own = glm::dot(direction, plane);
      nearness = std::max(nearness, own) +
                 square(saturate(1 - std::abs(nearness - own) / rounding)) * rounding / 4;
    }
    const Vec3 point = direction * ((1 + 0.5F * rounding) / nearness);
    float lumps = 0;
    for (const Vec3& wave : waves_)
      lumps += fast_sine(glm::dot(point, wave) + wave.x + 4 * lumps) * 0.011F / glm::length(wave);
    // An angular rock has weathered into ledges along its bedding.
    const float layer = 1.3F * glm::dot(point, bedding_) + 6 * lumps;
    const float ledges =
        smoothstep(-0.3F, 0.3F, fast_sine(layer) + 0.7F * fast_sine(2.7F * layer)) - 0.5F;
    const float radius = glm::length(point) * (1 + lumps + 0.04F * square(1 - wear_) * ledges);
    return direction * std::min(radius, max_rock_radius);
  }

 private:
  float wear_;
  Vec3 bedding_;
  /// Each is a unit normal divided by the plane's distance from the centre.
  std::array<Vec3, 34> planes_{};
  std::array<Vec3, 12> waves_{};
};

/// Adds `side` by `side` cells of one face of a cube that has `cells` along each edge.
void add_rock_cells(const RockShape& shape, int face, glm::ivec2 first, int side, int cells,
                    RockPatch& patch) {
  // A mesh with few cells lies well inside its shape, so it is enlarged.
  const float growth = 1 + 0.2F / square(to_float(cells));
  const float step = 0.7F / to_float(cells + 1);
  const auto base = static_cast<std::uint16_t>(patch.vertices.size());
  for (int row = first.y; row <= first.y + side; ++row) {
    for (int column = first.x; column <= first.x + side; ++column) {
      const float sign = face % 2 == 0 ? 1 : -1;
      Vec3 corner;
      corner[face / 2] = sign;
      corner[(face / 2 + 1) % 3] = sign * (2 * to_float(row) / to_float(cells) - 1);
      corner[(face / 2 + 2) % 3] = 2 * to_float(column) / to_float(cells) - 1;
      const Vec3 direction = glm::normalize(corner);
      const Vec3 across = perpendicular(direction) * step;
      const auto slope = [&](const Vec3& along) {
        return shape.point_toward(glm::normalize(direction + along)) -
               shape.point_toward(glm::normalize(direction - along));
      };
      patch.vertices.push_back(
          {shape.point_toward(direction) * growth,
           direction_or(glm::cross(slope(across), slope(glm::cross(direction, across))),
                        direction)});
      patch.bounds.add(patch.vertices.back().position);
    }
  }
  for (Triangle triangle : grid_triangles(side)) {
    for (auto& index : triangle) index += base;
    patch.triangles.push_back(triangle);
  }
}

std::vector<RockPatch> rock_patches(const RockShape& shape, int cells) {
  const int side = std::min(cells, patch_cells);
  std::vector<RockPatch> patches;
  for (int face = 0; face < 6; ++face) {
    for (int row = 0; row < cells; row += side) {
      for (int column = 0; column < cells; column += side) {
        if (patches.empty() || side == patch_cells) patches.emplace_back();
        add_rock_cells(shape, face, {column, row}, side, cells, patches.back());
      }
    }
  }
  return patches;
}

}  // namespace

Sphere PlacedRock::bounds() const {
  constexpr float coarsest_growth = 1.2F;
  return {center, coarsest_growth * max_rock_radius *
                      std::max({glm::length(length), glm::length(height), glm::length(width)})};
}

PlacedRock placed_rock(const Rock& rock, const Vec3& foot, const Vec3& normal, float turn,
                       RandomKey key) {
  // A rock leans with the slope by this weight, and at random by this one.
  constexpr float following = 0.7F;
  constexpr float tilt = 0.18F;
  constexpr float mean_width = 0.76F;
  constexpr float shape_variation = 0.16F;
  constexpr float shade_variation = 0.16F;
  constexpr Color warm{1.06F, 1, 0.9F};
  const Vec3 random = key.child(0).in_cube();
  const Vec3 more = key.child(1).in_cube();
  const Vec3 up =
      glm::normalize(blend(world_up, normal, following) +
                     Vec3{more.x, 0, more.z} * (tilt / std::max(1 - rock.flatness, 1.0F)));
  const Vec2 heading = on_circle(turn / 360);
  const Vec3 along = perpendicular_toward(up, {heading.x, 0, -heading.y});
  const float half_width = rock.size / 2 * (mean_width + shape_variation * random.x);
  const float half_height =
      rock.size / 2 * (mean_width + shape_variation * random.y) * (1 - rock.flatness);
  return {.center = foot + up * (half_height * (1 - 2 * rock.sunk)),
          .length = along * (rock.size / 2),
          .height = up * half_height,
          .width = glm::cross(along, up) * half_width,
          .color = rock.color * blend(Color{1}, warm, more.y) * (1 + shade_variation * random.z),
          .lichen = rock.lichen,
          .moss = rock.moss,
          .sunk = rock.sunk,
          .key = key};
}

struct RockMeshes::Store {
  struct Level {
    std::once_flag built;
    std::vector<RockPatch> patches;
  };
  Material material;
  std::array<std::array<Level, rock_levels>, rock_variants> levels;
};

RockMeshes::RockMeshes(float wear, int object) : wear_(wear), store_(std::make_shared<Store>()) {
  store_->material = {.kind = Material::Kind::rock, .object = object};
}

void RockMeshes::draw(const PlacedRock& rock, PrimitiveSink& sink) const {
  // A cell is about this many times the flatness across on screen.
  constexpr float cell_per_flatness = 26;
  // The sky is hidden from the foot of a rock, up to this fraction of its height.
  constexpr float shaded_height = 0.22F;
  constexpr float foot_openness = 0.35F;
  const Sphere bounds = rock.bounds();
  if (!sink.may_show(bounds)) return;
  const View& view = sink.view();
  const float size = 2 * std::max(glm::length(rock.length), glm::length(rock.height));
  const float cells = size *
                      view.scale_at(std::max(glm::distance(view.eye, rock.center), size / 2)) /
                      (cell_per_flatness * sink.lod().flatness);
  const int level = std::clamp(std::ilogb(std::max(cells, 0.5F)) + 1, 0, rock_levels - 1);
  const int variant = rock.key.index_below(rock_variants);
  Store::Level& model = store_->levels[variant][level];
  std::call_once(model.built, [&] {
    model.patches = rock_patches(RockShape(wear_, RandomKey(variant)), 1 << level);
  });

  const auto in_world = [&rock](const Vec3& v) {
    return rock.length * v.x + rock.height * v.y + rock.width * v.z;
  };
  const Vec3 squares{glm::dot(rock.length, rock.length), glm::dot(rock.height, rock.height),
                     glm::dot(rock.width, rock.width)};
  const Vec3 normal_scale = size / glm::max(squares, 1e-20F);
  thread_local std::vector<Vertex> vertices;
  for (const RockPatch& patch : model.patches) {
    const Sphere part = patch.bounds.sphere();
    if (model.patches.size() > 1 &&
        !sink.may_show({rock.center + in_world(part.center), part.radius * size / 2}))
      continue;
    vertices.clear();
    for (const Vertex& vertex : patch.vertices) {
      const float above_ground = (vertex.position.y + 1) / 2 - rock.sunk;
      vertices.push_back({rock.center + in_world(vertex.position),
                          in_world(vertex.normal * normal_scale),
                          rock.color,
                          {rock.lichen, rock.moss, 1 - wear_,
                           blend(foot_openness, 1.0F, saturate(above_ground / shaded_height))}});
    }
    sink.add(Mesh{vertices, patch.triangles, &store_->material});
  }
}

}  // namespace ramify
