#pragma once

#include <exception>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.hpp"

namespace parsegen {

enum class Severity { note, warning, error };

[[nodiscard]] std::string_view name_of(Severity severity);

struct Diagnostic {
  Severity severity = Severity::error;
  /// Stable, so that scripts can match it.
  std::string code;
  Span place;
  std::string message;
  /// What to do about it.
  std::string help;
  /// Lines of explanation, shown between the source line and the help.
  std::vector<std::string> details;
};

/// Thrown when work cannot go on.
class Failure : public std::exception {
 public:
  explicit Failure(Diagnostic diagnostic) : diagnostic_(std::move(diagnostic)) {}
  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }
  [[nodiscard]] const char* what() const noexcept override { return diagnostic_.message.c_str(); }

 private:
  Diagnostic diagnostic_;
};

[[noreturn]] void fail(std::string_view code, Span place, std::string message,
                       std::string help = {});

/// The messages about one source.
class Diagnostics {
 public:
  void add(Diagnostic diagnostic);
  void note(std::string_view code, Span place, std::string message, std::string help = {});
  void warning(std::string_view code, Span place, std::string message, std::string help = {});
  /// Throws `Failure` at the hundredth error, since the file is then hardly a grammar.
  void error(std::string_view code, Span place, std::string message, std::string help = {});

  [[nodiscard]] bool has_errors() const { return errors_ > 0; }
  [[nodiscard]] const std::vector<Diagnostic>& all() const { return all_; }
  /// Removes the messages and returns them in source order, those without a place last.
  [[nodiscard]] std::vector<Diagnostic> take();

 private:
  std::vector<Diagnostic> all_;
  std::size_t errors_ = 0;
};

}  // namespace parsegen
