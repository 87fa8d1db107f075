#pragma once

#include <optional>

#include "check/check.hpp"
#include "formats/json_writer.hpp"

namespace parsegen {

/// All that `check` found out about one file.
struct CheckedFile {
  std::string path;
  Source source;
  std::vector<Diagnostic> diagnostics;
  /// Nothing if the file could not be read, or its table not built.
  std::optional<Grammar> grammar;
  std::optional<CheckResult> result;

  [[nodiscard]] bool is_ok() const;
};

/// "parser.y: ok: LALR(1), 12 states, no conflicts".
[[nodiscard]] std::string summary_line(const CheckedFile& file);
void write_checked_files(JsonWriter& json, std::span<const CheckedFile> files);

/// A SARIF 2.1.0 log with one run.
void write_sarif(Output& output, std::span<const CheckedFile> files);
/// Workflow commands that GitHub Actions shows beside the lines concerned.
void write_github_annotations(Output& output, const CheckedFile& file);

}  // namespace parsegen
