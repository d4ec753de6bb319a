// A PrimitiveSink (a consumer of the shapes in primitives.hpp) that collects one plant instance as
// triangles for export. It turns the primitives that face the camera in a picture (lines, distant
// leaves and berries) into true 3D shapes.
#pragma once

#include <deque>
#include <vector>

#include "export/mesh/limb_solids.hpp"
#include "export/mesh/mesh_scene.hpp"
#include "geometry/primitive_sink.hpp"
#include "geometry/tube_mesher.hpp"

namespace ramify {

/// A level of detail: that of an orthographic view in which the plant is `pixels` across.
struct MeshDetail {
  float pixels = 0;
  LodThresholds lod{};
};

/// Returns the finest level of detail, which has every twig and every leaf.
MeshDetail full_detail();

/// True for the material of a berry.
bool is_ball(const Material& material);

/// Returns one large leaf with the area of the several that a splat stands for.
Card card_for(const Splat& splat);

class MeshSink final : public PrimitiveSink {
 public:
  /// The sink gives up, and culls all the rest, once it has more than `max_triangles`. `atlases`
  /// must outlive it.
  MeshSink(const PlantAtOrigin& plant, const MeshDetail& detail, std::int64_t max_triangles,
           BarkAtlases& atlases);

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return !is_overfull(); }

  void add(const Tube& tube) override;
  void add(const Vector& vector) override;
  void add(const Card& card) override;
  void add(const Splat& splat) override;
  void add(const Mesh& mesh) override;
  void add(const Disk& disk) override;

  /// Returns all that was added, or nothing if that is too many triangles. The parts are named
  /// after `name`, as in "oak.limbs".
  [[nodiscard]] std::optional<MeshObject> finish(const std::string& name) &&;

 private:
  /// A part that is still being filled.
  struct OpenPart {
    /// The end of the part's name, such as "berries".
    const char* role;
    /// The material whose card texture cuts the part to a leaf's or a blossom's outline; nullptr
    /// for a solid part.
    const Material* cutout_material;
    MeshPart part;
  };

  /// Returns the part with this role, creating it if necessary. Each cutout material has its own.
  MeshPart& part_for(const char* role, const Material& material, bool is_cutout = false);
  [[nodiscard]] bool is_overfull() const { return limbs_.triangle_count() > spare_triangles_; }
  void add_ball(const Vec3& center, float radius, const Color& color, const Material& material);
  /// Adds `corners_` to a part, as these triangles.
  void append(MeshPart& part, std::span<const Triangle> triangles);
  /// Returns the vertex's index in the part, adding it unless an equal one was added recently.
  std::uint32_t index_for(MeshPart& part, MeshVertex vertex);

  View view_;
  LodThresholds lod_;
  /// How many triangles the open parts have left for the limbs.
  std::int64_t spare_triangles_;
  TubeMesher mesher_;
  LimbSolids limbs_;
  std::deque<OpenPart> open_parts_;
  /// The vertices of the primitive that is being added.
  std::vector<MeshVertex> corners_;
  /// A cache from the hash of a vertex's position to its index. Triangles that share vertices
  /// arrive close together, so this is enough to weld a leaf or a rock into one surface.
  std::vector<std::uint32_t> recent_;
};

/// Returns a plant's mesh, or nothing if it would have more than `max_triangles`.
std::optional<MeshObject> mesh_in_detail(const PlantToMesh& model, const MeshDetail& detail,
                                         std::int64_t max_triangles, BarkAtlases& atlases);

}  // namespace ramify
