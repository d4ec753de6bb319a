#include "models/plants/lsystem/rewriting/word.hpp"

#include <algorithm>

namespace ramify {

ContextMatcher::ContextMatcher(const Grammar& grammar, const Word& word)
    : grammar_(grammar), word_(word) {
  if (std::ranges::none_of(grammar.rules, &Rule::has_context)) return;
  partners_.resize(word.modules.size());
  std::vector<int> open;
  for (int position = 0; position < std::ssize(partners_); ++position) {
    if (symbol_at(position).bracket == Bracket::opens) open.push_back(position);
    if (symbol_at(position).bracket == Bracket::closes) {
      partners_[position] = open.back();
      partners_[open.back()] = position;
      open.pop_back();
    }
  }
}

const Symbol& ContextMatcher::symbol_at(int position) const {
  return grammar_.alphabet[word_.modules[position].symbol];
}

bool ContextMatcher::match(const Rule& rule, int position, std::vector<double>& variables) {
  variables.clear();
  if (!match_left(rule.left, position, variables)) return false;
  const std::span<const double> own = word_.parameters(word_.modules[position], grammar_);
  variables.insert(variables.end(), own.begin(), own.end());
  return match_right(rule.right, position, variables);
}

bool ContextMatcher::match_left(std::span<const int> context, int position,
                                std::vector<double>& variables) {
  while (!context.empty()) {
    ++operations_;
    if (--position < 0) return false;
    const Symbol& symbol = symbol_at(position);
    if (symbol.bracket == Bracket::closes) position = partners_[position];
    if (symbol.bracket != Bracket::none || symbol.is_ignored) continue;
    if (word_.modules[position].symbol != context.back()) return false;
    const std::span<const double> found = word_.parameters(word_.modules[position], grammar_);
    variables.insert(variables.begin(), found.begin(), found.end());
    context = context.first(context.size() - 1);
  }
  return true;
}

bool ContextMatcher::match_right(std::span<const int> context, int position,
                                 std::vector<double>& variables) {
  while (!context.empty()) {
    ++operations_;
    if (++position == std::ssize(word_.modules)) return false;
    const Module& module = word_.modules[position];
    const Symbol& symbol = symbol_at(position);
    // A context need only name the start of a branch.
    const bool seeks_end = grammar_.alphabet[context.front()].bracket == Bracket::closes;
    if (module.symbol == context.front()) {
      const std::span<const double> found = word_.parameters(module, grammar_);
      variables.insert(variables.end(), found.begin(), found.end());
      context = context.subspan(1);
    } else if (symbol.bracket == Bracket::opens) {
      position = partners_[position];
    } else if (!symbol.is_ignored && !seeks_end) {
      return false;
    }
  }
  return true;
}

}  // namespace ramify
