// The parameters that every rewriting plant has: an axiom, rules and a depth.
#pragma once

#include "models/model.hpp"
#include "models/plants/lsystem/derivation.hpp"
#include "models/plants/lsystem/grammar_reader.hpp"

namespace ramify {

class RuleSet {
 public:
  RuleSet(Notation notation, std::string axiom, std::vector<std::string> rules, int depth)
      : notation_(notation), axiom_(std::move(axiom)), rules_(std::move(rules)), depth_(depth) {}

  /// Reads the grammar, and reports each bad rule. With any, the grammar is empty.
  void declare(Parameters& parameters);
  /// Refuses the depth now if the growth can be foreseen. Otherwise `derive` will.
  void require_within_limits(Parameters& parameters, const DrawnSymbols& drawn) const;

  [[nodiscard]] std::vector<ModelWarning> warnings(const Legend& legend) const;

  [[nodiscard]] int depth() const { return depth_; }
  [[nodiscard]] const Grammar& grammar() const { return grammar_; }
  [[nodiscard]] Word derive(const ModelContext& context, const DrawnSymbols& drawn) const;

 private:
  struct Constant {
    std::string name;
    float value = 0;

    void declare(Parameters& parameters);
  };

  [[nodiscard]] NamedNumbers named_constants() const;
  bool declare_rules(Parameters& parameters);
  /// With all the rules, which must be good.
  [[nodiscard]] GrammarReader reader_of_rules() const;

  Notation notation_;
  std::string axiom_;
  std::vector<std::string> rules_;
  int depth_;
  std::vector<Constant> constants_;
  std::string ignore_;
  Grammar grammar_;
};

}  // namespace ramify
