#include "models/plants/lsystem/rewriting/derivation.hpp"

#include <fmt/format.h>

#include "core/error.hpp"

namespace ramify {
namespace {

/// The limit on a parameter's magnitude. The turtle can sum and square such values without
/// overflow.
constexpr double max_module_value = 1e100;
/// The cut symbol, which removes itself and the rest of its branch.
constexpr std::u32string_view cut_name = U"%";

bool has_cut(const Grammar& grammar) {
  return std::ranges::count(grammar.alphabet, cut_name, &Symbol::name) > 0;
}

/// Returns the number of operations needed to evaluate all the arguments of these modules.
int argument_operations(std::span<const ModulePattern> patterns) {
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

/// Rewrites a word step by step, and measures each word before making it.
class Deriver {
 public:
  Deriver(const Grammar& grammar, const DrawnSymbols& drawn, const std::string& path)
      : grammar_(grammar), path_(path), rules_of_(grammar.alphabet.size()) {
    symbol_sizes_.reserve(grammar.alphabet.size());
    for (const Symbol& symbol : grammar.alphabet) {
      symbol_sizes_.push_back(
          {drawn[symbol_sizes_.size()] ? 1.0 : 0.0, 1.0 + symbol.parameter_count});
    }
    successor_sizes_.reserve(grammar.rules.size());
    for (const Rule& rule : grammar.rules) {
      successor_sizes_.push_back(size_of(rule.successor));
      successor_sizes_.back().operations = argument_operations(rule.successor);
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
    sizes_by_depth_ = {size_of(grammar_.axiom)};
    append(nullptr, key, word_);
    cut();
    while (std::ssize(sizes_by_depth_) <= depth && step()) cut();
    if (const auto refusal = word_limits.refusal(sizes_by_depth_, depth)) {
      throw InputError::about(path_ + ".depth", *refusal);
    }
    return std::move(word_);
  }

 private:
  static constexpr int no_rule = -1;

  [[nodiscard]] WordSize size_of(std::span<const ModulePattern> patterns) const {
    WordSize count;
    for (const ModulePattern& pattern : patterns) add_to(count, symbol_sizes_[pattern.symbol]);
    return count;
  }

  /// Rewrites the word once. Returns false instead if no rule applies any more, or if the next word
  /// would be over the limits.
  bool step() {
    ContextMatcher matcher(grammar_, word_);
    const WordSize before = sizes_by_depth_.back();
    const double operations_left = word_limits.operations.limit() - before.operations;
    WordSize count;
    chosen_rules_.clear();
    for (int position = 0; position < std::ssize(word_.modules); ++position) {
      // Once the work is over the limit, the remaining modules are counted without being rewritten.
      const bool is_within_limit =
          count.operations + static_cast<double>(matcher.operations()) <= operations_left;
      const int rule =
          chosen_rules_.emplace_back(is_within_limit ? choose(matcher, position, count) : no_rule);
      add_to(count, rule == no_rule ? symbol_sizes_[word_.modules[position].symbol]
                                    : successor_sizes_[rule]);
    }
    count.operations += static_cast<double>(matcher.operations());
    const bool is_mature = std::ranges::count(chosen_rules_, no_rule) == std::ssize(chosen_rules_);
    if (is_mature && count.operations <= operations_left) return false;

    const double operations = before.operations + count.operations + count.size;
    sizes_by_depth_.push_back({count.drawn, std::max(before.size, count.size), operations});
    // Too many drawn pieces is no reason to stop, since their number may fall before the last step.
    if (!word_limits.allows({0, count.size, operations})) return false;
    rewrite(matcher, static_cast<std::size_t>(count.size));
    return true;
  }

  /// Returns the index of the rule for the module at `position`, or no_rule. It is the first rule
  /// that applies or, if that has a probability, a weighted random choice among those that apply
  /// and have one. Adds the work done to `count`.
  int choose(ContextMatcher& matcher, int position, WordSize& count) {
    const Module& module = word_.modules[position];
    int choice = no_rule;
    double total = 0;
    for (const int index : rules_of_[module.symbol]) {
      const Rule& rule = grammar_.rules[index];
      if (choice != no_rule && rule.has_context() != grammar_.rules[choice].has_context()) break;
      if (rule.condition) count.operations += rule.condition->size();
      if (!matcher.match(rule, position, variables_)) continue;
      if (rule.condition && (*rule.condition)(variables_) == 0) continue;
      if (!rule.probability) return choice == no_rule ? index : choice;
      count.operations += rule.probability->size();
      const double weight = (*rule.probability)(variables_);
      if (!(weight >= 0 && weight < max_module_value)) {
        fail(&rule, "its probability is negative or not a number");
      }
      // Weighted reservoir sampling: replacing the choice with probability weight / total so far
      // selects each rule in proportion to its weight.
      total += weight;
      if (module.key.child(-1 - index).uniform() * total < weight) choice = index;
    }
    return choice;
  }

  /// Replaces the word by applying the chosen rules. `size` is an upper bound on the number of
  /// modules in the result.
  void rewrite(ContextMatcher& matcher, std::size_t size) {
    next_word_.modules.clear();
    next_word_.values.clear();
    next_word_.modules.reserve(size);
    for (int position = 0; position < std::ssize(word_.modules); ++position) {
      const Module& module = word_.modules[position];
      if (chosen_rules_[position] == no_rule) {
        const std::span<const double> values = word_.parameters(module, grammar_);
        next_word_.modules.push_back(
            {module.key, module.symbol, static_cast<int>(next_word_.values.size())});
        next_word_.values.insert(next_word_.values.end(), values.begin(), values.end());
      } else {
        const Rule& rule = grammar_.rules[chosen_rules_[position]];
        matcher.match(rule, position, variables_);
        append(&rule, module.key, next_word_);
      }
    }
    std::swap(word_, next_word_);
  }

  /// Appends to `word` the successor of `rule`, whose parameters must be in `variables_`, or the
  /// axiom if `rule` is null.
  void append(const Rule* rule, RandomKey key, Word& word) {
    const std::size_t first_random = variables_.size();
    variables_.resize(first_random + random_variable_count);
    for (int index = 0; const auto& pattern : rule != nullptr ? rule->successor : grammar_.axiom) {
      const RandomKey own = key.child(index++);
      word.modules.push_back({own, pattern.symbol, static_cast<int>(word.values.size())});
      RandomKey argument_key(own.bits());
      for (const Expression& argument : pattern.arguments) {
        variables_[first_random] = argument_key.uniform();
        variables_[first_random + 1] = argument_key.child(0).normal();
        argument_key = argument_key.child(1);
        word.values.push_back(argument(variables_));
        if (!(std::abs(word.values.back()) <= max_module_value)) {
          fail(rule, fmt::format(R"(a parameter of "{}" is past 1e+100 or not a number)",
                                 TextCursor::encode(grammar_.alphabet[pattern.symbol].name)));
        }
      }
    }
  }

  /// Removes each cut symbol and the rest of its branch.
  void cut() {
    if (!has_cut_) return;
    std::size_t kept = 0;
    // While cutting, the number of open brackets, including that of the branch being cut.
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
    if (rule == nullptr) throw InputError::about(path_ + ".axiom", std::string(message));
    throw InputError::about(fmt::format("{}.rules.{}", path_, rule->line), std::string(message));
  }

  const Grammar& grammar_;
  const std::string& path_;
  bool has_cut_ = has_cut(grammar_);
  /// For each symbol, the indices of its rules in the order in which they are tried.
  std::vector<std::vector<int>> rules_of_;
  /// The size that each symbol, and each rule's successor, adds to a word.
  std::vector<WordSize> symbol_sizes_;
  std::vector<WordSize> successor_sizes_;

  SizesByDepth sizes_by_depth_;
  Word word_;
  /// The buffer that the next word is written to. It is swapped with `word_` to reuse its memory.
  Word next_word_;
  /// The rule chosen for each module of the word, or no_rule.
  std::vector<int> chosen_rules_;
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
    symbol.operations = argument_operations(rule.successor);
  }
  return count_symbols(alphabet, symbols_in(grammar.axiom), depth);
}

Word derive(const Grammar& grammar, int depth, const DrawnSymbols& drawn, RandomKey key,
            const std::string& path) {
  return Deriver(grammar, drawn, path).derive(depth, key);
}

}  // namespace ramify
