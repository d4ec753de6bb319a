// A canvas that keeps one plant as triangles, and culls nothing.
#pragma once

#include <deque>
#include <vector>

#include "export/mesh/mesh_scene.hpp"
#include "geometry/primitive_sink.hpp"
#include "geometry/tube_mesher.hpp"

namespace ramify {

class MeshSink final : public PrimitiveSink {
 public:
  /// Adding more than `max_triangles` throws InputError.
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

  [[nodiscard]] MeshObject finish(const std::string& name) &&;

 private:
  /// `cut_to` is the material whose stencil cuts its outline, if one does.
  struct Draft {
    const char* role;
    const Material* cut_to;
    MeshPart part;
  };

  MeshPart& part_for(const char* role, const Material& material, bool is_cut = false);
  void add_limb(const Tube& tube, const Material& material, const std::optional<Color>& color);
  void add_ball(const Vec3& center, float radius, const Color& color, const Material& material);
  /// Adds `corners_` to a part, as these triangles.
  void append(MeshPart& part, std::span<const Triangle> triangles);
  std::uint32_t index_for(MeshPart& part, MeshVertex vertex);

  View view_;
  LodThresholds lod_;
  std::int64_t spare_triangles_;
  TubeMesher mesher_;
  std::deque<Draft> drafts_;
  std::vector<MeshVertex> corners_;
  /// By a hash of its position, where a vertex was last put. Tubes that share a ring come close
  /// together, so this is enough to weld a limb into one piece.
  std::vector<std::uint32_t> recent_;
};

}  // namespace ramify
