#include "models/plants/lsystem/rule_set.hpp"

#include <fmt/format.h>

#include <charconv>

namespace ramify {
namespace {

constexpr int max_rules = 1000;

/// Converts through the shortest decimal form, so that a constant of 0.1 equals 0.1 in a rule.
double as_typed(float value) {
  const std::string text = fmt::format("{}", value);
  double result = 0;
  std::from_chars(text.data(), text.data() + text.size(), result);
  return result;
}

}  // namespace

void RuleSet::Constant::declare(Parameters& p) {
  p.text({"name",
          "The name by which expressions in the axiom and rules refer to the constant: a letter, "
          "then letters and digits."},
         name);
  const std::u32string characters = TextCursor::decode(name);
  TextCursor cursor(characters);
  name = cursor.take_name();
  p.require(!name.empty() && cursor.at_end(), "name", "expected a letter, then letters and digits");
  p.number(
      {"value", "The constant's value. It overrides a #define of the same name among the rules."},
      value, {-1e9, 1e9});
}

NamedNumbers RuleSet::named_constants() const {
  NamedNumbers numbers;
  for (const Constant& constant : constants_) numbers[constant.name] = as_typed(constant.value);
  return numbers;
}

bool RuleSet::declare_rules(Parameters& p) {
  GrammarReader reader(notation_, named_constants());
  bool are_valid = true;
  const std::string_view help =
      notation_ == Notation::book
          ? "The rewriting rules, each written as left < symbol > right : condition -> successor : "
            "probability, of which only the symbol and the arrow are required. An item may also be "
            "a #define or an #ignore, and a symbol that no rule matches stays as it is."
          : "The rewriting rules, each written as symbol -> successor, or in full as left < symbol "
            "> right -> successor : probability. In a successor, [ ] encloses a branch to the left "
            "and ( ) a branch to the right.";
  // Each rule is parsed as it is declared, so that an error can point at its line in the scene.
  p.values({"rules", help}, rules_, {0, max_rules}, [&](Parameters& item, std::string& rule) {
    item.text(list_item, rule);
    try {
      reader.add_line(rule);
    } catch (const SyntaxError& error) {
      are_valid = false;
      item.require(false, list_item.name, error.what());
    }
  });
  return are_valid;
}

GrammarReader RuleSet::reader_of_rules() const {
  GrammarReader reader(notation_, named_constants());
  for (const std::string& rule : rules_) reader.add_line(rule);
  reader.ignore(ignore_);
  return reader;
}

void RuleSet::declare(Parameters& p) {
  p.text(
      {"axiom", "The string of symbols that rewriting starts from, and that is drawn at depth 0."},
      axiom_);
  if (notation_ == Notation::book) {
    p.sections({"constants",
                "Named numbers that expressions in the axiom and rules can use. Unlike a #define, "
                "each can be overridden or animated."},
               constants_, max_rules);
  }
  const bool has_valid_rules = declare_rules(p);
  p.text({"ignore",
          "The symbols that are skipped when a rule's left and right contexts are matched, such as "
          "the turns + and -."},
         ignore_);
  p.integer({"depth",
             "The number of rewriting steps, each of which replaces all symbols at once. Most "
             "plants grow exponentially with it."},
            depth_, rewriting_depths);
  if (!has_valid_rules) return;
  try {
    grammar_ = reader_of_rules().finish(axiom_);
  } catch (const SyntaxError& error) {
    p.require(false, "axiom", error.what());
  }
}

void RuleSet::require_within_limits(Parameters& p, const DrawnSymbols& drawn) const {
  if (const std::optional<SizesByDepth> sizes_by_depth = predict_sizes(grammar_, depth_, drawn)) {
    const std::optional<std::string> refusal = word_limits.refusal(*sizes_by_depth, depth_);
    p.require(!refusal, "depth", refusal.value_or(""));
  }
}

std::vector<ModelWarning> RuleSet::warnings(const Legend& legend) const {
  return reader_of_rules().warnings(axiom_, legend);
}

Word RuleSet::derive(const ModelContext& context, const DrawnSymbols& drawn) const {
  return ramify::derive(grammar_, depth_, drawn, context.key, context.path);
}

}  // namespace ramify
