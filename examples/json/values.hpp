#pragma once

#include <charconv>
#include <variant>

#include "json_parser.hpp"

struct Value;
using Array = std::vector<Value>;
using Object = std::vector<std::pair<std::string_view, Value>>;

/// Strings point into the text, and keep their escapes.
struct Value {
  std::variant<std::nullptr_t, bool, double, std::string_view, Array, Object> content;
};

/// A member for each label of grammars/json.g.
struct JsonActions {
  using Token = json_parser::Token;
  using Pair = Object::value_type;

  static std::string_view unquoted(Token token) {
    return token.text.substr(1, token.text.size() - 2);
  }

  static Value string(Token token) { return {unquoted(token)}; }
  static Value number(Token token) {
    double value = 0;
    std::from_chars(token.text.data(), token.text.data() + token.text.size(), value);
    return {value};
  }
  static Value boolean(Token token) { return {token.symbol == json_parser::Symbol::t_true}; }
  static Value null(Token /*word*/) { return {nullptr}; }
  static Value empty_object(Token /*open*/, Token /*close*/) { return {Object{}}; }
  static Value object(Token /*open*/, Object&& members, Token /*close*/) {
    return {std::move(members)};
  }
  static Value empty_array(Token /*open*/, Token /*close*/) { return {Array{}}; }
  static Value array(Token /*open*/, Array&& elements, Token /*close*/) {
    return {std::move(elements)};
  }

  static Pair pair(Token key, Token /*colon*/, Value&& value) {
    return {unquoted(key), std::move(value)};
  }
  static Object first_member(Pair&& member) { return next_member({}, {}, std::move(member)); }
  static Object next_member(Object&& members, Token /*comma*/, Pair&& member) {
    members.push_back(std::move(member));
    return std::move(members);
  }
  static Array first_element(Value&& element) { return next_element({}, {}, std::move(element)); }
  static Array next_element(Array&& elements, Token /*comma*/, Value&& element) {
    elements.push_back(std::move(element));
    return std::move(elements);
  }
};
