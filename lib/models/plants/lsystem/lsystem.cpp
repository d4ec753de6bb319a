#include "models/plants/lsystem/lsystem.hpp"

namespace ramify {
namespace {

/// True for F, and for F with a subscript such as Fl, Fr, F1 or F_a.
bool is_edge(std::u32string_view name) {
  if (!name.starts_with('F')) return false;
  return name.size() <= 2 || (name.size() == 3 && name[1] == '_');
}

/// Returns the organ that ~ places when `symbol` follows it: a blossom for K, a berry for B, and
/// otherwise a leaf.
Part surface_of(const Symbol& symbol) {
  if (symbol.name == U"K") return Part::blossom;
  return symbol.name == U"B" ? Part::berry : Part::leaf;
}

bool is_letter(const Symbol& symbol) { return !TextCursor(symbol.name).take_name().empty(); }

/// Converts a parameter to a colour index, clamped so that it fits an int.
int color_index(double number) {
  return static_cast<int>(std::clamp(std::floor(number), -1e6, 1e6));
}

}  // namespace

/// Translates the modules of a word into commands for a turtle.
class LSystem::Interpreter {
 public:
  Interpreter(const LSystem& model, const Word& word, const ModelContext& context)
      : model_(model),
        grammar_(model.rules_.grammar()),
        word_(word),
        parts_(model.parts()),
        turtle_(model.turtle_, model.appearance_, context) {}

  Skeleton interpret() && {
    for (std::span<const Module> rest = word_.modules; !rest.empty(); rest = rest.subspan(1)) {
      const Module& module = rest.front();
      if (symbol_of(module).name != U"~") {
        execute(module);
      } else if (rest.size() == 1 || !is_letter(symbol_of(rest[1]))) {
        place(Part::leaf, module);
      } else {
        rest = rest.subspan(1);
        const Part listed = parts_[rest.front().symbol];
        const bool is_organ = listed != Part::none && listed != Part::wood;
        place(is_organ ? listed : surface_of(symbol_of(rest.front())), rest.front());
      }
    }
    return std::move(turtle_).finish();
  }

 private:
  using Axis = Turtle::Axis;

  [[nodiscard]] const Symbol& symbol_of(const Module& module) const {
    return grammar_.alphabet[module.symbol];
  }

  /// Returns the module's first parameter, or `otherwise` if it has none.
  [[nodiscard]] double first_or(const Module& module, double otherwise) const {
    const std::span<const double> values = word_.parameters(module, grammar_);
    return values.empty() ? otherwise : values[0];
  }

  /// Places an organ. The module's optional parameters are its scale and its colour index.
  void place(Part part, const Module& module) {
    const std::span<const double> values = word_.parameters(module, grammar_);
    turtle_.place(part, first_or(module, 1),
                  values.size() > 1 ? std::optional(color_index(values[1])) : std::nullopt,
                  module.key);
  }

  void steer(Axis axis, double sense, const Module& module) {
    turtle_.steer(axis, sense * first_or(module, model_.turtle_.angle), module.key);
  }

  void execute(const Module& module) {
    const Part part = parts_[module.symbol];
    const std::u32string& name = symbol_of(module).name;
    if (part == Part::wood) {
      turtle_.advance(first_or(module, 1), true, name != U"G", module.key);
    } else if (part != Part::none) {
      place(part, module);
    }
    if (name.size() == 1 && (part == Part::none || symbol_of(module).bracket != Bracket::none)) {
      execute_command(name.front(), module);
    }
  }

  void execute_command(char32_t sign, const Module& module) {
    switch (sign) {
      case 'f':
        return turtle_.advance(first_or(module, 1), false, true, module.key);
      case '+':
        return steer(Axis::turn, 1, module);
      case '-':
        return steer(Axis::turn, -1, module);
      case '^':
        return steer(Axis::pitch, 1, module);
      case '&':
        return steer(Axis::pitch, -1, module);
      case '/':
        return steer(Axis::roll, 1, module);
      case '\\':
        return steer(Axis::roll, -1, module);
      case '|':
        return turtle_.rotate(Axis::turn, 180);
      case '$':
        return turtle_.level();
      case '[':
        return turtle_.begin_branch();
      case ']':
        return turtle_.end_branch();
      case '{':
        return turtle_.begin_polygon();
      case '.':
        return turtle_.mark_corner();
      case '}':
        return turtle_.end_polygon();
      case '!':
        return turtle_.set_width(first_or(module, turtle_.width() * model_.width_ratio_));
      case '\'':
        return turtle_.set_color(color_index(first_or(module, turtle_.color() + 1)));
      case '`':
      case U'‘':
        return turtle_.set_color(color_index(first_or(module, turtle_.color() - 1)));
      default:
        return;
    }
  }

  const LSystem& model_;
  const Grammar& grammar_;
  const Word& word_;
  /// Indexed by symbol.
  std::vector<Part> parts_;
  Turtle turtle_;
};

// The default is a shrub in flower.
LSystem::LSystem()
    : rules_(Notation::book, "A(1)",
             {"A(s) : s > 0.2 -> F(s/2)[&(55)~L]/(137)F(s/2)[&(36+8*normal)A(s*(0.66+0.14*random))]"
              "/(137)[&(55)~L]&(14)A(s*0.82)",
              "A(s) -> F(s)[&(60)~L]/(180)[&(60)~L]F(s)~K"},
             10) {}

std::vector<Part> LSystem::parts() const {
  const Grammar& grammar = rules_.grammar();
  std::vector<Part> parts = legend_.parts_of(grammar);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const std::u32string& name = grammar.alphabet[index].name;
    if (parts[index] == Part::none && (is_edge(name) || name == U"G")) parts[index] = Part::wood;
  }
  return parts;
}

DrawnSymbols LSystem::drawn_symbols() const {
  DrawnSymbols drawn;
  const std::vector<Part> listed = parts();
  drawn.reserve(listed.size());
  for (const Symbol& symbol : rules_.grammar().alphabet) {
    drawn.push_back(listed[drawn.size()] != Part::none || symbol.name == U"~" ||
                    symbol.name == U"}");
  }
  return drawn;
}

void LSystem::set_defaults_for_size() {
  const float size = turtle_.sizing.size;
  appearance_.bark.color = srgb(0x55492f);
  appearance_.bark.twig_color = srgb(0x5c7434);
  appearance_.bark.roughness = 0.25F;
  Foliage& foliage = appearance_.foliage;
  foliage.leaves.organ.size = {0.065F * size, 0.008F * size};
  foliage.leaves.organ.spacing = 0.02F * size;
  foliage.blossoms.organ.size = {0.045F * size, 0.005F * size};
  foliage.blossoms.organ.spacing = 0.05F * size;
  foliage.blossoms.organ.stalk = 0.02F * size;
  foliage.berries.organ.size = {0.02F * size, 0.002F * size};
  foliage.berries.organ.spacing = 0.1F * size;
  foliage.berries.organ.stalk = 0.015F * size;
}

void LSystem::declare_plant(Parameters& p) {
  rules_.declare(p);
  p.section({"legend",
             "Further symbols that draw segments, leaves, blossoms and berries. F and G draw "
             "segments, and ~ places a leaf, blossom (~K) or berry (~B), without being listed."},
            legend_);
  rules_.require_within_limits(p, drawn_symbols());
  turtle_.declare(p);
  p.number(
      {"width_ratio",
       "The factor by which the symbol ! multiplies the current width when it has no parameter."},
      width_ratio_, {0.01, 2});
  set_defaults_for_size();
  appearance_.declare(
      p,
      "Colours segments and polygons by the turtle's colour index, which starts at 0 and which the "
      "symbol ' raises or sets; the last colour also serves all higher indices. Without it, "
      "segments have the bark's colour and polygons the leaves'.");
}

Plant LSystem::make_plant(const ModelContext& context) const {
  const Word word = rules_.derive(context, drawn_symbols());
  return appearance_.plant(context, Interpreter(*this, word, context).interpret(), "lower depth");
}

}  // namespace ramify
