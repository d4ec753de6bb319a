#include "export/mesh_scene.hpp"

#include <fmt/format.h>

#include <map>

#include "export/ground_mesh.hpp"
#include "export/mesh_canvas.hpp"
#include "render/render.hpp"
#include "render/stage.hpp"

namespace ramify {
namespace {

constexpr std::int64_t most_triangles = 20'000'000;
constexpr std::size_t bodies_a_kind = 4;

/// A plant is made as it would be drawn if it were so many pixels across.
struct MeshEffort {
  float pixels;
  Detail detail;
  int ground_cells;
};

MeshEffort mesh_effort(ExportDetail level) {
  Detail detail{.tube_radius = 0, .vector_length = infinity};
  switch (level) {
    case ExportDetail::low:
      detail.flatness = 0.15F;
      detail.speck_area = detail.card_area;
      detail.sprig_spread = 3.5F;
      return {120, detail, 64};
    case ExportDetail::medium:
      detail.flatness = 0.15F;
      return {320, detail, 256};
    default:
      detail.card_area = detail.speck_area = 1e-6F;
      detail.sprig_spread = 0;
      return {2000, detail, 768};
  }
}

class Gatherer {
 public:
  Gatherer(const Scene& scene, const Grove& grove, const MeshEffort& effort)
      : scene_(scene), grove_(grove), effort_(effort), shared_(grove.world().plants.size()) {}

  void add(const Planting& planting) {
    const std::string name = scene_.name_of(grove_.flora_of(planting).plant().object);
    const int number = ++uses_[name];
    BodyPlacement placement{.name = number == 1 ? name : fmt::format("{}.{}", name, number),
                            .position = planting.position};
    if (planting.specimen) {
      placement.body = add_body(placement.name, planting);
    } else {
      std::vector<int>& kind = shared_[planting.plant];
      if (kind.size() < bodies_a_kind) {
        Planting model = planting;
        model.turn = 0;
        model.scale = 1;
        kind.push_back(add_body(placement.name, model));
        placement.body = kind.back();
      } else {
        placement.body = kind[planting.key.below(bodies_a_kind)];
      }
      placement.turn_degrees = planting.turn;
      placement.scale = planting.scale;
    }
    if (placement.body >= 0) meshes_.placements.push_back(placement);
  }

  MeshScene finish() && { return std::move(meshes_); }

 private:
  /// Returns its index, or -1 if it has nothing in it.
  int add_body(const std::string& name, const Planting& planting) {
    Planting at_origin = planting;
    at_origin.position = Vec3{0};
    const Vec3 sides = box_around(grove_.flora_of(planting).outline(at_origin)).size();
    MeshCanvas canvas(effort_.pixels / std::max({sides.x, sides.y, sides.z, 1e-6F}), effort_.detail,
                      most_triangles - triangles_);
    grove_.draw_at_origin(planting, canvas);
    Body body = std::move(canvas).finish(name);
    if (body.parts.empty()) return -1;
    triangles_ += body.triangle_count();
    meshes_.bodies.push_back(std::move(body));
    return static_cast<int>(meshes_.bodies.size()) - 1;
  }

  const Scene& scene_;
  const Grove& grove_;
  const MeshEffort& effort_;
  MeshScene meshes_;
  /// The bodies of each kind of plant that is scattered.
  std::vector<std::vector<int>> shared_;
  std::map<std::string, int> uses_;
  std::int64_t triangles_ = 0;
};

}  // namespace

Color MeshPart::mean_color() const {
  glm::dvec3 sum{0};
  for (const MeshVertex& vertex : vertices) sum += vertex.color;
  return sum / static_cast<double>(vertices.size());
}

std::int64_t Body::triangle_count() const {
  std::int64_t count = 0;
  for (const MeshPart& part : parts) count += std::ssize(part.indices) / 3;
  return count;
}

std::int64_t MeshScene::placed_triangles() const {
  std::int64_t count = 0;
  for (const BodyPlacement& placement : placements)
    count += bodies[placement.body].triangle_count();
  return count;
}

MeshScene mesh_scene(const Scene& scene, const Stage& stage, const ExportOptions& options) {
  const Grove& grove = stage.cast->grove;
  const MeshEffort effort = mesh_effort(options.detail);
  Gatherer gatherer(scene, grove, effort);
  for (const Planting& planting : grove.world().plantings) gatherer.add(planting);
  MeshScene meshes = std::move(gatherer).finish();
  GroundMeshes ground =
      ground_meshes(*stage.environment, grove.extents(), options.ground_size, effort.ground_cells);
  for (Body& body : ground.bodies) {
    meshes.placements.push_back({body.name, static_cast<int>(meshes.bodies.size()), ground.origin});
    meshes.bodies.push_back(std::move(body));
  }
  meshes.tags = tags_of(scene);
  return meshes;
}

}  // namespace ramify
