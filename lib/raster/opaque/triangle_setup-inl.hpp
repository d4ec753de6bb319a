// What the kernels of scan.cpp work out once for each triangle: its edges, the spans that they
// allow, and the plane of its inverse depth.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_RASTER_TRIANGLE_SETUP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_RASTER_TRIANGLE_SETUP_INL
#undef RAMIFY_RASTER_TRIANGLE_SETUP_INL
#else
#define RAMIFY_RASTER_TRIANGLE_SETUP_INL
#endif

#include <array>

#include "core/simd/lanes-inl.hpp"
#include "geometry/view.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// The half-plane inside one edge of a triangle, measured from the edge's upper end (x, y). Two
/// triangles that share the edge compute the same numbers with opposite signs, so a sample that one
/// rejects, the other accepts.
struct EdgeFunction {
  float x;
  float y;
  float dx;
  float dy;
  float sign;

  HWY_INLINE EdgeFunction(const ScreenPoint& from, const ScreenPoint& to) {
    const bool downward = from.y < to.y || (from.y == to.y && from.x < to.x);
    const ScreenPoint& upper = downward ? from : to;
    const ScreenPoint& lower = downward ? to : from;
    x = upper.x;
    y = upper.y;
    sign = downward ? 1 : -1;
    dx = (lower.x - upper.x) * sign;
    dy = (lower.y - upper.y) * sign;
  }

  [[nodiscard]] HWY_INLINE Mask contains(Floats sample_x, Floats sample_y) const {
    return (sample_y - y) * dx >= (sample_x - x) * dy;
  }
};

/// Narrows a scanline's span to about where an edge crosses it. A nearly horizontal edge has no
/// effect.
struct SpanLimiter {
  float x;
  float y;
  float slope;
  /// The conservative limits of the span, as offsets from the edge's x at the top of the scanline.
  float to_left = -infinity;
  float to_right = infinity;

  HWY_INLINE explicit SpanLimiter(const EdgeFunction& edge) : x(edge.x), y(edge.y), slope(0) {
    constexpr float min_rise_pixels = 0.25F;
    // The slack covers rounding errors, which grow with the coordinates.
    constexpr float fixed_slack_pixels = 0.05F;
    constexpr float relative_slack = 1e-6F;
    if (std::abs(edge.dy) < min_rise_pixels) return;
    slope = edge.dx / edge.dy;
    const float slack = fixed_slack_pixels + relative_slack * (2 * std::abs(x) + std::abs(edge.dx));
    if (edge.sign > 0) {
      to_right = std::max(slope, 0.0F) + slack;
    } else {
      to_left = std::min(slope, 0.0F) - slack;
    }
  }

  HWY_INLINE void narrow(float top, float& left, float& right) const {
    const float at_top = x + (top - y) * slope;
    left = std::max(left, at_top + to_left);
    right = std::min(right, at_top + to_right);
  }
};

/// Interpolates inverse depth across a triangle. A clipped triangle may have corners a million
/// pixels away, so the plane is computed in double precision and anchored near the image.
struct InverseDepthPlane {
  float x;
  float y;
  float value;
  float along_x;
  float along_y;
  float minimum;
  float maximum;

  HWY_INLINE explicit InverseDepthPlane(const std::array<ScreenPoint, 3>& corners) {
    // A corner with a larger coordinate is too imprecise to anchor the plane.
    constexpr float max_anchor_pixels = 4e4F;
    const auto& [a, b, c] = corners;
    const glm::dvec3 origin{a.x, a.y, a.inverse_depth};
    const glm::dvec3 normal = glm::cross(glm::dvec3{b.x, b.y, b.inverse_depth} - origin,
                                         glm::dvec3{c.x, c.y, c.inverse_depth} - origin);
    const double per_area = normal.z == 0 ? 0 : -1 / normal.z;
    x = std::abs(a.x) < max_anchor_pixels ? a.x : 0;
    y = std::abs(a.y) < max_anchor_pixels ? a.y : 0;
    along_x = to_float(normal.x * per_area);
    along_y = to_float(normal.y * per_area);
    value = to_float(origin.z + (normal.x * (x - origin.x) + normal.y * (y - origin.y)) * per_area);
    minimum = std::min({a.inverse_depth, b.inverse_depth, c.inverse_depth});
    maximum = std::max({a.inverse_depth, b.inverse_depth, c.inverse_depth});
  }

  [[nodiscard]] HWY_INLINE Floats at(Floats sample_x, Floats sample_y) const {
    return clamp(value + (sample_x - x) * along_x + (sample_y - y) * along_y, minimum, maximum);
  }
};

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
