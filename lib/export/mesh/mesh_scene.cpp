#include "export/mesh/mesh_scene.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "core/error.hpp"
#include "export/budget/budgeted_plant.hpp"
#include "export/budget/triangle_shares.hpp"
#include "export/mesh/ground_mesh.hpp"
#include "export/mesh/mesh_sink.hpp"
#include "render/prepared_scene.hpp"
#include "render/render.hpp"

namespace ramify {
namespace {

constexpr std::size_t objects_per_kind = 4;
constexpr int no_object = -1;
/// The heights of the bark's textures, in texels.
constexpr int coarse_bark_height = 512;
constexpr int fine_bark_height = 1024;

struct MeshQuality {
  MeshDetail plants;
  int ground_cells;
  int bark_height;
};

MeshQuality mesh_quality(ExportDetail level) {
  LodThresholds lod{.tube_radius = 0, .flatness = 0.15F, .vector_length = infinity};
  switch (level) {
    case ExportDetail::low:
      lod.splat_area = lod.card_area;
      lod.proxy_spread = 3.5F;
      return {{120, lod}, 64, coarse_bark_height};
    case ExportDetail::medium:
      return {{320, lod}, 256, fine_bark_height};
    default:
      return {full_detail(), 768, fine_bark_height};
  }
}

/// Decides which plants get a mesh of their own, and which share one.
class PlantLayout {
 public:
  PlantLayout(const Scene& scene, const PlantInstances& vegetation)
      : vegetation_(vegetation), shared_(vegetation.world().plants.size()) {
    std::map<std::string, int> uses;
    for (const PlantInstance& instance : vegetation.world().instances) {
      const std::string name = scene.name_of(vegetation.prototype_of(instance).plant().object);
      const int number = ++uses[name];
      MeshInstance placed{.name = number == 1 ? name : fmt::format("{}.{}", name, number),
                          .position = instance.position};
      if (instance.specimen) {
        placed.object = add_model(placed.name, instance);
      } else {
        placed.object = shared_model_for(placed.name, instance);
        placed.yaw_degrees = instance.turn;
        placed.scale = instance.scale;
      }
      ++models[placed.object].copies;
      instances.push_back(std::move(placed));
    }
  }

  /// The plants to be meshed.
  std::vector<PlantToMesh> models;
  /// The `object` of each is an index into `models`.
  std::vector<MeshInstance> instances;

 private:
  int add_model(const std::string& name, const PlantInstance& instance) {
    models.push_back({name, {vegetation_, instance}});
    return static_cast<int>(models.size()) - 1;
  }

  int shared_model_for(const std::string& name, PlantInstance instance) {
    std::vector<int>& kind = shared_[instance.plant];
    if (kind.size() == objects_per_kind) return kind[instance.key.index_below(objects_per_kind)];
    instance.turn = 0;
    instance.scale = 1;
    instance.slope = Vec2{0};
    if (instance.neighbours != nullptr) {
      // The mesh is turned any way round, so it is crowded alike on all sides.
      Neighbours& all_round = neighbours_.emplace_back(*instance.neighbours);
      for (Neighbours::Compass* sides : {&all_round.nearness, &all_round.shade_height})
        sides->fill(std::accumulate(sides->begin(), sides->end(), 0.0F) / to_float(sides->size()));
      instance.neighbours = &all_round;
    }
    return kind.emplace_back(add_model(name, instance));
  }

  const PlantInstances& vegetation_;
  /// Indexed by kind of plant: the models that its scattered instances share.
  std::vector<std::vector<int>> shared_;
  /// The shared models point into this.
  std::deque<Neighbours> neighbours_;
};

std::vector<MeshObject> meshes_in_detail(std::span<const PlantToMesh> models,
                                         const MeshQuality& quality) {
  BarkAtlases atlases(quality.bark_height);
  std::vector<MeshObject> objects;
  std::int64_t spare_triangles = max_export_triangles;
  for (const PlantToMesh& model : models) {
    std::optional<MeshObject> object =
        mesh_in_detail(model, quality.plants, spare_triangles, atlases);
    if (!object)
      throw InputError(
          "the meshes would be past the limit of 20 million triangles; lower --detail");
    spare_triangles -= objects.emplace_back(std::move(*object)).triangle_count();
  }
  return objects;
}

std::vector<MeshObject> meshes_within(std::span<const PlantToMesh> models, TriangleShares& shares) {
  // A plant with fewer triangles is not meant to be seen from close by.
  constexpr std::int64_t min_triangles_for_fine_bark = 5000;
  BarkAtlases atlases(shares.largest() < min_triangles_for_fine_bark ? coarse_bark_height
                                                                     : fine_bark_height);
  std::vector<MeshObject> objects(models.size());
  for (const std::size_t index : shares.order()) {
    objects[index] = mesh_within(models[index], shares.of(index), atlases);
    shares.spend(index, objects[index].triangle_count());
  }
  return objects;
}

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
  const PlantLayout layout(scene, vegetation);
  const MeshQuality quality = mesh_quality(options.triangles ? ExportDetail::high : options.detail);
  const int ground_cells =
      options.triangles
          ? std::min(ground_cells_within(*options.triangles, *prepared.land, layout.models),
                     quality.ground_cells)
          : quality.ground_cells;
  GroundMeshes ground = ground_meshes(*prepared.environment, vegetation.instance_boxes(),
                                      options.ground_size, ground_cells);
  std::vector<MeshObject> plants;
  if (options.triangles) {
    TriangleShares shares(*options.triangles, ground.objects, layout.models);
    plants = meshes_within(layout.models, shares);
  } else {
    plants = meshes_in_detail(layout.models, quality);
  }

  MeshScene meshes{{}, {}, prepared.framing.view, tags_of(scene)};
  const auto add_object = [&meshes](MeshObject& object) {
    if (object.parts.empty()) return no_object;
    meshes.objects.push_back(std::move(object));
    return static_cast<int>(meshes.objects.size()) - 1;
  };
  std::vector<int> indices(plants.size());
  std::ranges::transform(plants, indices.begin(), add_object);
  for (MeshInstance placed : layout.instances) {
    placed.object = indices[placed.object];
    if (placed.object != no_object) meshes.instances.push_back(std::move(placed));
  }
  for (MeshObject& object : ground.objects) {
    const int index = add_object(object);
    meshes.instances.push_back({meshes.objects[index].name, index, ground.origin});
  }
  return meshes;
}

}  // namespace ramify
