#include "formats/json_writer.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace parsegen {

Output& JsonWriter::start_value() {
  if (needs_comma_) output_ << ",";
  needs_comma_ = true;
  return output_;
}

void JsonWriter::open(std::string_view bracket) {
  start_value() << bracket;
  needs_comma_ = false;
}

void JsonWriter::close(std::string_view bracket) {
  output_ << bracket;
  needs_comma_ = true;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  output_ << ":";
  needs_comma_ = false;
  return *this;
}

void JsonWriter::value(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), is_plain)) {
    start_value() << "\"" << text << "\"";
  } else {
    start_value() << nlohmann::json(text).dump(-1, ' ', false,
                                               nlohmann::json::error_handler_t::replace);
  }
}

}  // namespace parsegen
