#pragma once

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "parsing/result.hpp"

namespace parsegen {

/// Each Earley set's items, with their origins and the step that added them.
void show_chart(Document& document, const Grammar& grammar, const ParseResult& result,
                const TokenCursor& input);
void write_chart(JsonWriter& json, const Grammar& grammar, const ParseResult& result);

}  // namespace parsegen
