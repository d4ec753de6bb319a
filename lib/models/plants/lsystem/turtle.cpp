#include "models/plants/lsystem/turtle.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "models/common/precise_math.hpp"

namespace ramify {
namespace {

constexpr glm::dvec3 up{0, 1, 0};
constexpr double max_width = 1e100;
constexpr double max_organ_scale = 1e3;
/// Cutting a polygon into triangles takes the square of its corners.
constexpr double max_polygon_operations = 3e8;

glm::dquat about(const glm::dvec3& axis, double degrees) {
  const glm::dvec2 half = precise::at_angle(degrees / 2);
  return {half.x, axis * half.y};
}

/// The turtle returns to a corner only to within rounding.
bool is_near(const glm::dvec3& a, const glm::dvec3& b) {
  return glm::distance(a, b) <= 1e-10 * glm::length(a);
}

}  // namespace

void TurtleSettings::declare(Parameters& p) {
  p.number({"angle", "Of a turn that gives none."}, angle, any_angle);
  p.number({"angle_sd", "The Gaussian deviation of every turn outside a polygon."}, angle_sd,
           {0, 90, "degrees"});
  p.number({"length_sd", "The same for every step, over its length."}, length_sd, {0, 0.25});
  p.vector({"tropism", "The direction toward which it bends after each segment."}, tropism,
           {-10, 10});
  p.number({"susceptibility", "How far it bends, in radians, when it heads across a unit tropism."},
           susceptibility, {-2, 2});
  sketch.declare(p);
}

void Turtle::advance(double length, bool draws, bool is_edge, RandomKey key) {
  const bool is_free = open_polygons_.empty();
  length *= now_.step * (is_free ? 1 + settings_.length_sd * key.normal() : 1);
  if (is_edge && !is_free && open_polygons_.back().empty()) mark_corner();
  if (draws && length != 0 && now_.width > 0) {
    const glm::dquat frame = length > 0 ? now_.frame : now_.frame * about({0, 0, 1}, 180);
    sketch_.traces.push_back({{.parent = now_.parent,
                               .continues = now_.continues,
                               .frame = frame,
                               .color = palette_index(now_.color)},
                              now_.position,
                              std::abs(length),
                              now_.width});
    now_.parent = static_cast<int>(sketch_.traces.size()) - 1;
    now_.continues = true;
  }
  now_.position += now_.frame * up * length;
  if (is_edge) mark_corner();
  if (draws && is_free) bend();
}

// Chapter 2 of the book: by e |H x T| about H x T, as a force along T would bend a stiff rod.
void Turtle::bend() {
  const glm::dvec3 torque = glm::cross(now_.frame * up, glm::dvec3(settings_.tropism));
  const double strength = glm::length(torque);
  if (settings_.susceptibility == 0 || strength < 1e-9) return;
  const double degrees = settings_.susceptibility * strength * 180 / std::numbers::pi;
  now_.frame = glm::normalize(about(torque / strength, degrees) * now_.frame);
}

void Turtle::steer(Axis axis, double degrees, RandomKey key) {
  rotate(axis, degrees + (open_polygons_.empty() ? settings_.angle_sd * key.normal() : 0));
}

void Turtle::rotate(Axis axis, double degrees) {
  const glm::dvec3 own{axis == Axis::pitch, axis == Axis::roll, axis == Axis::turn};
  now_.frame = glm::normalize(now_.frame * about(own, degrees));
}

void Turtle::level() {
  const glm::dvec3 vertical = glm::conjugate(now_.frame) * up;
  if (std::abs(vertical.x) + std::abs(vertical.z) < 1e-9) return;
  rotate(Axis::roll, precise::angle_of(vertical.z, vertical.x));
}

void Turtle::begin_branch() {
  saved_.push_back(now_);
  now_.continues = false;
  sketch_.has_branches = true;
}

void Turtle::end_branch() {
  now_ = saved_.back();
  saved_.pop_back();
}

void Turtle::set_width(double width) {
  now_.width = std::clamp(width, 0.0, max_width);
  sketch_.has_widths = sketch_.has_widths || width > 0;
}

/// The last colour serves every higher index, and a negative one counts back from the end.
int Turtle::palette_index(int color) const {
  return appearance_.color(std::min(color, appearance_.palette.size() - 1));
}

void Turtle::place(Part part, double scale, std::optional<int> color, RandomKey key) {
  if (scale <= 0) return;
  // A blossom faces the way that the turtle heads.
  const glm::dquat frame = part == Part::blossom ? now_.frame * about({1, 0, 0}, -90) : now_.frame;
  const float length = appearance_.size_of(part, key) * to_float(std::min(scale, max_organ_scale));
  sketch_.traces.push_back({{.parent = now_.parent,
                             .part = part,
                             .frame = frame,
                             .length = length,
                             .color = color ? palette_index(*color) : own_color},
                            now_.position});
}

void Turtle::begin_polygon() { open_polygons_.emplace_back(); }

void Turtle::mark_corner() {
  if (open_polygons_.empty()) return;
  Corners& corners = open_polygons_.back();
  if (corners.empty() || !is_near(corners.back(), now_.position)) corners.push_back(now_.position);
}

void Turtle::end_polygon() {
  if (open_polygons_.empty()) return;
  Corners corners = std::move(open_polygons_.back());
  open_polygons_.pop_back();
  if (corners.size() > 1 && is_near(corners.front(), corners.back())) corners.pop_back();
  if (corners.size() < 3) return;
  if (std::ssize(corners) > max_polygon_corners) {
    throw InputError(fmt::format("{}: a polygon would have {} corners, past the limit of {}",
                                 context_.path, corners.size(), max_polygon_corners));
  }
  polygon_operations_ += static_cast<double>(corners.size() * corners.size());
  if (polygon_operations_ > max_polygon_operations) {
    throw InputError(context_.path + ": has too many polygons of so many corners; lower depth");
  }
  sketch_.traces.push_back(
      {{.parent = now_.parent, .part = Part::polygon, .color = palette_index(now_.color)},
       corners.front()});
  sketch_.polygons.push_back(std::move(corners));
}

Skeleton Turtle::finish() && {
  sketch_.is_flat = appearance_.style == Style::flat;
  return skeleton_of(std::move(sketch_), settings_.sketch, context_.path);
}

}  // namespace ramify
