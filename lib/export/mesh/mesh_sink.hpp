// A PrimitiveSink (a consumer of the shapes in primitives.hpp) that collects one plant instance as
// triangles for export. It culls nothing, and turns the primitives that face the camera in a
// picture (lines, distant leaves and berries) into true 3D shapes.
#pragma once

#include <deque>
#include <vector>

#include "export/mesh/mesh_scene.hpp"
#include "geometry/primitive_sink.hpp"
#include "geometry/tube_mesher.hpp"

namespace ramify {

class MeshSink final : public PrimitiveSink {
 public:
  /// The level of detail is that of an orthographic view at `pixels_per_unit`. Adding more than
  /// `max_triangles` triangles throws InputError.
  MeshSink(float pixels_per_unit, const LodThresholds& lod, std::int64_t max_triangles);

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return true; }

  void add(const Tube& tube) override;
  void add(const Vector& vector) override;
  void add(const Card& card) override;
  void add(const Splat& splat) override;
  void add(const Mesh& mesh) override;
  void add(const Disk& disk) override;

  /// Returns all that was added. The parts are named after `name`, as in "oak.limbs".
  [[nodiscard]] MeshObject finish(const std::string& name) &&;

 private:
  /// A part that is still being filled.
  struct OpenPart {
    /// The end of the part's name, such as "limbs".
    const char* role;
    /// The material whose card texture cuts the part to a leaf's or a blossom's outline; nullptr
    /// for a solid part.
    const Material* cutout_material;
    MeshPart part;
  };

  /// Returns the part with this role, creating it if necessary. Each cutout material has its own.
  MeshPart& part_for(const char* role, const Material& material, bool is_cutout = false);
  void add_limb(const Mesh& mesh);
  void add_ball(const Vec3& center, float radius, const Color& color, const Material& material);
  /// Adds `corners_` to a part, as these triangles.
  void append(MeshPart& part, std::span<const Triangle> triangles);
  /// Returns the vertex's index in the part, adding it unless an equal one was added recently.
  std::uint32_t index_for(MeshPart& part, MeshVertex vertex);

  View view_;
  LodThresholds lod_;
  /// How many more triangles may be added.
  std::int64_t spare_triangles_;
  TubeMesher mesher_;
  std::deque<OpenPart> open_parts_;
  /// The vertices of the primitive that is being added.
  std::vector<MeshVertex> corners_;
  /// A cache from the hash of a vertex's position to its index. Tubes that share vertices arrive
  /// close together, so this is enough to weld a branch into one surface.
  std::vector<std::uint32_t> recent_;
};

}  // namespace ramify
