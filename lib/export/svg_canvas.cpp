#include "export/svg_canvas.hpp"

#include <fmt/format.h>

#include "export/stencil_outline.hpp"
#include "shading/depth_cue.hpp"

namespace ramify {
namespace {

/// A stroke whose radius changes by less, in pixels, keeps one width, which a plotter can draw.
constexpr float unseen_taper = 0.2F;

Vec2 flat(const ScreenPoint& point) { return {point.x, point.y}; }

std::string svg_point(Vec2 point) { return svg_number(point.x) + " " + svg_number(point.y); }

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

std::string circle_element(const Figure& disk, const std::string& paint,
                           const std::string& opacity) {
  const Vec2 center = disk.nearness.origin;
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

SvgCanvas::SvgCanvas(const View& view, float magnification, const std::optional<Color>& background,
                     SvgDocument& document)
    : picture_(view),
      magnified_(view),
      frustum_(view, view.frame()),
      background_(background),
      document_(document) {
  magnified_.scale *= magnification;
}

Color SvgCanvas::color_of(const Stroke& stroke) const {
  return depth_cued(stroke, picture_, background_);
}

void SvgCanvas::add(const Tube& tube) {
  add(Vector{.start = tube.start.center,
             .end = tube.end.center,
             .start_radius = tube.start.radius,
             .end_radius = tube.end.radius,
             .color = bark_color(*tube.material->bark, tube.start.girth),
             .end_cap = Cap::round,
             .material = tube.material});
}

void SvgCanvas::add(const Vector& vector) {
  Stroke stroke;
  if (!project(vector, Projector(picture_), stroke) || !stroke.may_touch(picture_.frame())) return;
  const std::string color = svg_color(color_of(stroke));
  SvgMark mark{stroke.order, vector.material->object};
  if (std::abs(stroke.start_radius - stroke.end_radius) > unseen_taper) {
    mark.form = SvgMark::Form::piece;
    mark.text = tapered_data(stroke);
    mark.style = fmt::format(R"(fill="{}")", color);
  } else {
    mark.form = SvgMark::Form::line;
    mark.start = svg_point(flat(stroke.start));
    mark.text = svg_point(flat(stroke.end));
    // A flat model's line goes without its round ends only where a picture could not show them.
    mark.style = fmt::format(R"(fill="none" stroke="{}" stroke-width="{:.3g}"{})", color,
                             stroke.start_radius + stroke.end_radius,
                             stroke.round_end || stroke.abuts ? R"( stroke-linecap="round")" : "");
  }
  document_.add(std::move(mark));
}

const std::string& SvgCanvas::shape_id(const Stencil& stencil, bool half) {
  std::string& id = shape_ids_[{&stencil, half}];
  if (id.empty()) {
    std::string data;
    for (const std::vector<Vec2>& loop : outline_of(stencil, half)) data += loop_data(loop);
    id = document_.define("path", fmt::format(R"(d="{}"/>)", data));
  }
  return id;
}

void SvgCanvas::add(const Card& card) {
  const Sphere bounds{card.base + card.along / 2.0F, glm::length(card.along / 2.0F + card.across)};
  if (!may_show(bounds) || picture_.depth_of(bounds.center) - bounds.radius <= picture_.near)
    return;
  const Material& material = *card.material;
  const Vec2 base = flat(picture_.project(card.base));
  const Color color = blend(card.color, material.accent, material.stencil->mean().accent);
  document_.add(
      {.order = picture_.project(bounds.center).nearness,
       .object = material.object,
       .text = fmt::format(
           R"svg(<use xlink:href="#{}" fill="{}" transform="matrix({} {} {})"/>)svg",
           shape_id(*material.stencil, card.half),
           svg_color(depth_cued(color, bounds.center, material, picture_, background_)),
           svg_point(flat(picture_.project(card.base + card.along)) - base),
           svg_point(flat(picture_.project(card.base + card.across)) - base), svg_point(base))});
}

void SvgCanvas::add(const Speck& speck) {
  const float shown =
      speck.area * std::abs(glm::dot(speck.normal, picture_.toward_eye(speck.center)));
  add(Disk{.center = speck.center,
           .radius = std::sqrt(shown / pi),
           .fill = {.color = speck.color, .material = speck.material}});
}

void SvgCanvas::add(const Mesh& mesh) {
  for (const Triangle& triangle : mesh.triangles) {
    std::array<Vec3, 3> corners{};
    Color color{0};
    for (int index = 0; const auto corner : triangle) {
      corners[index++] = mesh.vertices[corner].position;
      color += mesh.vertices[corner].texture / 3.0F;
    }
    add(Polygon{corners, {.color = color, .abuts = true, .material = mesh.material}});
  }
}

void SvgCanvas::add(const Disk& disk) { add_figure(disk); }
void SvgCanvas::add(const Polygon& polygon) { add_figure(polygon); }

std::string SvgCanvas::paint_of(const Stroke& stroke, const Figure& figure) {
  constexpr int steps = 8;
  const Ramp& fade = figure.fade;
  const float steepness = glm::dot(fade.slope, fade.slope);
  if (!stroke.material->gradient || steepness == 0) return svg_color(color_of(stroke));
  const Vec2 from = fade.origin - fade.slope * (fade.value / steepness);
  const Vec2 to = from + fade.slope / steepness;
  std::string stops;
  for (int step = 0; step <= steps; ++step) {
    const float offset = to_float(step) / steps;
    stops += fmt::format(R"(<stop offset="{}" stop-color="{}"/>)", offset,
                         svg_color(blend_evenly(stroke.color, stroke.material->gradient->color,
                                                smoothstep(0, 1, offset))));
  }
  const std::string rest = fmt::format(
      R"(gradientUnits="userSpaceOnUse" x1="{}" y1="{}" x2="{}" y2="{}">{}</linearGradient>)",
      svg_number(from.x), svg_number(from.y), svg_number(to.x), svg_number(to.y), stops);
  return fmt::format("url(#{})", document_.define("linearGradient", rest));
}

template <class Filled>
void SvgCanvas::add_figure(const Filled& shape) {
  Stroke stroke;
  figures_.clear();
  if (!figures_.add(shape, picture_, picture_.frame(), stroke)) return;
  const Figure& figure = figures_.of(stroke);
  const std::string paint = paint_of(stroke, figure);
  const std::string opacity =
      figure.opacity < 1 ? fmt::format(R"( opacity="{}")", svg_number(figure.opacity)) : "";
  SvgMark mark{stroke.order, stroke.material->object};
  if (figure.corner_count == 0) {
    mark.text = circle_element(figure, paint, opacity);
  } else {
    // A viewer smooths the edges of a mosaic's pieces one by one, and would show the background
    // between them. So they overlap a little.
    const std::string seal = stroke.abuts && opacity.empty()
                                 ? fmt::format(R"( stroke="{}" stroke-width="0.4")", paint)
                                 : "";
    mark.text = fmt::format(R"(<path fill="{}"{}{} d="{}"/>)", paint, opacity, seal,
                            loop_data(figures_.corners_of(figure)));
  }
  document_.add(std::move(mark));
}

}  // namespace ramify
