#include "render/camera/camera_record.hpp"

namespace ramify {
namespace {

/// Returns the roll, in degrees, that turns a camera with this position and target into `view`. An
/// automatic camera that looks straight down has one although the scene gives none, since its right
/// is that of its azimuth.
float roll_of(const View& view, const Vec3& position, const Vec3& look_at) {
  View unrolled;
  unrolled.face(direction_or(look_at - position, view.forward));
  return portable::atan2(-glm::dot(view.right, unrolled.up), glm::dot(view.right, unrolled.right)) *
         180 / pi;
}

}  // namespace

Camera placed_camera(const Camera& asked, const Framing& framing) {
  // A smaller difference is rounding. It would move no pixel of any picture by half its width.
  constexpr float same_roll_degrees = 1e-3F;
  const View& view = framing.view;
  Camera camera = asked;
  camera.above_ground = false;
  camera.position = view.eye;
  camera.look_at = framing.target();
  const float roll = roll_of(view, *camera.position, *camera.look_at);
  if (std::abs(std::remainder(roll - asked.roll, 360.0F)) > same_roll_degrees) camera.roll = roll;
  if (!view.perspective)
    camera.view_height = asked.view_height.value_or(to_float(view.height) / view.scale);
  if (camera.f_stop) camera.focus = asked.focus.value_or(framing.focus);
  return camera;
}

CameraMatrices camera_matrices(const View& view) {
  // Each of these is a function of the homogeneous world point: one column of a matrix.
  const auto along = [&view](const Vec3& axis) {
    return glm::dvec4(axis, -glm::dot(glm::dvec3(axis), glm::dvec3(view.eye)));
  };
  const glm::dvec4 right = along(view.right);
  const glm::dvec4 up = along(view.up);
  const glm::dvec4 depth = along(view.forward);
  const glm::dvec4 one{0, 0, 0, 1};
  const glm::dvec4 divisor = view.perspective ? depth : one;
  const glm::dvec2 center(view.center());
  const double scale = view.scale;

  const auto matrix_of = [](const std::array<glm::dvec4, 4>& columns) {
    CameraMatrices::Matrix matrix{};
    for (int index = 0; index < 16; ++index)
      matrix[index] = static_cast<float>(columns[index % 4][index / 4]);
    return matrix;
  };
  return {.world_to_camera = matrix_of({right, up, depth, one}),
          .world_to_ndc =
              matrix_of({(divisor * center.x + right * scale) / static_cast<double>(view.width),
                         (divisor * center.y - up * scale) / static_cast<double>(view.height),
                         depth - one * double{view.near}, divisor})};
}

}  // namespace ramify
