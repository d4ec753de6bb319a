#include "raster/raster_sink.hpp"

#include "raster/clip.hpp"

namespace ramify {
namespace {

/// The bits of a vertex's outcode.
enum Outcode : unsigned {
  beyond_left = 1,
  beyond_right = 2,
  beyond_top = 4,
  beyond_bottom = 8,
  beyond_near = 16,
  beyond_floor = 32,
};

/// A triangle after clipping. Two planes leave it with at most five corners.
struct ClippedTriangle {
  std::array<Vec3, 5> corners{};
  int count = 0;
};

template <class Distance>
ClippedTriangle clipped(const ClippedTriangle& whole, const Distance& signed_distance) {
  ClippedTriangle part;
  clip_polygon(std::span(whole.corners).first(whole.count), signed_distance,
               [&part](const Vec3& corner) {
                 if (part.count < std::ssize(part.corners)) part.corners[part.count++] = corner;
               });
  return part;
}

}  // namespace

RasterSink::RasterSink(int max_width, int max_height, int samples, const LodThresholds& lod)
    : lod_(lod), samples_(max_width, max_height, samples) {}

void RasterSink::begin(const View& view, const PixelRect& pixels) {
  projector_ = Projector(view);
  mirrored_ = view.is_mirrored();
  frustum_ = Frustum(view, pixels);
  samples_.begin(pixels);
  has_occluders_ = false;
}

bool RasterSink::may_show(const Sphere& bounds) {
  // Bare limbs hide too few twigs to pay for an occlusion test on bounds under this radius.
  constexpr float min_occlusion_test_pixels = 40;
  if (!frustum_.may_intersect(bounds)) return false;
  const Float4 middle = projector_.in_view_space(bounds.center);
  if (!has_occluders_ && bounds.radius * view().scale_at(middle[2]) < min_occlusion_test_pixels)
    return true;
  return !is_hidden(middle, Float4{} + bounds.radius);
}

bool RasterSink::may_show_box(const Box& bounds) {
  return frustum_.may_intersect(bounds) && !is_hidden(projector_.in_view_space(bounds.center()),
                                                      projector_.half_size_in_view_space(bounds));
}

inline bool RasterSink::is_hidden(Float4 middle, Float4 half) {
  if (samples_.untouched() || middle[2] - half[2] <= view().near) return false;
  const Box image = projector_.screen_bounds_of(middle, half);
  // A surface may lie in a face of its own box, where rounding could put it in front of the box.
  constexpr float relative_depth_margin = 1e-4F;
  // The area is padded by a pixel because a vector is tested against every sample of each pixel
  // that it touches.
  return samples_.hides(image.min - 1.0F, image.max + 1.0F,
                        image.max.z + relative_depth_margin * std::abs(image.max.z));
}

Mesh RasterSink::mesh_of(const Tube& tube) {
  // The corners of a three-sided ring extend past the nominal radius.
  constexpr float max_radii_from_axis = 1.25F;
  const float padding = max_radii_from_axis * std::max(tube.start.radius, tube.end.radius);
  const Sphere bounds{(tube.start.center + tube.end.center) / 2.0F,
                      glm::distance(tube.start.center, tube.end.center) / 2 + padding};
  return may_show(bounds) ? mesher_.mesh(tube) : Mesh{};
}

void RasterSink::project(const Mesh& mesh) {
  const PixelRect& band = samples_.pixels();
  has_occluders_ |= mesh.material != nullptr && mesh.material->bark == nullptr;
  projected_.clear();
  for (const Vertex& vertex : mesh.vertices) {
    const Float4 in_view_space = projector_.in_view_space(vertex.position);
    const ScreenPoint point = projector_.project(in_view_space);
    unsigned outcode = vertex.position.y < view().floor ? beyond_floor : 0U;
    if (in_view_space[2] < view().near) {
      outcode |= beyond_near;
    } else {
      outcode |= (point.x < to_float(band.left) ? beyond_left : 0U) |
                 (point.x > to_float(band.right) ? beyond_right : 0U) |
                 (point.y < to_float(band.top) ? beyond_top : 0U) |
                 (point.y > to_float(band.bottom) ? beyond_bottom : 0U);
    }
    projected_.push_back({point, outcode});
  }
}

bool RasterSink::fill(const Mesh& mesh, const Triangle& triangle, Faces faces, SurfaceId id) {
  const ProjectedVertex& a = projected_[triangle[0]];
  const ProjectedVertex& b = projected_[triangle[1]];
  const ProjectedVertex& c = projected_[triangle[2]];
  if ((a.outcode & b.outcode & c.outcode) != 0) return false;
  const bool is_whole = ((a.outcode | b.outcode | c.outcode) & (beyond_near | beyond_floor)) == 0;
  if (mesh.material != nullptr && mesh.material->card_texture != nullptr) {
    // Like a card, a triangle of a leaf is dropped instead of being clipped.
    const auto coordinates = [&](int corner) {
      return Vec2(mesh.vertices[triangle[corner]].texture);
    };
    return is_whole && kernels_.fill_cutout(samples_, {a.point, b.point, c.point},
                                            {mesh.material->card_texture,
                                             {coordinates(0), coordinates(1), coordinates(2)},
                                             view().perspective},
                                            id);
  }
  if (is_whole) return fill({a.point, b.point, c.point}, faces, id);
  return fill_clipped({mesh.vertices[triangle[0]].position, mesh.vertices[triangle[1]].position,
                       mesh.vertices[triangle[2]].position},
                      faces, id);
}

bool RasterSink::fill(const std::array<ScreenPoint, 3>& corners, Faces faces, SurfaceId id) {
  const bool is_front_facing =
      (twice_signed_area(corners[0], corners[1], corners[2]) < 0) != mirrored_;
  if (faces != Faces::both && is_front_facing != (faces == Faces::front)) return false;
  return kernels_.fill_triangle(samples_, corners, id);
}

bool RasterSink::fill_clipped(const std::array<Vec3, 3>& corners, Faces faces, SurfaceId id) {
  ClippedTriangle polygon{{corners[0], corners[1], corners[2]}, 3};
  polygon = clipped(polygon, [this](const Vec3& p) { return view().depth_of(p) - view().near; });
  polygon = clipped(polygon, [this](const Vec3& p) { return p.y - view().floor; });
  bool drawn = false;
  for (int i = 2; i < polygon.count; ++i) {
    drawn |= fill({view().project(polygon.corners[0]), view().project(polygon.corners[i - 1]),
                   view().project(polygon.corners[i])},
                  faces, id);
  }
  return drawn;
}

bool RasterSink::fill(const Card& card, SurfaceId id, const SampleWindow& window) {
  // Cards are not clipped. One that crosses the near plane, or whose base is not this far above
  // the floor, is dropped whole.
  constexpr float floor_clearance_metres = 0.01F;
  const Float4 base = projector_.in_view_space(card.base);
  const Float4 along = projector_.step_in_view_space(card.along);
  const Float4 across = projector_.step_in_view_space(card.across);
  const float min_depth = base[2] + std::min(along[2], 0.0F) - std::abs(across[2]);
  if (!(min_depth > view().near) || card.base.y < view().floor + floor_clearance_metres)
    return false;

  const Float4 tip = base + along;
  ScreenCard screen{.corners = {projector_.project(base), projector_.project(tip),
                                projector_.project(base + across)},
                    .perspective = view().perspective,

                    .card_texture = card.material->card_texture,
                    .window = window};
  const ScreenPoint& a = screen.corners[2];
  const ScreenPoint b = projector_.project(tip + across);
  const ScreenPoint c = projector_.project(base - across);
  const ScreenPoint d = projector_.project(tip - across);
  screen.bounds =
      samples_.pixels_sampling({std::min({a.x, b.x, c.x, d.x}), std::min({a.y, b.y, c.y, d.y})},
                               {std::max({a.x, b.x, c.x, d.x}), std::max({a.y, b.y, c.y, d.y})});
  if (screen.bounds.empty()) return false;
  has_occluders_ = true;
  return kernels_.fill_card(samples_, screen, id);
}

}  // namespace ramify
