#include "models/common/rewriting_limits.hpp"

#include <fmt/format.h>

#include <map>

namespace ramify {
namespace {

/// Counting stops well before a double would overflow.
constexpr double greatest_count = 1e200;
/// Once the word is known to be over the limit, counting on only improves the error message, so it
/// stops after this many additions.
constexpr double max_additions = 2e6;

/// The number of occurrences of each symbol in a word, keyed by index into the alphabet.
using Population = std::map<int, double>;

Population population_of(std::span<const int> word) {
  Population population;
  for (const int symbol : word) ++population[symbol];
  return population;
}

WordSize size_of_population(std::span<const CountedSymbol> alphabet, const Population& population) {
  WordSize count;
  for (const auto& [symbol, number] : population) {
    if (alphabet[symbol].draws) count.drawn += number;
    count.size += number * alphabet[symbol].size;
  }
  return count;
}

}  // namespace

std::optional<std::string> RewritingLimits::refusal(const SizesByDepth& sizes_by_depth,
                                                    int depth) const {
  const WordSize& last = sizes_by_depth.back();
  if (allows(last)) return std::nullopt;
  const int reached = static_cast<int>(sizes_by_depth.size()) - 1;
  int largest = reached;
  while (largest >= 0 && !allows(sizes_by_depth[largest])) --largest;

  const auto message_for = [&](const Budget& budget, double count) {
    const std::string when = reached < depth ? fmt::format(" by step {}", reached) : "";
    return over_limit_message({budget.base_limit, std::string(budget.things) + when}, count,
                              largest);
  };
  if (last.drawn > drawn.limit()) return message_for(drawn, last.drawn);
  return last.size > size.limit() ? message_for(size, last.size)
                                  : message_for(operations, last.operations);
}

SizesByDepth count_symbols(std::span<const CountedSymbol> alphabet, std::span<const int> axiom,
                           int depth) {
  std::vector<Population> offspring(alphabet.size());
  for (int symbol = 0; symbol < std::ssize(alphabet); ++symbol) {
    offspring[symbol] = population_of(alphabet[symbol].successor.value_or(std::vector{symbol}));
  }
  const auto is_rewritten = [&](const auto& entry) {
    return alphabet[entry.first].successor.has_value();
  };

  Population population = population_of(axiom);
  SizesByDepth sizes_by_depth{size_of_population(alphabet, population)};
  double additions = 0;
  while (std::ssize(sizes_by_depth) <= depth && std::ranges::any_of(population, is_rewritten)) {
    const WordSize before = sizes_by_depth.back();
    const bool is_hopeless = before.operations > RewritingLimits{}.operations.limit();
    if (before.operations > greatest_count || (is_hopeless && additions > max_additions)) break;
    Population next;
    double operations = before.operations;
    for (const auto& [symbol, number] : population) {
      for (const auto& [child, each] : offspring[symbol]) next[child] += number * each;
      operations += number * alphabet[symbol].operations;
      additions += static_cast<double>(offspring[symbol].size());
    }
    population = std::move(next);
    const WordSize now = size_of_population(alphabet, population);
    sizes_by_depth.push_back({now.drawn, std::max(before.size, now.size), operations + now.size});
  }
  return sizes_by_depth;
}

}  // namespace ramify
