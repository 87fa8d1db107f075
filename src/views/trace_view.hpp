#pragma once

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "parsing/result.hpp"

namespace parsegen {

/// The steps of a parse, in the columns that textbooks give its method. Long stacks and inputs are
/// cut short, so that the text grows linearly. The table refers to the arguments.
[[nodiscard]] Table trace_table(const Grammar& grammar, const ParseResult& result,
                                const TokenCursor& input);

/// Whole stacks make the JSON quadratic: this throws if they exceed the limit.
void check_size_of_steps(const Trace& trace, const Limit& limit);
void write_steps(JsonWriter& json, const Grammar& grammar, const Trace& trace);

}  // namespace parsegen
