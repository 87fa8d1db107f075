#pragma once

#include <memory>

#include "grammar/grammar.hpp"

namespace parsegen {

/// Whether a rule holds `error` or the end marker.
[[nodiscard]] bool has_symbol_of_no_input(const Grammar& grammar);

/// A grammar for the sentences of another, whose rules hold only tokens that an input can hold.
///
/// No input holds `error`, and a `$` in a rule matches only at the end, where it matches any number
/// of times. Algorithms that build or count strings need know neither, if they run on this grammar.
/// Its terminals and `$` have the ids that they have in the written one; its rules are its own.
class InputGrammar {
 public:
  /// It may refer to the written grammar.
  explicit InputGrammar(const Grammar& written);

  [[nodiscard]] const Grammar& get() const { return rewritten_ ? *rewritten_ : written_; }
  /// If not, `get` is the written grammar itself.
  [[nodiscard]] bool is_rewritten() const { return rewritten_ != nullptr; }

 private:
  const Grammar& written_;
  std::shared_ptr<const Grammar> rewritten_;
};

}  // namespace parsegen
