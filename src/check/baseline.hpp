#pragma once

#include <map>

#include "check/signature.hpp"

namespace parsegen {

/// The known conflicts of some grammar files, by their paths from the baseline's own folder. Both
/// paths are absolute, with `/` between their parts.
using Baseline = std::map<std::string, std::set<Signature>>;

/// Throws a `Failure` if the source is no baseline, or one of a later version.
[[nodiscard]] Baseline read_baseline(const Source& source);
/// Sorted, with one rule a line, so that a change makes a small diff.
[[nodiscard]] std::string baseline_text(const Baseline& baseline);

/// Whether the text is a baseline of any version, or starts as one: a merge may have left its marks
/// further down.
[[nodiscard]] bool looks_like_baseline(std::string_view text);

/// What a baseline calls a grammar: its path from the baseline's own folder. Both paths are
/// absolute, with `/` between their parts.
[[nodiscard]] std::string baseline_key(const std::string& grammar_path,
                                       const std::string& baseline_path);

/// A baseline of one grammar suits any one grammar, so that renaming the file does not matter.
[[nodiscard]] std::set<Signature> recorded_conflicts(const Baseline& baseline,
                                                     const std::string& key, bool is_only_grammar);

}  // namespace parsegen
