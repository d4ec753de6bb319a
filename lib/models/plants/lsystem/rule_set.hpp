// The parameters that the "lsystem" and "graftal" models share: an axiom (the initial string of
// symbols), rules that rewrite it, and a depth (the number of rewriting steps). This is the models'
// entry point to parsing a grammar and deriving its word (the final string).
#pragma once

#include "models/model.hpp"
#include "models/plants/lsystem/notation/grammar_reader.hpp"
#include "models/plants/lsystem/rewriting/derivation.hpp"

namespace ramify {

/// The text of an L-system, and the grammar that is parsed from it.
class RuleSet {
 public:
  /// `axiom`, `rules` and `depth` are the defaults of the JSON keys of those names.
  RuleSet(Notation notation, std::string axiom, std::vector<std::string> rules, int depth)
      : notation_(notation), axiom_(std::move(axiom)), rules_(std::move(rules)), depth_(depth) {}

  /// Declares the parameters, parses the grammar, and reports each invalid rule. If any is invalid,
  /// the grammar stays empty.
  void declare(Parameters& parameters);
  /// Reports an error for "depth" if the word can be predicted to be over word_limits
  /// (rewriting/derivation.hpp). Where its size cannot be predicted, derive() makes the check
  /// instead.
  void require_within_limits(Parameters& parameters, const DrawnSymbols& drawn) const;

  /// Returns warnings about valid rules that were probably written for another program.
  [[nodiscard]] std::vector<ModelWarning> warnings(const Legend& legend) const;

  [[nodiscard]] int depth() const { return depth_; }
  [[nodiscard]] const Grammar& grammar() const { return grammar_; }
  /// Returns the word after depth() steps. Throws InputError if it would be over word_limits, or if
  /// a rule computes an invalid number.
  [[nodiscard]] Word derive(const ModelContext& context, const DrawnSymbols& drawn) const;

 private:
  /// A named number that the rules' expressions can use.
  struct Constant {
    std::string name;
    float value = 0;

    /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
    void declare(Parameters& parameters);
  };

  [[nodiscard]] NamedNumbers named_constants() const;
  /// Declares the JSON key "rules". Returns false if any rule is invalid.
  bool declare_rules(Parameters& parameters);
  /// Returns a reader to which all the rules have been added. They must be valid.
  [[nodiscard]] GrammarReader reader_of_rules() const;

  Notation notation_;
  std::string axiom_;
  std::vector<std::string> rules_;
  int depth_;
  std::vector<Constant> constants_;
  /// The symbols that are skipped when contexts are matched.
  std::string ignore_;
  Grammar grammar_;
};

}  // namespace ramify
