#include "models/flat/fractint/fractint.hpp"

#include "models/flat/fractint/fitting.hpp"
#include "models/flat/fractint/vga_palette.hpp"

namespace ramify {
namespace {

/// The turtle's initial colour. Fractint's is white, which would not show on the default
/// background.
constexpr std::uint32_t default_ink = 0x1d2b53;
/// The maximum ratio of a tapered line's width to the width of a line of typical length.
constexpr float max_taper_factor = 12;

/// Returns `color` raised to a luminance of at least `min_luminance`. It keeps its hue, and is
/// mixed with white only if it is still too dark at full intensity.
Color brightened(const Color& color, float min_luminance) {
  if (luminance(color) >= min_luminance) return color;
  const float peak = std::max({color.r, color.g, color.b});
  const Color full = peak > 0 ? color / peak : Color{1};
  const float full_luminance = luminance(full);
  return full_luminance >= min_luminance
             ? full * (min_luminance / full_luminance)
             : blend(full, Color{1}, (min_luminance - full_luminance) / (1 - full_luminance));
}

}  // namespace

void Fractint::declare_system(Parameters& p) {
  p.integer({"angle",
             "The number of equal turns in a full circle: each `+` or `-` command turns by 360 / "
             "angle degrees."},
            direction_count_, {1, max_fractint_directions});
  const std::string koch_axiom = axiom_;
  p.text({"axiom",
          "The string of commands that the system starts from, at depth 0. Setting a different "
          "axiom also discards the default rules."},
         axiom_);
  if (axiom_ != koch_axiom) rules_.clear();
  p.values({"rules",
            "The rewriting rules, each written `x=commands` to replace the character x at every "
            "step. A second rule for the same character is appended to the first."},
           rules_, {0, max_fractint_rules}, [](Parameters& item, std::string& rule) {
             item.text(list_item, rule);
             item.require(FractintSystem::is_rule(rule), list_item.name,
                          R"(expected one character, "=" and commands, as in "F=F+F")");
           });
  p.integer({"depth",
             "The number of rewriting steps, which Fractint calls the order. If omitted, it is the "
             "greatest depth at which the lines can still be told apart in an image about 2000 "
             "pixels wide."},
            depth_, rewriting_depths);
  if (!depth_ || !std::ranges::all_of(rules_, FractintSystem::is_rule)) return;
  const std::optional<std::string> refusal = fractint_limits.refusal(
      FractintSystem(direction_count_, axiom_, rules_).sizes_by_depth(*depth_), *depth_);
  p.require(!refusal, "depth", refusal.value_or(""));
}

void Fractint::declare_drawing(Parameters& p) {
  declare_system(p);
  p.number({"size",
            "The length of the longer side of the drawing's bounding box. The drawing is scaled to "
            "this size and centred on its position."},
           size_, positive_length);
  p.number({"line_width",
            "The width of the lines. If omitted, a width is chosen that leaves gaps between "
            "neighbouring lines."},
           line_width_, positive_length);
  p.number(
      {"taper",
       "Makes longer lines wider: each line's width is multiplied by its length relative to a "
       "typical line's, raised to this power, up to 12 times. At 0 all lines are equally wide."},
      width_exponent_, unit_range);
  palette_.declare(
      p,
      "The colours that the colour commands index from 0, repeating as needed, or that `color_by` "
      "blends through. If omitted, the commands use the 256 default VGA colours.");
  p.choice({"color_by",
            "How lines are coloured: `commands` obeys the `C`, `<` and `>` commands, `order` "
            "blends through the palette from the first line drawn to the last, and `radius` blends "
            "through it from the centre outward."},
           color_by_, {"commands", "order", "radius"});
  p.require(color_by_ == ColorBy::commands || !palette_.empty(), "color_by", "needs a palette");
  p.color({"ink",
           "The colour of index 15, which the turtle draws with until a command changes it. If "
           "omitted, it is taken from the palette, or is dark blue if there is no palette."},
          ink_);
  p.number({"min_brightness",
            "Lines darker than this sRGB grey level are lightened to match it, so that they show "
            "on a dark background. 0 leaves all colours unchanged."},
           min_brightness_, unit_range);
}

std::vector<ModelWarning> Fractint::warnings() const {
  std::vector<ModelWarning> all;
  const auto is_for_semicolon = [](const std::string& rule) { return rule.starts_with(';'); };
  if (std::ranges::any_of(rules_, is_for_semicolon)) return all;
  for (std::size_t index = 0; index < rules_.size(); ++index) {
    const std::string& rule = rules_[index];
    if (rule.find_first_not_of("; ", rule.find(';')) == std::string::npos) continue;
    all.push_back({"rules." + std::to_string(index),
                   R"(what follows ";" is read as commands. If it is a comment, remove it; if it )"
                   "is another rule, make it an item of its own"});
  }
  return all;
}

Color Fractint::indexed_color(int index) const {
  if (index == first_fractint_color && ink_) return *ink_;
  if (!palette_.empty()) return palette_.at(index);
  return index == first_fractint_color ? srgb(default_ink) : vga_color(index);
}

Drawing Fractint::make_drawing(const ModelContext& /*context*/) const {
  const FractintSystem system(direction_count_, axiom_, rules_);
  const int depth = depth_ ? *depth_ : fitting_depth(system);
  const LineStatistics stats = measure_lines(system, depth);
  Drawing drawing;
  if (stats.count == 0) return drawing;

  std::array<Color, 256> colors{};
  for (int index = 0; Color & color : colors) color = indexed_color(index++);
  drawing.marks.reserve(stats.count);
  float farthest = 0;
  system.trace(depth, [&](const TracedLine& line) {
    const Vec2 from = (line.from - stats.center) / stats.extent;
    const Vec2 to = (line.to - stats.center) / stats.extent;
    farthest = std::max({farthest, glm::length(from), glm::length(to)});
    drawing.marks.emplace_back(Line{from, to, 0, colors[line.color]});
  });

  const float width = line_width_ ? *line_width_ : size_ * fitting_width(drawing.marks, stats);
  const float typical_length = std::max(to_float(stats.typical_length), 1e-12F);
  const float min_luminance = srgb_to_linear(min_brightness_);
  for (int index = 0; Mark & mark : drawing.marks) {
    Line& line = std::get<Line>(mark);
    if (color_by_ == ColorBy::order) {
      line.color = palette_.along((to_float(index++) + 0.5F) / to_float(stats.count));
    } else if (color_by_ == ColorBy::radius) {
      line.color = palette_.along(glm::length(line.from + line.to) / (2 * farthest));
    }
    line.color = brightened(line.color, min_luminance);
    line.width = width;
    if (width_exponent_ > 0) {
      const float relative_length = glm::distance(line.from, line.to) / typical_length;
      line.width *= std::min(portable::pow(relative_length, width_exponent_), max_taper_factor);
    }
    line.from *= size_;
    line.to *= size_;
  }
  return drawing;
}

}  // namespace ramify
