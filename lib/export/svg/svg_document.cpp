#include "export/svg/svg_document.hpp"

#include <fmt/format.h>

#include <array>
#include <span>

#include "core/error.hpp"
#include "core/text/markup.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

/// Vector editors are slow to show a path with more pieces than this.
constexpr std::size_t max_pieces_per_path = 2000;

bool shares_path(const SvgMark& a, const SvgMark& b) {
  return a.form == b.form && a.object == b.object && a.style == b.style;
}

/// Returns a key that is equal for lines between the same two points, whichever way they run.
std::array<int, 4> route_of(const SvgMark& line) {
  // Ends are snapped to a grid far finer than a pixel. It is offset, so that the round numbers of a
  // regular drawing do not fall on its lines, where rounding errors would part them.
  constexpr float cells_per_pixel = 32;
  constexpr float offset = 0.318F;
  const auto cell = [](Vec2 point) {
    return std::array{floor_to_int(point.x * cells_per_pixel + offset),
                      floor_to_int(point.y * cells_per_pixel + offset)};
  };
  const auto [first, second] = std::minmax({cell(line.start), cell(line.end)});
  return {first[0], first[1], second[0], second[1]};
}

/// Writes the element that starts with the first mark, and returns how many marks are in it.
std::size_t write_element(std::span<const SvgMark> marks, std::string& out) {
  const SvgMark& first = marks.front();
  if (first.form == SvgMark::Form::element) {
    out.append(first.text).append("\n");
    return 1;
  }
  out.append("<path ").append(first.style).append(" d=\"");
  std::size_t count = 0;
  for (; count < std::min(marks.size(), max_pieces_per_path) && shares_path(first, marks[count]);
       ++count) {
    const SvgMark& mark = marks[count];
    if (mark.form == SvgMark::Form::line) {
      const std::string start = svg_point(mark.start);
      if (count == 0 || svg_point(marks[count - 1].end) != start) out.append("M").append(start);
      out.append("L").append(svg_point(mark.end));
    }
    out += mark.text;
  }
  out += "\"/>\n";
  return count;
}

}  // namespace

std::string svg_number(float number) {
  std::string text = fmt::format("{:.3f}", number);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string svg_point(Vec2 point) { return svg_number(point.x) + " " + svg_number(point.y); }

std::string svg_color(const Color& color) {
  const auto step = [](float linear) {
    return std::lround(255 * linear_to_srgb(saturate(linear)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", step(color.r), step(color.g), step(color.b));
}

void SvgDocument::add(SvgMark mark) {
  if (marks_.size() == max_marks)
    throw InputError("the SVG would be past the limit of 5 million shapes; lower --detail");
  marks_.push_back(std::move(mark));
}

std::string SvgDocument::define(const char* element, const std::string& rest) {
  std::string id = fmt::format("d{}", ++definition_count_);
  definitions_ += fmt::format("<{} id=\"{}\" {}\n", element, id, rest);
  return id;
}

void SvgDocument::remove_retraced_lines() {
  std::vector<std::pair<std::array<int, 4>, std::size_t>> lines;
  for (std::size_t index = 0; index < marks_.size(); ++index) {
    if (marks_[index].form == SvgMark::Form::line)
      lines.emplace_back(route_of(marks_[index]), index);
  }
  std::ranges::sort(lines, std::greater());

  std::vector<bool> is_covered(marks_.size());
  const SvgMark* cover = nullptr;
  for (std::size_t position = 0; position < lines.size(); ++position) {
    const auto& [route, index] = lines[position];
    const SvgMark& line = marks_[index];
    constexpr float rounding = 1.001F;
    is_covered[index] = position > 0 && route == lines[position - 1].first &&
                        line.width <= cover->width * rounding &&
                        (cover->has_round_ends || !line.has_round_ends);
    if (!is_covered[index]) cover = &line;
  }
  std::erase_if(marks_, [&](const SvgMark& mark) { return is_covered[&mark - marks_.data()]; });
}

std::string SvgDocument::finish(const Scene& scene, const Tags& tags) {
  std::string out = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
     width="{0}" height="{1}" viewBox="0 0 {0} {1}" stroke-linejoin="round">
<desc>{2}</desc>
<defs>
{3}</defs>
)",
                                scene.image.width, scene.image.height,
                                escape_markup(tags_as_comment(tags)), definitions_);
  if (scene.image.background) {
    out += fmt::format("<rect id=\"background\" width=\"{}\" height=\"{}\" fill=\"{}\"/>\n",
                       scene.image.width, scene.image.height, svg_color(*scene.image.background));
  }
  std::ranges::stable_sort(marks_, {}, &SvgMark::inverse_depth);
  remove_retraced_lines();
  for (std::span<const SvgMark> rest = marks_; !rest.empty();) {
    const int object = rest.front().object;
    out += fmt::format("<g data-object=\"{}\">\n", escape_markup(printable(scene.name_of(object))));
    while (!rest.empty() && rest.front().object == object)
      rest = rest.subspan(write_element(rest, out));
    out += "</g>\n";
  }
  return out += "</svg>\n";
}

}  // namespace ramify
