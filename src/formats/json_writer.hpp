#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include "formats/output.hpp"

namespace parsegen {

/// Writes JSON as it goes. A tree of values would need recursion, and several times the memory.
class JsonWriter {
 public:
  explicit JsonWriter(Output& output) : output_(output) {}

  void open(std::string_view bracket);
  void close(std::string_view bracket);
  JsonWriter& key(std::string_view name);

  void value(std::string_view text);
  template <std::integral Number>
  void value(Number number) {
    if constexpr (std::same_as<Number, bool>) {
      start_value() << (number ? "true" : "false");
    } else {
      start_value() << std::to_string(number);
    }
  }
  void empty_array() { start_value() << "[]"; }
  void null() { start_value() << "null"; }

  template <class WriteMembers>
  void object(WriteMembers write_members) {
    open("{");
    write_members();
    close("}");
  }
  template <class Range, class WriteElement>
  void array(const Range& range, WriteElement write_element) {
    open("[");
    for (const auto& element : range) write_element(element);
    close("]");
  }
  /// An array with an object for each element.
  template <class Range, class WriteMembers>
  void objects(const Range& range, WriteMembers write_members) {
    array(range, [&](const auto& element) { object([&] { write_members(element); }); });
  }

  /// The one object of a command's result, with its schema number.
  template <class WriteMembers>
  void result(WriteMembers write_members) {
    object([&] {
      key("schema").value(1);
      write_members();
    });
    output_ << "\n";
  }

 private:
  Output& start_value();

  Output& output_;
  bool needs_comma_ = false;
};

}  // namespace parsegen
