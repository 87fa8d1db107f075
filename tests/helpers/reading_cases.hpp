#pragma once

#include <string>
#include <vector>

#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "support/text.hpp"

namespace parsegen::testing {

struct ReadingCase {
  std::string text;
  std::string rules;
  /// The codes of its diagnostics.
  std::string codes;
};

inline std::string codes_of(const Reading& reading) {
  return join(reading.messages, " ",
              [](const std::string& message) { return message.substr(message.find(' ') + 1); });
}

inline void check_cases(const std::vector<ReadingCase>& cases, const ReadOptions& options = {}) {
  for (const ReadingCase& one : cases) {
    INFO(one.text);
    const Reading reading = read(one.text, options);
    CHECK(reading.rules == one.rules);
    CHECK(codes_of(reading) == one.codes);
  }
}

}  // namespace parsegen::testing
