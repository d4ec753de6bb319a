#include "export/svg/svg_sink.hpp"

#include <fmt/format.h>

#include "export/svg/card_outline.hpp"
#include "shading/depth_cue.hpp"

namespace ramify {
namespace {

/// In pixels. A thinner stroke is clipped by its centre line alone, which leaves no visible notch.
constexpr float widest_hairline = 1.5F;

/// A stroke whose radius changes by fewer pixels than this gets a constant width, which a plotter
/// can draw.
constexpr float unseen_taper = 0.2F;

Vec2 flat(const ScreenPoint& point) { return {point.x, point.y}; }

std::string loop_data(std::span<const Vec2> corners) {
  std::string data;
  for (const Vec2& corner : corners)
    data.append(data.empty() ? "M" : "L").append(svg_point(corner));
  return data + "Z";
}

std::string tapered_data(const Stroke& stroke) {
  std::array<std::string, 4> corners;
  for (int index = 0; const Vec2& corner : stroke.corners())
    corners[index++] = svg_point(flat(stroke.start) + corner);
  const auto end_of = [](bool is_round, float radius) {
    return is_round ? fmt::format("A{0} {0} 0 0 0 ", svg_number(radius)) : "L";
  };
  return fmt::format("M{}L{}{}{}L{}{}{}Z", corners[0], corners[1],
                     end_of(stroke.round_end, stroke.end_radius), corners[2], corners[3],
                     end_of(stroke.round_start, stroke.start_radius), corners[0]);
}

PageOutline stroke_outline(const Stroke& stroke) {
  const std::array<Vec2, 4> corners = stroke.corners();
  const Vec2 start = flat(stroke.start);
  const Vec2 end = flat(stroke.end);
  PageOutline outline{start + corners[0], start + corners[1]};
  if (stroke.round_end) append_arc(end, start + corners[1] - end, -0.5F, outline);
  outline.insert(outline.end(), {start + corners[2], start + corners[3]});
  if (stroke.round_start) append_arc(start, corners[3], -0.5F, outline);
  return outline;
}

PageOutline circle_outline(Vec2 center, float radius, float turns = 1) {
  PageOutline outline;
  append_arc(center, {radius, 0}, turns, outline);
  return outline;
}

std::string circle_element(const ScreenShape& disk, const std::string& paint,
                           const std::string& opacity) {
  const Vec2 center = disk.inverse_depth.origin;
  const std::string start =
      fmt::format(R"(<circle cx="{}" cy="{}")", svg_number(center.x), svg_number(center.y));
  if (disk.hole_radius == 0)
    return fmt::format(R"({} r="{}" fill="{}"{}/>)", start, svg_number(disk.radius), paint,
                       opacity);
  return fmt::format(R"({} r="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)", start,
                     svg_number((disk.radius + disk.hole_radius) / 2), paint,
                     svg_number(disk.radius - disk.hole_radius), opacity);
}

}  // namespace

SvgSink::SvgSink(const View& view, float magnification, const std::optional<Color>& background,
                 SvgDocument& document)
    : picture_(view),
      magnified_(view),
      frustum_(view, view.frame()),
      page_{{view.width, view.height}},
      background_(background),
      document_(document) {
  magnified_.scale *= magnification;
}

Color SvgSink::color_of(const Stroke& stroke) const {
  return depth_cued(stroke, picture_, background_);
}

void SvgSink::add(const Tube& tube) {
  add(Vector{.start = tube.start.center,
             .end = tube.end.center,
             .start_radius = tube.start.radius,
             .end_radius = tube.end.radius,
             .color = tube.start.color,
             .end_cap = Cap::round,
             .material = tube.material});
}

void SvgSink::add(const Vector& vector) {
  Stroke stroke;
  if (!project(vector, Projector(picture_), stroke) || !stroke.may_touch(picture_.frame())) return;
  const std::string color = svg_color(color_of(stroke));
  if (std::abs(stroke.start_radius - stroke.end_radius) <= unseen_taper)
    return add_line(stroke, color);

  SvgMark mark{stroke.sort_key, vector.material->object};
  const std::string fill = fmt::format(R"(fill="{}")", color);
  if (!page_.contains(flat(stroke.start), stroke.start_radius) ||
      !page_.contains(flat(stroke.end), stroke.end_radius)) {
    return add_clipped(mark, std::array{stroke_outline(stroke)}, fill);
  }
  mark.form = SvgMark::Form::subpath;
  mark.text = tapered_data(stroke);
  mark.style = fill;
  document_.add(std::move(mark));
}

void SvgSink::add_line(const Stroke& stroke, const std::string& color) {
  const Vec2 start = flat(stroke.start);
  const Vec2 end = flat(stroke.end);
  const float width = stroke.start_radius + stroke.end_radius;
  // A flat model's line goes without its round ends only where a picture could not show them.
  const bool is_round = stroke.round_end || stroke.abuts;
  const SvgMark blank{stroke.sort_key, stroke.material->object};
  const auto point_at = [&](float share) { return share == 1 ? end : blend(start, end, share); };

  // Where a wide line's middle is off the page, its side may still be on it.
  const auto add_side = [&](float from, float to) {
    if (from == to || width <= widest_hairline) return;
    Stroke part = stroke;
    part.start = {point_at(from).x, point_at(from).y};
    part.end = {point_at(to).x, point_at(to).y};
    part.round_start = part.round_end = is_round;
    add_clipped(blank, std::array{stroke_outline(part)}, fmt::format(R"(fill="{}")", color));
  };
  const auto span = page_.span_of(start, end);
  if (!span) return add_side(0, 1);
  add_side(0, span->first);
  add_side(span->second, 1);

  SvgMark mark = blank;
  mark.form = SvgMark::Form::line;
  mark.start = page_.clamped(point_at(span->first));
  mark.end = page_.clamped(point_at(span->second));
  mark.width = width;
  mark.has_round_ends = is_round;
  mark.style = fmt::format(R"(fill="none" stroke="{}" stroke-width="{:.3g}"{})", color, width,
                           is_round ? R"( stroke-linecap="round")" : "");
  document_.add(std::move(mark));
}

void SvgSink::add_clipped(SvgMark mark, std::span<const PageOutline> outlines,
                          const std::string& attributes) {
  std::string data;
  for (const PageOutline& outline : outlines) {
    if (const PageOutline part = page_.clipped(outline); !part.empty()) data += loop_data(part);
  }
  if (data.empty()) return;
  mark.text = fmt::format(R"(<path {} d="{}"/>)", attributes, data);
  document_.add(std::move(mark));
}

// A thin ring stays one stroke, as a plotter needs it.
void SvgSink::add_clipped_annulus(SvgMark mark, const ScreenShape& ring, const std::string& paint,
                                  const std::string& opacity) {
  const Vec2 center = ring.inverse_depth.origin;
  const float width = ring.radius - ring.hole_radius;
  if (width > 2 * widest_hairline) {
    return add_clipped(std::move(mark),
                       std::array{circle_outline(center, ring.radius),
                                  circle_outline(center, ring.hole_radius, -1)},
                       fmt::format(R"(fill="{}"{})", paint, opacity));
  }
  const PageOutline middle = circle_outline(center, ring.radius - width / 2);
  std::string data;
  bool is_pen_down = false;
  for (std::size_t index = 1; index < middle.size(); ++index) {
    const auto span = page_.span_of(middle[index - 1], middle[index]);
    const auto point_at = [&](float share) {
      return svg_point(page_.clamped(blend(middle[index - 1], middle[index], share)));
    };
    if (span && !is_pen_down) data.append("M").append(point_at(span->first));
    if (span) data.append("L").append(point_at(span->second));
    is_pen_down = span && span->second == 1;
  }
  if (data.empty()) return;
  mark.text = fmt::format(R"(<path fill="none" stroke="{}" stroke-width="{}"{} d="{}"/>)", paint,
                          svg_number(width), opacity, data);
  document_.add(std::move(mark));
}

const SvgSink::CardShape& SvgSink::shape_of(const CardTexture& card_texture) {
  CardShape& shape = shapes_[&card_texture];
  if (shape.id.empty()) {
    shape.outlines = outline_of(card_texture);
    std::string data;
    for (const PageOutline& outline : shape.outlines) data += loop_data(outline);
    shape.id = document_.define("path", fmt::format(R"(d="{}"/>)", data));
  }
  return shape;
}

void SvgSink::add(const Card& card) {
  const Sphere bounds{card.base + card.along / 2.0F, glm::length(card.along / 2.0F + card.across)};
  if (!may_show(bounds) || picture_.depth_of(bounds.center) - bounds.radius <= picture_.near)
    return;
  const Material& material = *card.material;
  const Vec2 base = flat(picture_.project(card.base));
  const Color color = blend(card.color, material.accent, material.card_texture->mean().accent);
  const Vec2 along = flat(picture_.project(card.base + card.along)) - base;
  const Vec2 across = flat(picture_.project(card.base + card.across)) - base;
  const std::string fill = fmt::format(
      R"(fill="{}")", svg_color(depth_cued(color, bounds.center, material, picture_, background_)));
  const CardShape& shape = shape_of(*material.card_texture);
  SvgMark mark{picture_.project(bounds.center).inverse_depth, material.object};

  if (!page_.contains(base + along / 2.0F, glm::length(along) / 2 + glm::length(across))) {
    std::vector<PageOutline> outlines = shape.outlines;
    for (PageOutline& outline : outlines) {
      for (Vec2& corner : outline) corner = base + along * corner.x + across * corner.y;
    }
    return add_clipped(mark, outlines, fill);
  }
  mark.text = fmt::format(R"svg(<use xlink:href="#{}" {} transform="matrix({} {} {})"/>)svg",
                          shape.id, fill, svg_point(along), svg_point(across), svg_point(base));
  document_.add(std::move(mark));
}

void SvgSink::add(const Splat& splat) {
  const float shown =
      splat.area * std::abs(glm::dot(splat.normal, picture_.toward_eye(splat.center)));
  add(Disk{.center = splat.center,
           .radius = std::sqrt(shown / pi),
           .fill = {.color = splat.color, .material = splat.material}});
}

void SvgSink::add(const Mesh& mesh) {
  for (const Triangle& triangle : mesh.triangles) {
    std::array<Vec3, 3> corners{};
    Color color{0};
    for (int index = 0; const auto corner : triangle) {
      corners[index++] = mesh.vertices[corner].position;
      color += mesh.vertices[corner].color / 3.0F;
    }
    add(Polygon{corners, {.color = color, .abuts = true, .material = mesh.material}});
  }
}

void SvgSink::add(const Disk& disk) { add_screen_shape(disk); }
void SvgSink::add(const Polygon& polygon) { add_screen_shape(polygon); }

std::string SvgSink::paint_of(const Stroke& stroke, const ScreenShape& screen_shape) {
  constexpr int steps = 8;
  const Ramp& fade = screen_shape.fade;
  const float steepness = glm::dot(fade.slope, fade.slope);
  if (!stroke.material->gradient || steepness == 0) return svg_color(color_of(stroke));
  const Vec2 from = fade.origin - fade.slope * (fade.value / steepness);
  const Vec2 to = from + fade.slope / steepness;
  std::string stops;
  for (int step = 0; step <= steps; ++step) {
    const float offset = to_float(step) / steps;
    stops +=
        fmt::format(R"(<stop offset="{}" stop-color="{}"/>)", offset,
                    svg_color(blend_perceptually(stroke.color, stroke.material->gradient->color,
                                                 smoothstep(0, 1, offset))));
  }
  const std::string rest = fmt::format(
      R"(gradientUnits="userSpaceOnUse" x1="{}" y1="{}" x2="{}" y2="{}">{}</linearGradient>)",
      svg_number(from.x), svg_number(from.y), svg_number(to.x), svg_number(to.y), stops);
  return fmt::format("url(#{})", document_.define("linearGradient", rest));
}

template <class Filled>
void SvgSink::add_screen_shape(const Filled& shape) {
  Stroke stroke;
  screen_shapes_.clear();
  if (!screen_shapes_.add(shape, picture_, picture_.frame(), stroke)) return;
  const ScreenShape& screen_shape = screen_shapes_.of(stroke);
  const std::string paint = paint_of(stroke, screen_shape);
  const std::string opacity =
      screen_shape.opacity < 1 ? fmt::format(R"( opacity="{}")", svg_number(screen_shape.opacity))
                               : "";
  SvgMark mark{stroke.sort_key, stroke.material->object};
  const std::string fill = fmt::format(R"(fill="{}"{})", paint, opacity);
  if (screen_shape.corner_count > 0) {
    // A viewer smooths the edges of a mosaic's pieces one by one, and would show the background
    // between them. So they overlap a little.
    const std::string seal = stroke.abuts && opacity.empty()
                                 ? fmt::format(R"( stroke="{}" stroke-width="0.4")", paint)
                                 : "";
    const std::span<const Vec2> corners = screen_shapes_.corners_of(screen_shape);
    return add_clipped(mark, std::array{PageOutline(corners.begin(), corners.end())}, fill + seal);
  }
  const Vec2 center = screen_shape.inverse_depth.origin;
  if (page_.contains(center, screen_shape.radius)) {
    mark.text = circle_element(screen_shape, paint, opacity);
    document_.add(std::move(mark));
  } else if (screen_shape.hole_radius > 0) {
    add_clipped_annulus(mark, screen_shape, paint, opacity);
  } else {
    add_clipped(mark, std::array{circle_outline(center, screen_shape.radius)}, fill);
  }
}

}  // namespace ramify
