#include "raster/raster_canvas.hpp"

#include "raster/clip.hpp"

namespace ramify {
namespace {

enum Beyond : unsigned {
  beyond_left = 1,
  beyond_right = 2,
  beyond_top = 4,
  beyond_bottom = 8,
  beyond_near = 16,
  beyond_floor = 32,
};

/// A triangle that two planes have cut has at most five corners.
struct Offcut {
  std::array<Vec3, 5> corners{};
  int count = 0;
};

template <class Clearance>
Offcut clipped(const Offcut& whole, const Clearance& clearance) {
  Offcut part;
  clip_polygon(std::span(whole.corners).first(whole.count), clearance, [&part](const Vec3& corner) {
    if (part.count < std::ssize(part.corners)) part.corners[part.count++] = corner;
  });
  return part;
}

}  // namespace

RasterCanvas::RasterCanvas(int max_width, int max_height, int samples, const Detail& detail)
    : detail_(detail), samples_(max_width, max_height, samples) {}

void RasterCanvas::begin(const View& view, const PixelRect& pixels) {
  view_ = view;
  mirrored_ = view.is_mirrored();
  frustum_ = Frustum(view, pixels);
  samples_.begin(pixels);
}

bool RasterCanvas::may_show(const Sphere& bounds) {
  if (!frustum_.may_hold(bounds)) return false;
  if (samples_.untouched()) return true;
  const float front = view_.depth_of(bounds.center) - bounds.radius;
  if (front <= view_.near) return true;
  const ScreenPoint center = view_.project(bounds.center);
  Vec2 reach{bounds.radius * view_.scale_at(front)};
  if (view_.perspective) {
    // Off the axis, a sphere's image is stretched.
    reach *= 1.0F + glm::abs(Vec2{center.x, center.y} - view_.center()) / view_.scale;
  }
  // A vector is tested against every sample of each pixel that it touches.
  reach += 1;
  const Vec2 middle{center.x, center.y};
  return !samples_.hides(middle - reach, middle + reach, view_.nearness_at(front));
}

bool RasterCanvas::may_show_box(const Box& bounds) {
  if (!frustum_.may_hold(bounds)) return false;
  if (samples_.untouched()) return true;
  const float front =
      view_.depth_of(bounds.center()) - glm::dot(bounds.size() / 2.0F, glm::abs(view_.forward));
  if (front <= view_.near) return true;
  Box seen;
  for (unsigned index = 0; index < 8; ++index) {
    const ScreenPoint corner = view_.project(bounds.corner(index));
    seen.add({corner.x, corner.y, corner.nearness});
  }
  // A surface may lie in the box's own face, where rounding could put it in front.
  return !samples_.hides(seen.min - 1.0F, seen.max + 1.0F,
                         seen.max.z + 1e-4F * std::abs(seen.max.z));
}

Mesh RasterCanvas::mesh_of(const Tube& tube) {
  // A triangular ring's corners, lobes and a collar stand out past the radius.
  const float girth = 2.1F * std::max(tube.start.radius, tube.end.radius);
  const Sphere bounds{(tube.start.center + tube.end.center) / 2.0F,
                      glm::distance(tube.start.center, tube.end.center) / 2 + girth};
  return may_show(bounds) ? mesher_.mesh(tube) : Mesh{};
}

void RasterCanvas::project(const Mesh& mesh) {
  const PixelRect& band = samples_.pixels();
  projected_.clear();
  for (const Vertex& vertex : mesh.vertices) {
    const ScreenPoint point = view_.project(vertex.position);
    unsigned beyond = vertex.position.y < view_.floor ? beyond_floor : 0U;
    if (view_.depth_of(vertex.position) < view_.near) {
      beyond |= beyond_near;
    } else {
      beyond |= (point.x < to_float(band.left) ? beyond_left : 0U) |
                (point.x > to_float(band.right) ? beyond_right : 0U) |
                (point.y < to_float(band.top) ? beyond_top : 0U) |
                (point.y > to_float(band.bottom) ? beyond_bottom : 0U);
    }
    projected_.push_back({point, beyond});
  }
}

bool RasterCanvas::fill(const Mesh& mesh, const Triangle& triangle, Side side, SurfaceId id) {
  const Projected& a = projected_[triangle[0]];
  const Projected& b = projected_[triangle[1]];
  const Projected& c = projected_[triangle[2]];
  if ((a.beyond & b.beyond & c.beyond) != 0) return false;
  if (((a.beyond | b.beyond | c.beyond) & (beyond_near | beyond_floor)) == 0) {
    return fill({a.point, b.point, c.point}, side, id);
  }
  return fill_clipped({mesh.vertices[triangle[0]].position, mesh.vertices[triangle[1]].position,
                       mesh.vertices[triangle[2]].position},
                      side, id);
}

bool RasterCanvas::fill(const std::array<ScreenPoint, 3>& corners, Side side, SurfaceId id) {
  const bool shows_outside = (signed_area(corners[0], corners[1], corners[2]) < 0) != mirrored_;
  if (side != Side::both && shows_outside != (side == Side::outside)) return false;
  return kernels_.fill_triangle(samples_, corners, id);
}

bool RasterCanvas::fill_clipped(const std::array<Vec3, 3>& corners, Side side, SurfaceId id) {
  Offcut polygon{{corners[0], corners[1], corners[2]}, 3};
  polygon = clipped(polygon, [this](const Vec3& p) { return view_.depth_of(p) - view_.near; });
  polygon = clipped(polygon, [this](const Vec3& p) { return p.y - view_.floor; });
  bool drawn = false;
  for (int i = 2; i < polygon.count; ++i) {
    drawn |= fill({view_.project(polygon.corners[0]), view_.project(polygon.corners[i - 1]),
                   view_.project(polygon.corners[i])},
                  side, id);
  }
  return drawn;
}

bool RasterCanvas::fill(const Card& card, SurfaceId id, const SampleWindow& window) {
  // A card that touches the lens is left out whole.
  const float spread = std::abs(glm::dot(card.across, view_.forward));
  const float front =
      view_.depth_of(card.base) + std::min(glm::dot(card.along, view_.forward), 0.0F) - spread;
  if (!(front > view_.near) || card.base.y < view_.floor + 0.01F) return false;

  const Vec3 tip = card.base + card.along;
  ScreenCard screen{.corners = {view_.project(card.base), view_.project(tip),
                                view_.project(card.base + card.across)},
                    .perspective = view_.perspective,
                    .half = card.half,
                    .stencil = card.material->stencil,
                    .window = window};
  const ScreenPoint& a = screen.corners[2];
  const ScreenPoint b = view_.project(tip + card.across);
  const ScreenPoint c = card.half ? screen.corners[0] : view_.project(card.base - card.across);
  const ScreenPoint d = card.half ? screen.corners[1] : view_.project(tip - card.across);
  screen.bounds =
      samples_.pixels_sampling({std::min({a.x, b.x, c.x, d.x}), std::min({a.y, b.y, c.y, d.y})},
                               {std::max({a.x, b.x, c.x, d.x}), std::max({a.y, b.y, c.y, d.y})});
  if (screen.bounds.empty()) return false;
  return kernels_.fill_card(samples_, screen, id);
}

}  // namespace ramify
