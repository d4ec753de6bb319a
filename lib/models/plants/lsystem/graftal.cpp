#include "models/plants/lsystem/graftal.hpp"

namespace ramify {

DrawnSymbols Graftal::drawn_symbols() const {
  const std::vector<Part> parts = legend_.parts_of(rules_.grammar());
  DrawnSymbols drawn(parts.size());
  for (std::size_t index = 0; index < parts.size(); ++index) {
    drawn[index] = parts[index] != Part::none;
  }
  return drawn;
}

void Graftal::set_defaults_for_depth() {
  // A deeper graftal has more pieces, so its leaves shrink by this ratio per step. Most graftals
  // double in size at each step.
  constexpr float leaf_shrinkage = 0.66F;
  // These two are fractions of the plant's size.
  constexpr float leaf_size_at_depth_zero = 0.2F;
  constexpr float min_leaf_size = 0.003F;
  const float leaf_size =
      turtle_.sizing.size *
      std::max(leaf_size_at_depth_zero * portable::pow(leaf_shrinkage, to_float(rules_.depth())),
               min_leaf_size);
  appearance_.bark.color = srgb(0x4a3423);
  Foliage& foliage = appearance_.foliage;
  foliage.leaves.organ.shape = OrganShape::disk;
  foliage.leaves.organ.size = {leaf_size, leaf_size / 8};
  foliage.leaves.organ.color = srgb(0x2f7a45);
  foliage.leaves.organ.second_color = srgb(0x9cc24a);
  foliage.blossoms.organ.size = {2 * leaf_size, leaf_size / 8};
  foliage.blossoms.organ.color = srgb(0xe0527a);
  foliage.blossoms.organ.second_color = srgb(0xf29bb2);
  foliage.blossoms.organ.accent = srgb(0xf7d154);
  foliage.berries.organ.size = foliage.leaves.organ.size;
}

void Graftal::declare_plant(Parameters& p) {
  rules_.declare(p);
  p.section({"legend",
             "Which symbols draw segments, leaves, blossoms and berries; other symbols draw "
             "nothing. A closing bracket that is listed draws at the tip of its branch."},
            legend_);
  rules_.require_within_limits(p, drawn_symbols());
  turtle_.declare(p);
  p.number({"branch_ratio",
            "The length of a step in a branch, as a fraction of a step in its parent. Lowering it "
            "shortens each deeper level of branches further."},
           branch_ratio_, {0.05, 1});
  p.number({"twist",
            "The rotation of a stem about its own axis after each branch, which spreads the "
            "branches around it. At 0 the plant is flat."},
           twist_, any_angle);
  set_defaults_for_depth();
  appearance_.declare(p,
                      "Colours the wood by branch order, starting at the trunk; the last colour "
                      "also serves all finer twigs. Without it, the wood has the bark's colour.");
}

Plant Graftal::make_plant(const ModelContext& context) const {
  const Grammar& grammar = rules_.grammar();
  const std::vector<Part> parts = legend_.parts_of(grammar);
  const Word word = rules_.derive(context, drawn_symbols());
  Turtle turtle(turtle_, appearance_, context);
  for (const Module& module : word.modules) {
    const Symbol& symbol = grammar.alphabet[module.symbol];
    if (symbol.bracket == Bracket::opens) {
      turtle.begin_branch();
      turtle.steer(Turtle::Axis::turn, symbol.name == U"[" ? turtle_.angle : -turtle_.angle,
                   module.key);
      turtle.scale_steps(branch_ratio_);
      turtle.set_color(turtle.color() + 1);
    }
    const Part part = parts[module.symbol];
    if (part == Part::wood) {
      turtle.advance(1, true, false, module.key);
    } else if (part != Part::none) {
      turtle.place(part, 1, std::nullopt, module.key);
    }
    if (symbol.bracket == Bracket::closes) {
      turtle.end_branch();
      turtle.rotate(Turtle::Axis::roll, twist_);
    }
  }
  return appearance_.plant(context, std::move(turtle).finish(), "lower depth");
}

}  // namespace ramify
