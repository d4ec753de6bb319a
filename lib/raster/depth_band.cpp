#include "raster/depth_band.hpp"

#include <utility>

namespace ramify {

void DepthBand::add(const Tube& tube) { fill_all(mesh_of(tube)); }

void DepthBand::add(const Mesh& mesh) { fill_all(mesh); }

void DepthBand::add(const Card& card) { fill(card, 0); }

void DepthBand::add(const Splat& splat) {
  splats_[waiting_++] = splat;
  if (waiting_ == splats_.size()) fill_splats();
}

void DepthBand::fill_splats() { fill(std::span(splats_).first(std::exchange(waiting_, 0)), 0); }

void DepthBand::add(const Vector& vector) {
  Stroke stroke;
  if (!ramify::project(vector, projector(), stroke)) return;
  if (!stroke.may_touch(samples().pixels())) return;
  constexpr float widest_sliver = 24;
  if (std::abs(stroke.end.x - stroke.start.x) < widest_sliver) return fill_sliver(stroke);
  const std::array<Vec2, 4> offsets = stroke.corners();
  const auto corner = [&](int index, const ScreenPoint& end) {
    return ScreenPoint{stroke.start.x + offsets[index].x, stroke.start.y + offsets[index].y,
                       end.inverse_depth};
  };
  fill({corner(0, stroke.start), corner(1, stroke.end), corner(2, stroke.end)}, Side::both, 0);
  fill({corner(0, stroke.start), corner(2, stroke.end), corner(3, stroke.start)}, Side::both, 0);
}

void DepthBand::fill_all(const Mesh& mesh) {
  project(mesh);
  const Side side = mesh.is_sheet() ? Side::both : Side::inside;
  for (const Triangle& triangle : mesh.triangles) fill(mesh, triangle, side, 0);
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
