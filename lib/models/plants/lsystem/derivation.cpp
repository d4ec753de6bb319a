#include "models/plants/lsystem/derivation.hpp"

#include <fmt/format.h>

#include "core/error.hpp"

namespace ramify {
namespace {

/// The turtle can add up and square any number of these.
constexpr double greatest_value = 1e100;
/// Removes itself and the rest of its branch.
constexpr std::u32string_view cut_name = U"%";

bool has_cut(const Grammar& grammar) {
  return std::ranges::count(grammar.alphabet, cut_name, &Symbol::name) > 0;
}

int quality_settings(std::span<const ModulePattern> patterns) {
  int operations = 0;
  for (const ModulePattern& pattern : patterns) {
    for (const Expression& argument : pattern.arguments) operations += argument.size();
  }
  return operations;
}

std::vector<int> symbols_in(std::span<const ModulePattern> patterns) {
  std::vector<int> symbols(patterns.size());
  std::ranges::transform(patterns, symbols.begin(), &ModulePattern::symbol);
  return symbols;
}

void add_to(WordSize& sum, const WordSize& more) {
  sum = {sum.drawn + more.drawn, sum.size + more.size, sum.operations + more.operations};
}

class Deriver {
 public:
  Deriver(const Grammar& grammar, const DrawnSymbols& drawn, const std::string& path)
      : grammar_(grammar), path_(path), rules_of_(grammar.alphabet.size()) {
    symbol_counts_.reserve(grammar.alphabet.size());
    for (const Symbol& symbol : grammar.alphabet) {
      symbol_counts_.push_back(
          {drawn[symbol_counts_.size()] ? 1.0 : 0.0, 1.0 + symbol.parameter_count});
    }
    rule_counts_.reserve(grammar.rules.size());
    for (const Rule& rule : grammar.rules) {
      rule_counts_.push_back(count_of(rule.successor));
      rule_counts_.back().operations = quality_settings(rule.successor);
    }
    // A rule with a context has precedence over one without.
    for (const bool has_context : {true, false}) {
      for (int index = 0; const Rule& rule : grammar.rules) {
        if (rule.has_context() == has_context) rules_of_[rule.predecessor].push_back(index);
        ++index;
      }
    }
  }

  Word derive(int depth, RandomKey key) && {
    census_ = {count_of(grammar_.axiom)};
    append(nullptr, key, word_);
    cut();
    while (std::ssize(census_) <= depth && step()) cut();
    if (const auto refusal = word_limits.refusal(census_, depth)) {
      throw InputError(fmt::format("{}.depth: {}", path_, *refusal));
    }
    return std::move(word_);
  }

 private:
  static constexpr int no_rule = -1;

  [[nodiscard]] WordSize count_of(std::span<const ModulePattern> patterns) const {
    WordSize count;
    for (const ModulePattern& pattern : patterns) add_to(count, symbol_counts_[pattern.symbol]);
    return count;
  }

  /// False if nothing changes any more, or if the next word would be past the limits.
  bool step() {
    ContextMatcher matcher(grammar_, word_);
    const WordSize before = census_.back();
    const double operations_left = word_limits.operations.limit() - before.operations;
    WordSize count;
    chosen_.clear();
    for (int place = 0; place < std::ssize(word_.modules); ++place) {
      // Past the limit, the rest are counted as they stand.
      const bool has_time =
          count.operations + static_cast<double>(matcher.operations()) <= operations_left;
      const int rule = chosen_.emplace_back(has_time ? choose(matcher, place, count) : no_rule);
      add_to(count,
             rule == no_rule ? symbol_counts_[word_.modules[place].symbol] : rule_counts_[rule]);
    }
    count.operations += static_cast<double>(matcher.operations());
    const bool is_mature = std::ranges::count(chosen_, no_rule) == std::ssize(chosen_);
    if (is_mature && count.operations <= operations_left) return false;

    const double operations = before.operations + count.operations + count.size;
    census_.push_back({count.drawn, std::max(before.size, count.size), operations});
    // Too many pieces are no reason to stop, since they may fall before the last step.
    if (!word_limits.allow({0, count.size, operations})) return false;
    rewrite(matcher, static_cast<std::size_t>(count.size));
    return true;
  }

  /// The first rule that applies; or, if that has a probability, any that apply and have one.
  int choose(ContextMatcher& matcher, int place, WordSize& count) {
    const Module& module = word_.modules[place];
    int choice = no_rule;
    double total = 0;
    for (const int index : rules_of_[module.symbol]) {
      const Rule& rule = grammar_.rules[index];
      if (choice != no_rule && rule.has_context() != grammar_.rules[choice].has_context()) break;
      if (rule.condition) count.operations += rule.condition->size();
      if (!matcher.match(rule, place, variables_)) continue;
      if (rule.condition && (*rule.condition)(variables_) == 0) continue;
      if (!rule.probability) return choice == no_rule ? index : choice;
      count.operations += rule.probability->size();
      const double weight = (*rule.probability)(variables_);
      if (!(weight >= 0 && weight < greatest_value)) {
        fail(&rule, "its probability is negative or not a number");
      }
      // Taking each with its share of the total so far gives each its share of the whole.
      total += weight;
      if (module.key.child(-1 - index).uniform() * total < weight) choice = index;
    }
    return choice;
  }

  void rewrite(ContextMatcher& matcher, std::size_t size) {
    spare_.modules.clear();
    spare_.values.clear();
    spare_.modules.reserve(size);
    for (int place = 0; place < std::ssize(word_.modules); ++place) {
      const Module& module = word_.modules[place];
      if (chosen_[place] == no_rule) {
        const std::span<const double> values = word_.parameters(module, grammar_);
        spare_.modules.push_back(
            {module.key, module.symbol, static_cast<int>(spare_.values.size())});
        spare_.values.insert(spare_.values.end(), values.begin(), values.end());
      } else {
        const Rule& rule = grammar_.rules[chosen_[place]];
        matcher.match(rule, place, variables_);
        append(&rule, module.key, spare_);
      }
    }
    std::swap(word_, spare_);
  }

  /// The successor of a rule whose variables are set, or without a rule the axiom.
  void append(const Rule* rule, RandomKey key, Word& word) {
    const std::size_t first_chance = variables_.size();
    variables_.resize(first_chance + chance_variable_count);
    for (int index = 0; const auto& pattern : rule != nullptr ? rule->successor : grammar_.axiom) {
      const RandomKey own = key.child(index++);
      word.modules.push_back({own, pattern.symbol, static_cast<int>(word.values.size())});
      RandomKey chance(own.bits());
      for (const Expression& argument : pattern.arguments) {
        variables_[first_chance] = chance.uniform();
        variables_[first_chance + 1] = chance.child(0).normal();
        chance = chance.child(1);
        word.values.push_back(argument(variables_));
        if (!(std::abs(word.values.back()) <= greatest_value)) {
          fail(rule, fmt::format(R"(a parameter of "{}" is past 1e+100 or not a number)",
                                 TextCursor::encode(grammar_.alphabet[pattern.symbol].name)));
        }
      }
    }
  }

  void cut() {
    if (!has_cut_) return;
    std::size_t kept = 0;
    // While cutting, how many brackets are open, with that of the branch itself.
    int open = 0;
    for (const Module& module : word_.modules) {
      const Symbol& symbol = grammar_.alphabet[module.symbol];
      if (open == 0 && symbol.name == cut_name) open = 1;
      if (open > 0 && symbol.bracket != Bracket::none) {
        open += symbol.bracket == Bracket::opens ? 1 : -1;
      }
      if (open == 0) word_.modules[kept++] = module;
    }
    word_.modules.resize(kept);
  }

  [[noreturn]] void fail(const Rule* rule, std::string_view message) const {
    if (rule == nullptr) throw InputError(fmt::format("{}.axiom: {}", path_, message));
    throw InputError(fmt::format("{}.rules.{}: {}", path_, rule->line, message));
  }

  const Grammar& grammar_;
  const std::string& path_;
  bool has_cut_ = has_cut(grammar_);
  /// By symbol, in the order in which they are tried.
  std::vector<std::vector<int>> rules_of_;
  std::vector<WordSize> symbol_counts_;
  std::vector<WordSize> rule_counts_;

  SizesByDepth census_;
  Word word_;
  /// The word before, kept for its memory.
  Word spare_;
  /// By place in the word.
  std::vector<int> chosen_;
  std::vector<double> variables_;
};

}  // namespace

std::optional<SizesByDepth> predict_sizes(const Grammar& grammar, int depth,
                                          const DrawnSymbols& drawn) {
  if (has_cut(grammar)) return std::nullopt;
  std::vector<CountedSymbol> alphabet(grammar.alphabet.size());
  for (std::size_t i = 0; i < alphabet.size(); ++i) {
    alphabet[i].draws = drawn[i];
    alphabet[i].size = 1 + grammar.alphabet[i].parameter_count;
  }
  for (const Rule& rule : grammar.rules) {
    if (rule.has_context() || rule.condition || rule.probability) return std::nullopt;
    CountedSymbol& symbol = alphabet[rule.predecessor];
    if (symbol.successor) continue;
    symbol.successor = symbols_in(rule.successor);
    symbol.operations = quality_settings(rule.successor);
  }
  return count_symbols(alphabet, symbols_in(grammar.axiom), depth);
}

Word derive(const Grammar& grammar, int depth, const DrawnSymbols& drawn, RandomKey key,
            const std::string& path) {
  return Deriver(grammar, drawn, path).derive(depth, key);
}

}  // namespace ramify
