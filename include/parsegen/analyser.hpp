#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "parsegen/method.hpp"

// Symbols go by the names that the command line prints; "$" is the end marker and "ε" the empty
// string. Later releases may add members at the end of these structs.

namespace parsegen {

/// A diagnostic.
struct Message {
  /// "error", "warning" or "note".
  std::string severity;
  /// Stable, as in "conflict" or "limit".
  std::string code;
  /// The wording may change.
  std::string text;
  /// Counted from 1, and 0 if there is no place.
  std::size_t line = 0;
  std::size_t column = 0;
};

/// Thrown for a malformed grammar, a method that cannot take it, an unknown name or a limit
/// reached. `what()` is the text that the command line would print.
class Error : public std::runtime_error {
 public:
  Error(const std::string& text, std::vector<Message> messages)
      : std::runtime_error(text), messages_(std::move(messages)) {}

  /// The errors, and any warnings and notes among them.
  [[nodiscard]] const std::vector<Message>& messages() const { return messages_; }

 private:
  std::vector<Message> messages_;
};

/// One alternative of a nonterminal.
struct Production {
  /// The nonterminal.
  std::string head;
  /// Empty for an empty rule.
  std::vector<std::string> body;
};

/// What `Analyser::check` finds.
struct CheckOutcome {
  /// Whether the method takes the grammar, with just the conflicts that the grammar expects.
  bool ok = false;
  /// Of the LR automaton; 0 for the other methods.
  std::size_t states = 0;
  /// The table's cells that hold several entries.
  std::size_t conflicts = 0;
  /// Unexpected conflicts with their explanations, and lints.
  std::vector<Message> messages;
};

/// What `Analyser::parse` finds.
struct ParseOutcome {
  /// Whether the input has no errors.
  bool accepted = false;
  /// Rule numbers as applied: a leftmost derivation, or for LR and `op` the reductions.
  std::vector<std::size_t> derivation;
  /// Syntax errors, placed in the input; and a warning if the table has conflicts.
  std::vector<Message> messages;
};

/// A grammar, and the questions that can be asked of it. It is immutable: copies are cheap, and
/// threads may share one. It never prints or exits, and keeps to the default limits.
class Analyser {
 public:
  /// Reads the bytes of a grammar file in any notation. `name` appears in errors, and its extension
  /// counts as a file's would.
  explicit Analyser(std::string_view bytes, std::string name = "grammar");

  /// The warnings and notes from reading it.
  [[nodiscard]] std::vector<Message> messages() const;
  /// The start symbol.
  [[nodiscard]] std::string start() const;
  /// In table order, without "$".
  [[nodiscard]] std::vector<std::string> terminals() const;
  /// In the order of their rules.
  [[nodiscard]] std::vector<std::string> nonterminals() const;
  /// Rule 1 comes first; under `%augmented`, rule 0.
  [[nodiscard]] std::vector<Production> rules() const;

  /// In table order, with a final "ε" if the nonterminal is nullable.
  [[nodiscard]] std::vector<std::string> first(std::string_view nonterminal) const;
  /// In table order, with "$" last.
  [[nodiscard]] std::vector<std::string> follow(std::string_view nonterminal) const;

  /// As `parsegen check`. The method must have a table.
  [[nodiscard]] CheckOutcome check(Method method) const;
  /// As `parsegen parse`. Each call builds the table; a generated parser suits many inputs better.
  [[nodiscard]] ParseOutcome parse(std::string_view input, Method method) const;
  /// As `parsegen generate`: the text of a header.
  [[nodiscard]] std::string generate(Method method, std::string_view name_space) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace parsegen
