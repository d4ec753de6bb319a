#include "raster/depth_band.hpp"

#include <utility>

namespace ramify {
namespace {

/// A shadow map is never shaded, so all its surfaces share one id.
constexpr SurfaceId caster_id = 0;

}  // namespace

void DepthBand::add(const Tube& tube) { fill_mesh(mesh_of(tube)); }

void DepthBand::add(const Mesh& mesh) { fill_mesh(mesh); }

void DepthBand::add(const Card& card) { fill(card, caster_id); }

void DepthBand::add(const Splat& splat) {
  splats_[pending_splats_++] = splat;
  if (pending_splats_ == splats_.size()) fill_splats();
}

void DepthBand::fill_splats() {
  fill(std::span(splats_).first(std::exchange(pending_splats_, 0)), caster_id);
}

void DepthBand::add(const Vector& vector) {
  Stroke stroke;
  if (!ramify::project(vector, projector(), stroke)) return;
  if (!stroke.may_touch(samples().pixels())) return;
  // A stroke that spans more pixels than this in x is faster to draw as two triangles.
  constexpr float max_sliver_width = 24;
  if (std::abs(stroke.end.x - stroke.start.x) < max_sliver_width) return fill_sliver(stroke);
  const std::array<Vec2, 4> offsets = stroke.corners();
  const auto corner = [&](int index, const ScreenPoint& end) {
    return ScreenPoint{stroke.start.x + offsets[index].x, stroke.start.y + offsets[index].y,
                       end.inverse_depth};
  };
  fill({corner(0, stroke.start), corner(1, stroke.end), corner(2, stroke.end)}, Faces::both,
       caster_id);
  fill({corner(0, stroke.start), corner(2, stroke.end), corner(3, stroke.start)}, Faces::both,
       caster_id);
}

void DepthBand::fill_mesh(const Mesh& mesh) {
  project(mesh);
  const Faces faces = mesh.is_sheet() ? Faces::both : Faces::back;
  for (const Triangle& triangle : mesh.triangles) fill(mesh, triangle, faces, caster_id);
}

void DepthBand::finish_into(float* map) {
  fill_splats();
  const PixelRect& band = samples().pixels();
  for (int y = band.top; y < band.bottom; ++y) {
    float* row = map + static_cast<std::ptrdiff_t>(y) * view().width + band.left;
    if (samples().untouched()) {
      std::fill_n(row, band.width(), -infinity);
    } else {
      std::copy_n(samples().inverse_depth() + samples().index_of(band.left, y), band.width(), row);
    }
  }
}

}  // namespace ramify
