#include "support/limits.hpp"

#include "support/text.hpp"

namespace parsegen {

Diagnostic Limit::refusal(std::string_view work, Span place) const {
  return {Severity::error, "limit", place,
          formatted("{} exceeds the limit of {} {}; `{} N` raises it", work, value, unit, flag)};
}

void Limit::refuse(std::string_view work, Span place) const {
  throw Failure(refusal(work, place));
}

}  // namespace parsegen
