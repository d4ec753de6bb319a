#include "raster/band.hpp"

namespace ramify {
namespace {

SurfaceKind kind_of_mesh(const Mesh& mesh) {
  const Material& material = *mesh.material;
  if (material.kind == Material::Kind::water) return SurfaceKind::water;
  if (material.kind == Material::Kind::wood) return SurfaceKind::tube;
  if (material.kind == Material::Kind::rock) return SurfaceKind::rock;
  if (!mesh.is_sheet()) return SurfaceKind::land;
  return material.card_texture != nullptr ? SurfaceKind::blade : SurfaceKind::sheet;
}

}  // namespace

VisibleTriangle::VisibleTriangle(const Vertex& a, const Vertex& b, const Vertex& c) : first_(a) {
  const Vec3 second = b.position - a.position;
  const Vec3 third = c.position - a.position;
  const Vec3 normal = glm::cross(second, third);
  const Vec3 dual = normal / std::max(glm::dot(normal, normal), 1e-36F);
  to_second_ = {glm::cross(third, dual), b.normal - a.normal, b.color - a.color,
                b.texture - a.texture};
  to_third_ = {glm::cross(dual, second), c.normal - a.normal, c.color - a.color,
               c.texture - a.texture};
}

std::vector<PixelRect> bands_over(const PixelRect& area, int width, int height) {
  std::vector<PixelRect> bands;
  for (int top = area.top / band_grid_pixels * band_grid_pixels; top < area.bottom; top += height) {
    for (int left = area.left / band_grid_pixels * band_grid_pixels; left < area.right;
         left += width) {
      bands.push_back(
          {left, top, std::min(left + width, area.right), std::min(top + height, area.bottom)});
    }
  }
  return bands;
}

Band::Band(int max_width, int max_height, int samples, const LodThresholds& lod)
    : RasterSink(max_width, max_height, samples, lod),
      stroke_layer_(max_width, max_height, mutable_samples()) {
  constexpr std::size_t reserved_cards = 1U << 17U;
  constexpr std::size_t reserved_splats = 1U << 18U;
  constexpr std::size_t reserved_triangles = 1U << 16U;
  // Reserved memory costs nothing until it is touched, whereas growing a vector copies it.
  strokes_.reserve(reserved_strokes);
  cards_.reserve(reserved_cards);
  splats_.reserve(reserved_splats);
  triangles_.reserve(reserved_triangles);
}

void Band::begin(const View& view, const PixelRect& pixels) {
  RasterSink::begin(view, pixels);
  triangles_.clear();
  cards_.clear();
  splats_.clear();
  filled_splats_ = 0;
  strokes_.clear();
  screen_shapes_.clear();
}

void Band::fill_mesh(const Mesh& mesh, SurfaceKind kind) {
  ++primitive_count_;
  if (mesh.triangles.empty()) return;
  fill_splats();
  project(mesh);
  const Faces faces = mesh.is_sheet() ? Faces::both : Faces::front;
  for (const Triangle& triangle : mesh.triangles) {
    if (!fill(mesh, triangle, faces, id_of(kind, triangles_.size()))) continue;
    triangles_.emplace_back(mesh.vertices[triangle[0]], mesh.vertices[triangle[1]],
                            mesh.vertices[triangle[2]]);
    triangles_.back().material = mesh.material;
    triangles_.back().grain = mesh.grain;
  }
}

void Band::add(const Tube& tube) { fill_mesh(mesh_of(tube), SurfaceKind::tube); }

void Band::add(const Mesh& mesh) { fill_mesh(mesh, kind_of_mesh(mesh)); }

void Band::add(const Card& card) {
  ++primitive_count_;
  fill_splats();
  if (fill(card, id_of(SurfaceKind::card, cards_.size()))) cards_.push_back(card);
}

void Band::add(const Splat& splat) {
  ++primitive_count_;
  splats_.push_back(splat);
  if (splats_.size() == filled_splats_ + splats_per_batch) fill_splats();
}

void Band::fill_splats() {
  filled_splats_ +=
      fill(std::span(splats_).subspan(filled_splats_), id_of(SurfaceKind::splat, filled_splats_));
  splats_.resize(filled_splats_);
}

[[gnu::flatten]] void Band::add(const Vector& vector) {
  ++primitive_count_;
  Stroke& stroke = strokes_.emplace_back();
  if (!ramify::project(vector, projector(), stroke) || !stroke.may_touch(samples().pixels())) {
    strokes_.pop_back();
  }
}

void Band::add(const Disk& disk) {
  ++primitive_count_;
  Stroke stroke;
  if (screen_shapes_.add(disk, view(), samples().pixels(), stroke)) strokes_.push_back(stroke);
}

void Band::add(const Polygon& polygon) {
  ++primitive_count_;
  Stroke stroke;
  if (screen_shapes_.add(polygon, view(), samples().pixels(), stroke)) strokes_.push_back(stroke);
}

void Band::add(const Sprite& sprite) {
  ++primitive_count_;
  Stroke stroke;
  if (screen_shapes_.add(sprite, view(), samples().pixels(), stroke)) strokes_.push_back(stroke);
}

// Motion blur: each of a pixel's samples sees the card at a different time in the exposure.
void Band::add(const MovingCard& moving) {
  ++primitive_count_;
  fill_splats();
  constexpr float min_blur_pixels = 0.5F;
  const bool is_still =
      glm::length(moving.motion) * view().scale_at(moving.card.base) < min_blur_pixels;
  const int time_steps = is_still ? 1 : samples().samples();
  for (int time_step = 0; time_step < time_steps; ++time_step) {
    Card card = moving.card;
    card.base -= moving.motion * ((to_float(time_step) + 0.5F) / to_float(time_steps));
    const SampleWindow window{to_float(time_step) / to_float(time_steps),
                              to_float(time_step + 1) / to_float(time_steps), moving.opacity};
    if (fill(card, id_of(SurfaceKind::card, cards_.size()), window)) cards_.push_back(card);
  }
}

PixelRect Band::extent_of(SurfaceKind kind) const {
  const SampleBuffer& buffer = samples();
  const PixelRect& band = buffer.pixels();
  PixelRect extent{band.right, band.bottom, band.left, band.top};
  const auto is_of_kind = [kind](SurfaceId id) { return kind_of(id) == kind; };
  for (int y = band.top; y < band.bottom && !buffer.untouched(); ++y) {
    const std::span row(buffer.surfaces() + buffer.index_of(band.left, y),
                        buffer.surfaces() + buffer.index_of(band.right, y));
    const auto first = std::ranges::find_if(row, is_of_kind);
    if (first == row.end()) continue;
    const auto last = std::find_if(row.rbegin(), row.rend(), is_of_kind).base() - 1;
    const auto column = [&](auto sample) {
      return band.left + static_cast<int>(sample - row.begin()) / buffer.samples();
    };
    extent = {std::min(extent.left, column(first)), std::min(extent.top, y),
              std::max(extent.right, column(last) + 1), y + 1};
  }
  return extent;
}

std::span<Stroke> Band::strokes_to_shade() {
  fill_splats();
  // The occlusion test pays for itself only in bands with foliage.
  if (!cards_.empty() || !splats_.empty()) {
    std::erase_if(strokes_, [this](const Stroke& stroke) {
      const PixelRect area = stroke.bounds();
      return mutable_samples().hides(
          {area.left, area.top}, {area.right, area.bottom},
          std::max(stroke.start.inverse_depth, stroke.end.inverse_depth));
    });
  }
  return strokes_;
}

}  // namespace ramify
