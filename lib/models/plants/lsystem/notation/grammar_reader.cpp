#include "models/plants/lsystem/notation/grammar_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "models/plants/lsystem/notation/foreign_notation.hpp"
#include "models/plants/lsystem/notation/rule_dialects.hpp"
#include "models/plants/lsystem/notation/rule_layout.hpp"

namespace ramify {
namespace {

constexpr int max_parameters = 32;
constexpr std::size_t max_symbol_letters = 32;
constexpr std::size_t max_context_symbols = 64;

/// Decodes UTF-8 and replaces /* comments */ with spaces, which preserves column numbers.
std::u32string decoded(std::string_view text) {
  std::u32string line = TextCursor::decode(text);
  for (std::size_t start = line.find(U"/*"); start != std::u32string::npos;
       start = line.find(U"/*", start)) {
    const std::size_t end = line.find(U"*/", start + 2);
    if (end == std::u32string::npos) break;
    line.replace(start, end + 2 - start, end + 2 - start, ' ');
  }
  return line;
}

/// Returns a cursor at the start of the axiom, after any label such as "w :".
TextCursor axiom_without_label(std::u32string_view line) {
  TextCursor labelled(line);
  return !labelled.take_name().empty() && labelled.take(U":") ? labelled : TextCursor(line);
}

/// Returns the names of the symbols that a grammar rewrites or has in a context.
std::set<std::u32string, std::less<>> own_symbols_of(const Grammar& grammar) {
  std::set<std::u32string, std::less<>> names;
  for (const Rule& rule : grammar.rules) {
    names.insert(grammar.alphabet[rule.predecessor].name);
    for (const auto* context : {&rule.left, &rule.right}) {
      for (const int symbol : *context) names.insert(grammar.alphabet[symbol].name);
    }
  }
  return names;
}

/// True if `rule` is the only one for its symbol but has a probability other than 1. Probabilities
/// are relative weights, so such a rule always applies.
bool has_lone_probability(const Grammar& grammar, const Rule& rule,
                          std::optional<TextCursor> probability) {
  return probability && probability->take_number() != 1 &&
         std::ranges::count(grammar.rules, rule.predecessor, &Rule::predecessor) == 1;
}

}  // namespace

/// Reads words and rules, and gathers their alphabet.
class GrammarReader::Parser {
 public:
  explicit Parser(const GrammarReader& reader)
      : reader_(reader), has_parameters_(reader.notation_ == Notation::book) {}

  [[nodiscard]] const std::vector<Symbol>& alphabet() const { return alphabet_; }

  Rule read_rule(std::u32string_view line) {
    RuleLayout parts = lay_out_rule(line, has_parameters_);
    variables_.clear();
    Rule rule;
    if (parts.left) rule.left = read_context(*parts.left, false);
    TextCursor predecessor_start = parts.predecessor;
    rule.predecessor = read_predecessor(parts.predecessor);
    if (parts.right) rule.right = read_context(*parts.right, true);
    if (parts.condition) rule.condition = read_whole_expression(*parts.condition);
    if (parts.probability) rule.probability = read_whole_expression(*parts.probability);
    if (const Symbol& symbol = alphabet_[rule.predecessor]; symbol.bracket != Bracket::none) {
      if (parts.successor.rest() == symbol.name) return rule;
      predecessor_start.fail("a bracket can only be rewritten as itself");
    }
    rule.successor = read_word(parts.successor);
    return rule;
  }

  std::vector<ModulePattern> read_axiom(std::u32string_view line) {
    TextCursor cursor = axiom_without_label(line);
    variables_.clear();
    return read_word(cursor);
  }

  /// Marks the symbols listed in `text`, except brackets, as ignored by contexts.
  void ignore(std::u32string_view text) {
    std::set<std::u32string> names;
    for (TextCursor cursor(text); !cursor.at_end();) names.insert(take_symbol_name(cursor));
    for (Symbol& symbol : alphabet_) {
      if (symbol.bracket == Bracket::none && names.contains(symbol.name)) symbol.is_ignored = true;
    }
  }

 private:
  [[nodiscard]] Bracket bracket_of(std::u32string_view name) const {
    if (name == U"[" || (name == U"(" && !has_parameters_)) return Bracket::opens;
    if (name == U"]" || (name == U")" && !has_parameters_)) return Bracket::closes;
    return Bracket::none;
  }

  /// Returns a symbol's index in the alphabet, adding the symbol if necessary.
  int symbol_of(const std::u32string& name, std::size_t parameter_count) {
    const auto count = static_cast<int>(parameter_count);
    const auto [entry, is_new] =
        indices_.emplace(std::pair(name, count), static_cast<int>(alphabet_.size()));
    if (is_new) alphabet_.push_back({name, count, bracket_of(name)});
    return entry->second;
  }

  /// Consumes the longest multi-letter symbol that starts at the cursor, or else one character.
  std::u32string take_symbol_name(TextCursor& cursor) const {
    std::u32string_view name = cursor.rest().substr(0, max_symbol_letters);
    while (name.size() > 1 && !reader_.long_names_.contains(name)) name.remove_suffix(1);
    cursor.advance(name.size());
    return std::u32string(name);
  }

  void expect_symbol(TextCursor& cursor) const {
    const std::u32string_view reserved = has_parameters_ ? U"<>:→()" : U"<>:→";
    if (cursor.at_end() || reserved.find(cursor.peek()) != std::u32string_view::npos) {
      cursor.fail_expecting("a symbol");
    }
  }

  /// Calls `read_item` for each item in the parentheses, if any, after the symbol `name`. Returns
  /// the index of the symbol with that name and number of parameters.
  int read_parameters(TextCursor& cursor, const std::u32string& name, const auto& read_item) {
    int count = 0;
    if (has_parameters_ && bracket_of(name) == Bracket::none && cursor.take(U"(")) {
      do {
        if (++count > max_parameters) cursor.fail("a symbol may have 32 parameters");
        read_item();
      } while (cursor.take(U","));
      if (!cursor.take(U")")) cursor.fail_expecting(R"x("," or ")")x");
    }
    return symbol_of(name, count);
  }

  int read_formal_parameters(TextCursor& cursor, const std::u32string& name) {
    return read_parameters(cursor, name, [&] {
      TextCursor start = cursor;
      const std::string variable = cursor.take_name();
      if (variable.empty()) cursor.fail_expecting("the name of a parameter");
      if (std::ranges::count(variables_, variable) > 0) {
        start.fail(fmt::format(R"(this rule already has a parameter "{}")", variable));
      }
      variables_.push_back(variable);
    });
  }

  int read_predecessor(TextCursor& cursor) {
    expect_symbol(cursor);
    std::u32string name = TextCursor::decode(TextCursor(cursor).take_name());
    if (name.size() > max_symbol_letters) cursor.fail("a symbol may have 32 letters");
    if (name.empty()) name = cursor.peek();
    cursor.advance(name.size());
    const int symbol = read_formal_parameters(cursor, name);
    if (!cursor.at_end()) cursor.fail_expecting(R"x("->" after the one symbol that is rewritten)x");
    return symbol;
  }

  /// Calls `read_module` with the name of each remaining symbol, and checks that brackets are
  /// balanced.
  void read_symbols(TextCursor& cursor, const auto& read_module) {
    std::vector<TextCursor> open;
    while (!cursor.at_end()) {
      expect_symbol(cursor);
      TextCursor start = cursor;
      const std::u32string name = take_symbol_name(cursor);
      if (bracket_of(name) == Bracket::opens) open.push_back(start);
      if (bracket_of(name) == Bracket::closes) {
        if (open.empty()) start.fail("this closes a bracket that is not open");
        const std::u32string_view partner = open.back().peek() == '[' ? U"]" : U")";
        if (name != partner) start.expect(partner);
        open.pop_back();
      }
      read_module(name);
    }
    if (!open.empty()) open.back().fail("this bracket is never closed");
  }

  std::vector<int> read_context(TextCursor& cursor, bool may_branch) {
    expect_symbol(cursor);
    TextCursor start = cursor;
    std::vector<int> symbols;
    read_symbols(cursor, [&](const std::u32string& name) {
      if (!may_branch && bracket_of(name) != Bracket::none) {
        start.fail("a left context is a path toward the root, and has no brackets");
      }
      if (symbols.size() == max_context_symbols) start.fail("a context may have 64 symbols");
      symbols.push_back(read_formal_parameters(cursor, name));
    });
    return symbols;
  }

  std::vector<ModulePattern> read_word(TextCursor& cursor) {
    std::vector<ModulePattern> word;
    // These are the usual ways to write the empty word.
    if (cursor.rest() == U"ε" || cursor.rest() == U"ϵ" || cursor.rest() == U"*") return word;
    variables_.insert(variables_.end(), {"random", "normal"});
    read_symbols(cursor, [&](const std::u32string& name) {
      ModulePattern& module = word.emplace_back();
      module.symbol = read_parameters(cursor, name, [&] {
        module.arguments.emplace_back(cursor, variables_, reader_.constants_);
      });
    });
    return word;
  }

  Expression read_whole_expression(TextCursor& cursor) const {
    Expression expression(cursor, variables_, reader_.constants_);
    if (!cursor.at_end()) cursor.fail_expecting("an operator");
    return expression;
  }

  const GrammarReader& reader_;
  bool has_parameters_;
  std::vector<Symbol> alphabet_;
  std::map<std::pair<std::u32string, int>, int> indices_;
  /// The names of the variables of the rule being read.
  std::vector<std::string> variables_;
};

GrammarReader::GrammarReader(Notation notation, const NamedNumbers& constants)
    : notation_(notation), constants_(constants) {}

void GrammarReader::add_line(std::string_view text) {
  const int index = line_count_++;
  const std::u32string line = decoded(text);
  TextCursor cursor(line);
  if (cursor.at_end()) return;
  if (cursor.take(U"#define")) return define(cursor);
  if (cursor.take(U"#ignore")) {
    cursor.take(U":");
    ignored_.emplace_back(cursor.rest());
    return;
  }
  try {
    add_rules(index, {line});
  } catch (const SyntaxError&) {
    // Dialects are tried only after a failure, so they can never change what a valid rule means.
    try {
      add_rules(index, translate_dialect(line));
    } catch (const SyntaxError& error) {
      const std::optional<std::string_view> hint = foreign_notation_hint(line);
      if (!hint) throw;
      throw SyntaxError(fmt::format("{}. {}", error.what(), *hint));
    }
  }
}

// Whether a rule is well formed does not depend on which names are multi-letter symbols, so it is
// checked here. finish() parses it again when all those names are known.
void GrammarReader::add_rules(int index, const std::vector<std::u32string>& texts) {
  Parser parser(*this);
  std::vector<int> predecessors(texts.size());
  std::ranges::transform(texts, predecessors.begin(), [&parser](const std::u32string& text) {
    return parser.read_rule(text).predecessor;
  });
  for (std::size_t rule = 0; rule < texts.size(); ++rule) {
    const Symbol& predecessor = parser.alphabet()[predecessors[rule]];
    if (predecessor.name.size() > 1) long_names_.insert(predecessor.name);
    if (predecessor.bracket == Bracket::none) rules_.push_back({index, texts[rule]});
  }
}

void GrammarReader::define(TextCursor& cursor) {
  TextCursor start = cursor;
  const std::string name = cursor.take_name();
  if (name.empty()) cursor.fail_expecting("a name");
  cursor.take(U"=");
  const double value = Expression(cursor, {}, constants_)({});
  if (!cursor.at_end()) cursor.fail_expecting("an operator or the end");
  if (!std::isfinite(value)) start.fail("its value is not a number");
  if (!defined_.insert(name).second) start.fail("an earlier line defines this name");
  constants_.emplace(name, value);
}

void GrammarReader::ignore(std::string_view text) { ignored_.push_back(decoded(text)); }

Grammar GrammarReader::finish(std::string_view axiom) const {
  Parser parser(*this);
  Grammar grammar;
  grammar.axiom = parser.read_axiom(decoded(axiom));
  grammar.rules.reserve(rules_.size());
  for (const RuleLine& line : rules_) {
    grammar.rules.emplace_back(parser.read_rule(line.text)).line = line.index;
  }
  for (const std::u32string& text : ignored_) parser.ignore(text);
  grammar.alphabet = parser.alphabet();
  return grammar;
}

std::vector<ModelWarning> GrammarReader::warnings(std::string_view axiom,
                                                  const Legend& legend) const {
  const Grammar grammar = finish(axiom);
  auto own_symbols = own_symbols_of(grammar);
  for (std::size_t index = 0; const Part part : legend.parts_of(grammar)) {
    if (part != Part::none) own_symbols.insert(grammar.alphabet[index].name);
    ++index;
  }
  const IsOwnSymbol is_own = [&own_symbols](std::u32string_view name) {
    return own_symbols.contains(name);
  };
  const bool has_parameters = notation_ == Notation::book;

  std::vector<ModelWarning> all;
  const std::u32string axiom_line = decoded(axiom);
  if (auto message = foreign_notation_in(axiom_without_label(axiom_line), has_parameters, is_own)) {
    all.push_back({"axiom", std::move(*message)});
  }
  for (std::size_t index = 0; index < rules_.size(); ++index) {
    RuleLayout parts = lay_out_rule(rules_[index].text, has_parameters);
    std::optional<std::string> message =
        foreign_notation_in(parts.successor, has_parameters, is_own);
    if (!message && has_lone_probability(grammar, grammar.rules[index], parts.probability)) {
      message = parts.probability->located(
          "in Houdini this is the chance that the rule applies, but here the rules for a symbol "
          "share the whole chance, so an only rule always applies; add one that leaves the symbol "
          "as it is, as in A -> A : 0.99");
    }
    if (message) all.push_back({fmt::format("rules.{}", rules_[index].index), std::move(*message)});
  }
  return all;
}

}  // namespace ramify
