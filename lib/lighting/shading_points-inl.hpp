// SIMD helpers for the lighting and material kernels: loading and storing the three-component
// values of a ShadingPoints batch, and finding view rays. Each lane holds one point.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_LIGHTING_SHADING_POINTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_LIGHTING_SHADING_POINTS_INL
#undef RAMIFY_LIGHTING_SHADING_POINTS_INL
#else
#define RAMIFY_LIGHTING_SHADING_POINTS_INL
#endif

#include "core/simd/lanes-inl.hpp"
#include "geometry/view.hpp"
#include "lighting/shading_points.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Loads one SIMD vector of points, starting at index `first`.
HWY_INLINE Vec3s load(const ShadingPoints::Triples& from, int first) {
  return {load(&from.x[first]), load(&from.y[first]), load(&from.z[first])};
}

HWY_INLINE void store(const Vec3s& value, ShadingPoints::Triples& to, int first) {
  store(value.x, &to.x[first]);
  store(value.y, &to.y[first]);
  store(value.z, &to.z[first]);
}

/// The line from a world-space point to the eye.
struct ViewRay {
  /// A unit vector.
  Vec3s to_eye;
  /// In metres. In an orthographic view, this is the depth along the view's axis.
  Floats distance;
  /// The width of one pixel at the point, in metres.
  Floats pixel_size;
};

HWY_INLINE ViewRay view_ray_to(const View& view, const Vec3s& position) {
  const Vec3s offset = Vec3s(view.eye) - position;
  if (!view.perspective) return {-view.forward, -dot(offset, view.forward), 1 / view.scale};
  const Floats distance = max(length(offset), 1e-12F);
  return {offset * (1.0F / distance), distance, distance * (1 / view.scale)};
}

/// Returns the unit world-space direction through the image position (x, y) of a perspective view.
HWY_INLINE Vec3s ray_through(const View& view, Floats x, Floats y) {
  const Vec2 center = view.center();
  return normalize(Vec3s(view.forward * view.scale) + Vec3s(view.right) * (x - center.x) +
                   Vec3s(view.up) * (center.y - y));
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
