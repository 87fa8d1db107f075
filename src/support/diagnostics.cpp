#include "support/diagnostics.hpp"

#include <algorithm>
#include <utility>

namespace parsegen {

std::string_view name_of(Severity severity) {
  return severity == Severity::note ? "note" : severity == Severity::warning ? "warning" : "error";
}

void fail(std::string_view code, Span place, std::string message, std::string help) {
  throw Failure({Severity::error, std::string(code), place, std::move(message), std::move(help)});
}

void Diagnostics::add(Diagnostic diagnostic) {
  if (diagnostic.severity == Severity::error) ++errors_;
  all_.push_back(std::move(diagnostic));
}

void Diagnostics::note(std::string_view code, Span place, std::string message, std::string help) {
  add({Severity::note, std::string(code), place, std::move(message), std::move(help)});
}

void Diagnostics::warning(std::string_view code, Span place, std::string message,
                          std::string help) {
  add({Severity::warning, std::string(code), place, std::move(message), std::move(help)});
}

void Diagnostics::error(std::string_view code, Span place, std::string message, std::string help) {
  // More than anyone mends in one go. So many mostly mean that the file is no grammar.
  constexpr std::size_t most_errors = 100;
  add({Severity::error, std::string(code), place, std::move(message), std::move(help)});
  if (errors_ >= most_errors) {
    fail("too-many-errors", {}, "too many errors to go on", "check that this is the right file");
  }
}

std::vector<Diagnostic> Diagnostics::take() {
  std::stable_sort(all_.begin(), all_.end(),
                   [](const auto& a, const auto& b) { return a.place.begin < b.place.begin; });
  errors_ = 0;
  return std::exchange(all_, {});
}

}  // namespace parsegen
