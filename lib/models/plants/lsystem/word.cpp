#include "models/plants/lsystem/word.hpp"

#include <algorithm>

namespace ramify {

ContextMatcher::ContextMatcher(const Grammar& grammar, const Word& word)
    : grammar_(grammar), word_(word) {
  if (std::ranges::none_of(grammar.rules, &Rule::has_context)) return;
  partners_.resize(word.modules.size());
  std::vector<int> open;
  for (int place = 0; place < std::ssize(partners_); ++place) {
    if (symbol_at(place).bracket == Bracket::opens) open.push_back(place);
    if (symbol_at(place).bracket == Bracket::closes) {
      partners_[place] = open.back();
      partners_[open.back()] = place;
      open.pop_back();
    }
  }
}

const Symbol& ContextMatcher::symbol_at(int place) const {
  return grammar_.alphabet[word_.modules[place].symbol];
}

bool ContextMatcher::match(const Rule& rule, int place, std::vector<double>& variables) {
  variables.clear();
  if (!match_left(rule.left, place, variables)) return false;
  const std::span<const double> own = word_.parameters(word_.modules[place], grammar_);
  variables.insert(variables.end(), own.begin(), own.end());
  return match_right(rule.right, place, variables);
}

bool ContextMatcher::match_left(std::span<const int> context, int place,
                                std::vector<double>& variables) {
  while (!context.empty()) {
    ++operations_;
    if (--place < 0) return false;
    const Symbol& symbol = symbol_at(place);
    if (symbol.bracket == Bracket::closes) place = partners_[place];
    if (symbol.bracket != Bracket::none || symbol.is_ignored) continue;
    if (word_.modules[place].symbol != context.back()) return false;
    const std::span<const double> found = word_.parameters(word_.modules[place], grammar_);
    variables.insert(variables.begin(), found.begin(), found.end());
    context = context.first(context.size() - 1);
  }
  return true;
}

bool ContextMatcher::match_right(std::span<const int> context, int place,
                                 std::vector<double>& variables) {
  while (!context.empty()) {
    ++operations_;
    if (++place == std::ssize(word_.modules)) return false;
    const Module& module = word_.modules[place];
    const Symbol& symbol = symbol_at(place);
    // A context need only name the start of a branch.
    const bool seeks_end = grammar_.alphabet[context.front()].bracket == Bracket::closes;
    if (module.symbol == context.front()) {
      const std::span<const double> found = word_.parameters(module, grammar_);
      variables.insert(variables.end(), found.begin(), found.end());
      context = context.subspan(1);
    } else if (symbol.bracket == Bracket::opens) {
      place = partners_[place];
    } else if (!symbol.is_ignored && !seeks_end) {
      return false;
    }
  }
  return true;
}

}  // namespace ramify
