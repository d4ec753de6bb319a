#include "export/mesh/mesh_scene.hpp"

#include <fmt/format.h>

#include <map>

#include "export/mesh/ground_mesh.hpp"
#include "export/mesh/mesh_sink.hpp"
#include "render/prepared_scene.hpp"
#include "render/render.hpp"

namespace ramify {
namespace {

constexpr std::int64_t max_triangles = 20'000'000;
constexpr std::size_t bodies_per_kind = 4;

/// A plant is made as it would be drawn if it were so many pixels across.
struct MeshQuality {
  float pixels;
  LodThresholds detail;
  int ground_cells;
};

MeshQuality mesh_quality(ExportDetail level) {
  LodThresholds detail{.tube_radius = 0, .vector_length = infinity};
  switch (level) {
    case ExportDetail::low:
      detail.flatness = 0.15F;
      detail.splat_area = detail.card_area;
      detail.proxy_spread = 3.5F;
      return {120, detail, 64};
    case ExportDetail::medium:
      detail.flatness = 0.15F;
      return {320, detail, 256};
    default:
      detail.card_area = detail.splat_area = 1e-6F;
      detail.proxy_spread = 0;
      return {2000, detail, 768};
  }
}

class Gatherer {
 public:
  Gatherer(const Scene& scene, const PlantInstances& vegetation, const MeshQuality& quality)
      : scene_(scene),
        vegetation_(vegetation),
        operations_(quality),
        shared_(vegetation.world().plants.size()) {}

  void add(const PlantInstance& instance) {
    const std::string name = scene_.name_of(vegetation_.prototype_of(instance).plant().object);
    const int number = ++uses_[name];
    MeshInstance placement{.name = number == 1 ? name : fmt::format("{}.{}", name, number),
                           .position = instance.position};
    if (instance.specimen) {
      placement.body = add_body(placement.name, instance);
    } else {
      std::vector<int>& kind = shared_[instance.plant];
      if (kind.size() < bodies_per_kind) {
        PlantInstance model = instance;
        model.turn = 0;
        model.scale = 1;
        kind.push_back(add_body(placement.name, model));
        placement.body = kind.back();
      } else {
        placement.body = kind[instance.key.below(bodies_per_kind)];
      }
      placement.turn_degrees = instance.turn;
      placement.scale = instance.scale;
    }
    if (placement.body >= 0) meshes_.placements.push_back(placement);
  }

  MeshScene finish() && { return std::move(meshes_); }

 private:
  /// Returns its index, or -1 if it has nothing in it.
  int add_body(const std::string& name, const PlantInstance& instance) {
    PlantInstance at_origin = instance;
    at_origin.position = Vec3{0};
    const Vec3 sides = box_around(vegetation_.prototype_of(instance).outline(at_origin)).size();
    MeshSink sink(operations_.pixels / std::max({sides.x, sides.y, sides.z, 1e-6F}),
                  operations_.detail, max_triangles - triangles_);
    vegetation_.draw_at_origin(instance, sink);
    MeshObject body = std::move(sink).finish(name);
    if (body.parts.empty()) return -1;
    triangles_ += body.triangle_count();
    meshes_.bodies.push_back(std::move(body));
    return static_cast<int>(meshes_.bodies.size()) - 1;
  }

  const Scene& scene_;
  const PlantInstances& vegetation_;
  const MeshQuality& operations_;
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

std::int64_t MeshObject::triangle_count() const {
  std::int64_t count = 0;
  for (const MeshPart& part : parts) count += std::ssize(part.indices) / 3;
  return count;
}

std::int64_t MeshScene::placed_triangles() const {
  std::int64_t count = 0;
  for (const MeshInstance& placement : placements) count += bodies[placement.body].triangle_count();
  return count;
}

MeshScene mesh_scene(const Scene& scene, const PreparedScene& prepared,
                     const ExportOptions& options) {
  const PlantInstances& vegetation = prepared.geometry->vegetation;
  const MeshQuality quality = mesh_quality(options.detail);
  Gatherer gatherer(scene, vegetation, quality);
  for (const PlantInstance& instance : vegetation.world().instances) gatherer.add(instance);
  MeshScene meshes = std::move(gatherer).finish();
  GroundMeshes ground = ground_meshes(*prepared.environment, vegetation.extents(),
                                      options.ground_size, quality.ground_cells);
  for (MeshObject& body : ground.bodies) {
    meshes.placements.push_back({body.name, static_cast<int>(meshes.bodies.size()), ground.origin});
    meshes.bodies.push_back(std::move(body));
  }
  meshes.tags = tags_of(scene);
  return meshes;
}

}  // namespace ramify
