#include "models/plants/lsystem/rule_set.hpp"

#include <fmt/format.h>

#include <charconv>

namespace ramify {
namespace {

constexpr int max_rules = 1000;

/// The decimal that was typed, so that 0.1 here equals 0.1 in a rule.
double as_typed(float value) {
  const std::string text = fmt::format("{}", value);
  double result = 0;
  std::from_chars(text.data(), text.data() + text.size(), result);
  return result;
}

}  // namespace

void RuleSet::Constant::declare(Parameters& p) {
  p.text({"name", "What expressions call it."}, name);
  const std::u32string characters = TextCursor::decode(name);
  TextCursor cursor(characters);
  name = cursor.take_name();
  p.require(!name.empty() && cursor.at_end(), "name", "expected a letter, then letters and digits");
  p.number({"value", "It replaces that of a #define of the same name."}, value, {-1e9, 1e9});
}

NamedNumbers RuleSet::named_constants() const {
  NamedNumbers numbers;
  for (const Constant& constant : constants_) numbers[constant.name] = as_typed(constant.value);
  return numbers;
}

/// False if any is bad.
bool RuleSet::declare_rules(Parameters& p) {
  GrammarReader reader(notation_, named_constants());
  bool are_good = true;
  const std::string_view help =
      notation_ == Notation::book
          ? "Each is left < symbol > right : condition -> successor : probability, of which only "
            "the symbol and the arrow are needed; or a #define or an #ignore."
          : "Each is symbol -> successor. It may have contexts and a probability, as an lsystem's.";
  // Reading each as it is declared lets a message point at its line in the scene.
  p.values({"rules", help}, rules_, {0, max_rules}, [&](Parameters& item, std::string& rule) {
    item.text(list_item, rule);
    try {
      reader.add_line(rule);
    } catch (const SyntaxError& error) {
      are_good = false;
      item.require(false, list_item.name, error.what());
    }
  });
  return are_good;
}

GrammarReader RuleSet::reader_of_rules() const {
  GrammarReader reader(notation_, named_constants());
  for (const std::string& rule : rules_) reader.add_line(rule);
  reader.ignore(ignore_);
  return reader;
}

void RuleSet::declare(Parameters& p) {
  p.text({"axiom", "The word at depth 0."}, axiom_);
  if (notation_ == Notation::book) {
    p.sections({"constants", "Numbers for the rules to use."}, constants_, max_rules);
  }
  const bool has_rules = declare_rules(p);
  p.text({"ignore", "Symbols that contexts pass over."}, ignore_);
  p.integer({"depth", "How many times the word is rewritten."}, depth_, rewriting_depths);
  if (!has_rules) return;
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
