#include "models/flat/fractint/fractint.hpp"

#include "models/flat/fractint/fitting.hpp"
#include "models/flat/fractint/vga_palette.hpp"

namespace ramify {
namespace {

/// Fractint's white would not show on the default background.
constexpr std::uint32_t default_ink = 0x1d2b53;
/// However long a tapered line is, it is at most so many times as wide as a typical one.
constexpr float max_swelling = 12;

/// No darker than a grey of this luminance. It keeps its hue, and pales only if it must.
Color brightened(const Color& color, float least) {
  if (luminance(color) >= least) return color;
  const float peak = std::max({color.r, color.g, color.b});
  const Color full = peak > 0 ? color / peak : Color{1};
  const float most = luminance(full);
  return most >= least ? full * (least / most) : blend(full, Color{1}, (least - most) / (1 - most));
}

}  // namespace

void Fractint::declare_system(Parameters& p) {
  p.integer({"angle", "How many turns of + or - make a full circle."}, angle_,
            {1, max_fractint_angle});
  const std::string koch_axiom = axiom_;
  p.text({"axiom", "The commands at depth 0. Another axiom starts with no rules."}, axiom_);
  if (axiom_ != koch_axiom) rules_.clear();
  p.values({"rules", "Each is x=commands. A second rule for a character continues the first."},
           rules_, {0, max_fractint_rules}, [](Parameters& item, std::string& rule) {
             item.text(list_item, rule);
             item.require(FractintSystem::is_rule(rule), list_item.name,
                          R"(expected one character, "=" and commands, as in "F=F+F")");
           });
  p.integer({"depth", "Fractint's order. Without it, the deepest whose lines still show apart."},
            depth_, rewriting_depths);
  if (!depth_ || !std::ranges::all_of(rules_, FractintSystem::is_rule)) return;
  const std::optional<std::string> refusal = fractint_limits.refusal(
      FractintSystem(angle_, axiom_, rules_).sizes_by_depth(*depth_), *depth_);
  p.require(!refusal, "depth", refusal.value_or(""));
}

void Fractint::declare_drawing(Parameters& p) {
  declare_system(p);
  p.number({"size", "The longer side of the drawing, which is centred on its origin."}, size_,
           positive_length);
  p.number({"line_width", "Without it, what leaves room between the lines."}, line_width_,
           positive_length);
  p.number({"taper", "How far a line's width follows its length: 0 not at all, 1 in proportion."},
           taper_, unit_range);
  palette_.declare(p, "In place of the 256 colours of VGA. It repeats.");
  p.choice({"color_by",
            "The commands C, < and >; or a blend through the palette, from the first line to the "
            "last or from the centre out."},
           color_by_, {"commands", "order", "radius"});
  p.require(color_by_ == ColorBy::commands || !palette_.empty(), "color_by", "needs a palette");
  p.color({"ink", "Colour 15, the turtle's first. Without it, the palette's, or else dark blue."},
          ink_);
  p.number(
      {"min_brightness", "Colours darker than this grey are lightened, for a dark background."},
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
  const FractintSystem system(angle_, axiom_, rules_);
  const int depth = depth_ ? *depth_ : fitting_depth(system);
  const LineSurvey survey = survey_lines(system, depth);
  Drawing drawing;
  if (survey.count == 0) return drawing;

  std::array<Color, 256> colors{};
  for (int index = 0; Color & color : colors) color = indexed_color(index++);
  drawing.marks.reserve(survey.count);
  float farthest = 0;
  system.trace(depth, [&](const TracedLine& line) {
    const Vec2 from = (line.from - survey.center) / survey.extent;
    const Vec2 to = (line.to - survey.center) / survey.extent;
    farthest = std::max({farthest, glm::length(from), glm::length(to)});
    drawing.marks.emplace_back(Line{from, to, 0, colors[line.color]});
  });

  const float width = line_width_ ? *line_width_ : size_ * fitting_width(drawing.marks, survey);
  const float typical_length = std::max(to_float(survey.typical_length), 1e-12F);
  const float min_luminance = srgb_to_linear(min_brightness_);
  for (int index = 0; Mark & mark : drawing.marks) {
    Line& line = std::get<Line>(mark);
    if (color_by_ == ColorBy::order) {
      line.color = palette_.along((to_float(index++) + 0.5F) / to_float(survey.count));
    } else if (color_by_ == ColorBy::radius) {
      line.color = palette_.along(glm::length(line.from + line.to) / (2 * farthest));
    }
    line.color = brightened(line.color, min_luminance);
    line.width = width;
    if (taper_ > 0) {
      const float relative_length = glm::distance(line.from, line.to) / typical_length;
      line.width *= std::min(portable::pow(relative_length, taper_), max_swelling);
    }
    line.from *= size_;
    line.to *= size_;
  }
  return drawing;
}

}  // namespace ramify
