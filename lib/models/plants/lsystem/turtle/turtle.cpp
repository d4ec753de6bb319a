#include "models/plants/lsystem/turtle/turtle.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "models/common/precise_math.hpp"

namespace ramify {
namespace {

constexpr glm::dvec3 up{0, 1, 0};
constexpr double max_width = 1e100;
constexpr double max_organ_scale = 1e3;
/// The limit on the work of triangulating a plant's polygons. Each costs the square of its number
/// of corners.
constexpr double max_polygon_operations = 3e8;

glm::dquat about(const glm::dvec3& axis, double degrees) {
  const glm::dvec2 half = precise::at_angle(degrees / 2);
  return {half.x, axis * half.y};
}

/// True if two points are equal to within the rounding errors of the turtle's moves.
bool is_near(const glm::dvec3& a, const glm::dvec3& b) {
  return glm::distance(a, b) <= 1e-10 * glm::length(a);
}

}  // namespace

void TurtleSettings::declare(Parameters& p) {
  p.number({"angle",
            "The angle of each turn, pitch or roll whose symbol has no parameter. In a graftal, it "
            "is the angle between a branch and its parent."},
           angle, any_angle);
  p.number({"angle_sd",
            "The standard deviation of a random angle that is added to every turn, pitch and roll "
            "outside a polygon. At 0 all angles are exact."},
           angle_sd, {0, 90, "degrees"});
  p.number({"length_sd",
            "The standard deviation of the random variation in the length of every step outside a "
            "polygon, as a fraction of that length."},
           length_sd, {0, 0.25});
  p.vector(
      {"tropism",
       "The direction toward which the plant bends after each segment, such as [0, -1, 0] for "
       "gravity. Its length multiplies the bend, and it has no effect while susceptibility is 0."},
      tropism, {-10, 10});
  p.number(
      {"susceptibility",
       "How strongly tropism bends the plant: after each segment, by susceptibility x the length "
       "of tropism x the sine of the angle to it, in radians. A negative value bends it away."},
      susceptibility, {-2, 2});
  sizing.declare(p);
}

void Turtle::advance(double length, bool draws, bool is_edge, RandomKey key) {
  const bool is_outside_polygon = open_polygons_.empty();
  length *= state_.step * (is_outside_polygon ? 1 + settings_.length_sd * key.normal() : 1);
  if (is_edge && !is_outside_polygon && open_polygons_.back().empty()) mark_corner();
  if (draws && length != 0 && state_.width > 0) {
    const glm::dquat frame = length > 0 ? state_.frame : state_.frame * about({0, 0, 1}, 180);
    drawing_.pieces.push_back({{.parent = state_.parent,
                                .continues = state_.continues,
                                .frame = frame,
                                .color = palette_index(state_.color)},
                               state_.position,
                               std::abs(length),
                               state_.width});
    state_.parent = static_cast<int>(drawing_.pieces.size()) - 1;
    state_.continues = true;
  }
  state_.position += state_.frame * up * length;
  if (is_edge) mark_corner();
  if (draws && is_outside_polygon) bend();
}

// "The Algorithmic Beauty of Plants", chapter 2: the heading H rotates by e |H x T| about H x T, as
// a force along T would bend a stiff rod.
void Turtle::bend() {
  const glm::dvec3 torque = glm::cross(state_.frame * up, glm::dvec3(settings_.tropism));
  const double strength = glm::length(torque);
  if (settings_.susceptibility == 0 || strength < 1e-9) return;
  const double degrees = settings_.susceptibility * strength * 180 / std::numbers::pi;
  state_.frame = glm::normalize(about(torque / strength, degrees) * state_.frame);
}

void Turtle::steer(Axis axis, double degrees, RandomKey key) {
  rotate(axis, degrees + (open_polygons_.empty() ? settings_.angle_sd * key.normal() : 0));
}

void Turtle::rotate(Axis axis, double degrees) {
  const glm::dvec3 own{axis == Axis::pitch, axis == Axis::roll, axis == Axis::turn};
  state_.frame = glm::normalize(state_.frame * about(own, degrees));
}

void Turtle::level() {
  const glm::dvec3 vertical = glm::conjugate(state_.frame) * up;
  if (std::abs(vertical.x) + std::abs(vertical.z) < 1e-9) return;
  rotate(Axis::roll, precise::angle_of(vertical.z, vertical.x));
}

void Turtle::begin_branch() {
  saved_.push_back(state_);
  state_.continues = false;
  drawing_.has_branches = true;
}

void Turtle::end_branch() {
  state_ = saved_.back();
  saved_.pop_back();
}

void Turtle::set_width(double width) {
  state_.width = std::clamp(width, 0.0, max_width);
  drawing_.has_widths = drawing_.has_widths || width > 0;
}

int Turtle::palette_index(int color) const {
  return appearance_.color(std::min(color, appearance_.palette.size() - 1));
}

void Turtle::place(Part part, double scale, std::optional<int> color, RandomKey key) {
  if (scale <= 0) return;
  // A blossom faces along the turtle's heading.
  const glm::dquat frame =
      part == Part::blossom ? state_.frame * about({1, 0, 0}, -90) : state_.frame;
  const float length = appearance_.size_of(part, key) * to_float(std::min(scale, max_organ_scale));
  drawing_.pieces.push_back({{.parent = state_.parent,
                              .part = part,
                              .frame = frame,
                              .length = length,
                              .color = color ? palette_index(*color) : default_color},
                             state_.position});
}

void Turtle::begin_polygon() { open_polygons_.emplace_back(); }

void Turtle::mark_corner() {
  if (open_polygons_.empty()) return;
  Corners& corners = open_polygons_.back();
  if (corners.empty() || !is_near(corners.back(), state_.position))
    corners.push_back(state_.position);
}

void Turtle::end_polygon() {
  if (open_polygons_.empty()) return;
  Corners corners = std::move(open_polygons_.back());
  open_polygons_.pop_back();
  if (corners.size() > 1 && is_near(corners.front(), corners.back())) corners.pop_back();
  if (corners.size() < 3) return;
  if (std::ssize(corners) > max_polygon_corners) {
    throw InputError::about(context_.path,
                            fmt::format("a polygon would have {} corners, past the limit of {}",
                                        corners.size(), max_polygon_corners));
  }
  polygon_operations_ += static_cast<double>(corners.size() * corners.size());
  if (polygon_operations_ > max_polygon_operations) {
    throw InputError::about(context_.path, "has too many polygons of so many corners; lower depth");
  }
  drawing_.pieces.push_back(
      {{.parent = state_.parent, .part = Part::polygon, .color = palette_index(state_.color)},
       corners.front()});
  drawing_.polygons.push_back(std::move(corners));
}

Skeleton Turtle::finish() && {
  drawing_.is_flat = appearance_.style == Style::flat;
  return skeleton_of(std::move(drawing_), settings_.sizing, context_.path);
}

}  // namespace ramify
