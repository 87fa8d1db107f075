#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace parsegen {

/// SARIF's `primaryLocationLineHash`, by which GitHub follows a result when its line moves.
///
/// A line's hash is a polynomial in the 100 UTF-16 units from its start on, without spaces and
/// tabs. Lines with the same hash are numbered. The values must be those of GitHub's `upload-sarif`
/// action (`fingerprints.ts` in github/codeql-action), which warns of any that differs.
class LineHashes {
 public:
  explicit LineHashes(std::string_view text);

  /// Lines count from 1.
  [[nodiscard]] std::string of(std::size_t line) const;

 private:
  struct Line {
    std::uint64_t hash;
    std::size_t occurrence;
  };
  std::vector<Line> lines_;
};

}  // namespace parsegen
