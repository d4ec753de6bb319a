#include "export/mesh/mesh_scene.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "export/mesh/ground_mesh.hpp"
#include "export/mesh/mesh_sink.hpp"
#include "render/prepared_scene.hpp"
#include "render/render.hpp"

namespace ramify {
namespace {

constexpr std::int64_t max_scene_triangles = 20'000'000;
constexpr std::size_t objects_per_kind = 4;
constexpr int no_object = -1;

struct MeshQuality {
  /// A plant gets the detail that it would have in a picture if it were this many pixels across.
  float pixels;
  LodThresholds lod;
  int ground_cells;
};

MeshQuality mesh_quality(ExportDetail level) {
  LodThresholds lod{.tube_radius = 0, .vector_length = infinity};
  switch (level) {
    case ExportDetail::low:
      lod.flatness = 0.15F;
      lod.splat_area = lod.card_area;
      lod.proxy_spread = 3.5F;
      return {120, lod, 64};
    case ExportDetail::medium:
      lod.flatness = 0.15F;
      return {320, lod, 256};
    default:
      lod.card_area = lod.splat_area = 1e-6F;
      lod.proxy_spread = 0;
      return {2000, lod, 768};
  }
}

/// Meshes plant instances one by one, sharing the meshes of scattered ones.
class PlantMeshCollector {
 public:
  PlantMeshCollector(const Scene& scene, const PlantInstances& vegetation,
                     const MeshQuality& quality)
      : scene_(scene),
        vegetation_(vegetation),
        quality_(quality),
        shared_(vegetation.world().plants.size()) {}

  void add(const PlantInstance& instance) {
    const std::string name = scene_.name_of(vegetation_.prototype_of(instance).plant().object);
    const int number = ++uses_[name];
    MeshInstance mesh_instance{.name = number == 1 ? name : fmt::format("{}.{}", name, number),
                               .position = instance.position};
    if (instance.specimen) {
      mesh_instance.object = add_object(mesh_instance.name, instance);
    } else {
      std::vector<int>& kind = shared_[instance.plant];
      if (kind.size() < objects_per_kind) {
        PlantInstance model = instance;
        model.turn = 0;
        model.scale = 1;
        // The mesh is turned any way round, so it is crowded alike on all sides.
        Neighbours all_round;
        if (instance.neighbours != nullptr) {
          all_round = *instance.neighbours;
          for (Neighbours::Compass* sides : {&all_round.nearness, &all_round.shade_height})
            sides->fill(std::accumulate(sides->begin(), sides->end(), 0.0F) /
                        to_float(sides->size()));
          model.neighbours = &all_round;
        }
        model.slope = Vec2{0};
        kind.push_back(add_object(mesh_instance.name, model));
        mesh_instance.object = kind.back();
      } else {
        mesh_instance.object = kind[instance.key.index_below(objects_per_kind)];
      }
      mesh_instance.yaw_degrees = instance.turn;
      mesh_instance.scale = instance.scale;
    }
    if (mesh_instance.object != no_object) meshes_.instances.push_back(mesh_instance);
  }

  MeshScene finish() && { return std::move(meshes_); }

 private:
  /// Meshes one plant, and returns its index among the objects, or no_object if it draws nothing.
  int add_object(const std::string& name, const PlantInstance& instance) {
    PlantInstance at_origin = instance;
    at_origin.position = Vec3{0};
    const Vec3 sides = box_around(vegetation_.prototype_of(instance).outline(at_origin)).size();
    MeshSink sink(quality_.pixels / std::max({sides.x, sides.y, sides.z, 1e-6F}), quality_.lod,
                  max_scene_triangles - triangles_);
    vegetation_.draw_at_origin(instance, sink);
    MeshObject object = std::move(sink).finish(name);
    if (object.parts.empty()) return no_object;
    triangles_ += object.triangle_count();
    meshes_.objects.push_back(std::move(object));
    return static_cast<int>(meshes_.objects.size()) - 1;
  }

  const Scene& scene_;
  const PlantInstances& vegetation_;
  const MeshQuality& quality_;
  MeshScene meshes_;
  /// Indexed by kind of plant: the objects that its scattered instances share.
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
  for (const MeshInstance& mesh_instance : instances)
    count += objects[mesh_instance.object].triangle_count();
  return count;
}

MeshScene mesh_scene(const Scene& scene, const PreparedScene& prepared,
                     const ExportOptions& options) {
  const PlantInstances& vegetation = prepared.geometry->vegetation;
  const MeshQuality quality = mesh_quality(options.detail);
  PlantMeshCollector collector(scene, vegetation, quality);
  for (const PlantInstance& instance : vegetation.world().instances) collector.add(instance);
  MeshScene meshes = std::move(collector).finish();
  GroundMeshes ground = ground_meshes(*prepared.environment, vegetation.instance_boxes(),
                                      options.ground_size, quality.ground_cells);
  for (MeshObject& object : ground.objects) {
    meshes.instances.push_back(
        {object.name, static_cast<int>(meshes.objects.size()), ground.origin});
    meshes.objects.push_back(std::move(object));
  }
  meshes.view = prepared.framing.view;
  meshes.tags = tags_of(scene);
  return meshes;
}

}  // namespace ramify
