#pragma once

#include <optional>
#include <random>

#include "analysis/contexts.hpp"
#include "support/limits.hpp"
#include "transform/input_grammar.hpp"

namespace parsegen {

/// Makes sentences by choosing rules. A seed gives the same ones on every platform.
class Sampler {
 public:
  Sampler(const Grammar& grammar, std::uint64_t seed, const Limits& limits);

  /// The length of the shortest sentence, up to `ShortestStrings::endless`; nothing if there is
  /// none.
  [[nodiscard]] std::optional<std::size_t> least_length() const;
  /// Sentences of at most `longest` tokens, distinct as far as some tries allow; none if there is
  /// none.
  [[nodiscard]] std::vector<Body> random(std::size_t count, std::size_t longest);
  /// Sentences that together use every rule that any sentence can. Each grows by up to `slack`
  /// tokens to take in further rules, as in Purdom (1972).
  [[nodiscard]] std::vector<Body> cover(std::size_t slack);
  /// Strings one edit away from a sentence, that are no sentence.
  [[nodiscard]] std::vector<Body> near_misses(std::size_t count, std::size_t longest);

  /// Where `random` and `cover` have a choice, they avoid sentences that this rejects.
  std::function<bool(Symbols)> prefers = [](Symbols) { return true; };

 private:
  std::size_t below(std::size_t bound) { return static_cast<std::size_t>(engine_() % bound); }
  [[nodiscard]] std::size_t extra_length(RuleId rule) const {
    return lengths_[rule] - shortest_.length(grammar_.head(rule));
  }
  [[nodiscard]] std::size_t growing_symbols(RuleId rule) const;
  void find_growing_symbols();
  RuleId random_rule(SymbolId head, std::size_t slack);
  std::optional<Body> random_sentence(std::size_t longest);

  InputGrammar inputs_;
  const Grammar& grammar_;
  Limits limits_;
  ShortestStrings shortest_;
  IdVector<RuleId, std::uint32_t> lengths_;
  /// The nonterminals that derive strings of more than one length.
  SymbolFlags grows_;
  std::mt19937_64 engine_;
  StepCounter size_;
};

}  // namespace parsegen
