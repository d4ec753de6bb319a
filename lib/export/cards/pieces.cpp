#include "export/cards/pieces.hpp"

#include "core/error.hpp"
#include "export/mesh/mesh_sink.hpp"

namespace ramify {
namespace {

/// About 200 MB of them.
constexpr std::size_t max_pieces = 3'000'000;

class PieceSink final : public PrimitiveSink {
 public:
  PieceSink(const PlantAtOrigin& plant, const MeshDetail& detail)
      : view_{.scale = detail.pixels / plant.size}, lod_(detail.lod) {
    for (const OrganPrototype& organ : plant.prototype.organs()) {
      if (roundness_of(organ.organ) > 0.5F || is_ball(organ.material))
        round_materials_.push_back(&organ.material);
    }
  }

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return !is_overfull(); }
  [[nodiscard]] bool is_overfull() const { return pieces.size() > max_pieces; }

  void add(const Tube& tube) override {
    add(Vector{.start = tube.start.center,
               .end = tube.end.center,
               .start_radius = tube.start.radius,
               .end_radius = tube.end.radius,
               .color = tube.start.color,
               .material = tube.material});
  }
  void add(const Vector& vector) override {
    const Vec3 along = (vector.end - vector.start) / 2.0F;
    const float radius = (vector.start_radius + vector.end_radius) / 2;
    keep({CardPiece::Shape::twig, vector.start + along, along,
          perpendicular(direction_or(along, world_up)) * radius, vector.color,
          2 * pi * radius * glm::length(along), vector.material});
  }
  void add(const Card& card) override {
    add_organ(card, std::ranges::count(round_materials_, card.material) > 0);
  }
  void add(const Splat& splat) override { add_organ(card_for(splat), false); }
  void add(const Disk& disk) override {
    add_organ({.base = disk.center - world_up * disk.radius,
               .along = world_up * (2 * disk.radius),
               .across = {disk.radius, 0, 0},
               .color = disk.fill.color,
               .material = disk.fill.material},
              true);
  }
  void add(const Mesh& mesh) override {
    for (const Triangle& triangle : mesh.triangles) {
      const Vertex& corner = mesh.vertices[triangle[0]];
      const Vec3 along = (mesh.vertices[triangle[1]].position - corner.position) / 2.0F;
      const Vec3 across = (mesh.vertices[triangle[2]].position - corner.position) / 2.0F;
      keep({CardPiece::Shape::triangle, corner.position + along + across, along, across,
            corner.color, 2 * glm::length(glm::cross(along, across)), mesh.material});
    }
  }

  std::vector<CardPiece> pieces;

 private:
  void add_organ(const Card& card, bool is_round) {
    const float face = 2 * glm::length(glm::cross(card.along, card.across)) *
                       card.material->card_texture->coverage();
    keep({is_round ? CardPiece::Shape::globe : CardPiece::Shape::leaf,
          card.base + card.along / 2.0F, card.along / 2.0F, card.across, card.color,
          is_round ? 2 * face : face, card.material});
  }
  void keep(const CardPiece& piece) {
    if (piece.area > 0) pieces.push_back(piece);
  }

  View view_;
  LodThresholds lod_;
  std::vector<const Material*> round_materials_;
};

}  // namespace

std::vector<CardPiece> pieces_of(const PlantAtOrigin& plant, const WoodFilter& is_meshed) {
  // A longer twig is divided, so that it can be shared among cards.
  constexpr float max_twig_pixels = 50;
  MeshDetail detail = full_detail();
  detail.lod.flatness = 1;
  detail.lod.tube_radius = detail.lod.relief_radius = detail.lod.organ_mesh_length = infinity;
  detail.lod.vector_length = max_twig_pixels;
  for (;; detail.pixels /= 2) {
    PieceSink sink(plant, detail);
    plant.draw(sink, is_meshed);
    // A plant that has no simpler form is still overfull when it is a pixel across.
    if (!sink.is_overfull()) return std::move(sink.pieces);
    if (detail.pixels < 1)
      throw InputError::about(plant.plant().source, "too many twigs to bake onto cards");
    const LodThresholds picture;
    detail.lod.card_area = picture.card_area;
    detail.lod.splat_area = picture.splat_area;
    detail.lod.proxy_spread = picture.proxy_spread;
  }
}

}  // namespace ramify
