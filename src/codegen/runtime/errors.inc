inline constexpr unsigned number_of(Symbol symbol) {
  return static_cast<unsigned>(symbol);
}
inline constexpr unsigned byte_of(char c) {
  return static_cast<unsigned char>(c);
}
inline constexpr bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
inline constexpr bool continues_character(char c) {
  return (byte_of(c) & 0xC0) == 0x80;
}

inline bool set_has(std::size_t set, Symbol token) {
  const std::uint32_t word = token_sets[set * set_words + number_of(token) / 32];
  return (word >> (number_of(token) % 32) & 1) != 0;
}

inline std::string_view without_byte_order_mark(std::string_view text) {
  return text.substr(text.substr(0, 3) == "\xEF\xBB\xBF" ? 3 : 0);
}

/// Where a text ends if it starts at a position.
inline Position advanced(Position position, std::string_view text) {
  for (const char c : text) {
    if (c == '\n') {
      position = {position.line + 1, 1};
    } else if (!continues_character(c)) {
      ++position.column;
    }
  }
  return position;
}

inline std::string described(Symbol symbol) {
  if (symbol == Symbol::end) return "end of input";
  return std::string("`").append(symbol_names[number_of(symbol)]).append("`");
}

inline std::string described(const Token& token) {
  if (token.symbol != Symbol::unknown)
    return std::string("unexpected ").append(described(token.symbol));
  std::string text = "unknown token `";
  for (const char c : token.text.substr(0, 60)) {
    const unsigned byte = byte_of(c);
    const bool is_stray = token.text.size() == 1 && byte > 0x7F;
    if (byte < ' ' || byte == 0x7F || is_stray) {
      text.append({'\\', 'x', "0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]});
    } else {
      text += c;
    }
  }
  return text.append("`");
}

class ErrorLog {
 public:
  /// With a text, errors get their line and column.
  explicit ErrorLog(std::optional<std::string_view> text) : text_(text) {}

  /// `could_come` says of each terminal whether the parser would have taken it.
  template <class CouldCome>
  void unexpected(const Token& token, CouldCome could_come) {
    std::vector<Symbol> expected;
    for (unsigned number = 0; number <= number_of(Symbol::end); ++number) {
      const auto symbol = static_cast<Symbol>(number);
      if (symbol != error_token && could_come(symbol)) expected.push_back(symbol);
    }
    constexpr std::size_t most_listed = 12;
    std::string message = described(token);
    for (std::size_t i = 0; i < expected.size() && i < most_listed; ++i) {
      message.append(i == 0 ? "; expected " : i + 1 == expected.size() ? " or " : ", ");
      message.append(described(expected[i]));
    }
    if (expected.size() > most_listed)
      message.append(" or ").append(std::to_string(expected.size() - most_listed)).append(" more");
    add(token, message);
    errors.back().expected = std::move(expected);
  }

  void add(const Token& token, const std::string& message) {
    Error error{token};
    if (text_) {
      error.position = locate(token);
      error.message.append(std::to_string(error.position.line)).append(":");
      error.message.append(std::to_string(error.position.column)).append(": ");
    }
    error.message.append(message);
    errors.push_back(std::move(error));
  }

  std::vector<Error> errors;

 private:
  /// Goes on from the last error, so that many errors take linear time.
  Position locate(const Token& token) {
    std::string_view passed = text_->substr(offset_, token.offset - offset_);
    while (token.symbol == Symbol::end && !passed.empty() && is_space(passed.back()))
      passed.remove_suffix(1);
    position_ = advanced(position_, offset_ == 0 ? without_byte_order_mark(passed) : passed);
    offset_ += passed.size();
    return position_;
  }

  std::optional<std::string_view> text_;
  std::size_t offset_ = 0;
  Position position_{1, 1};
};
