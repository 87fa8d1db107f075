// An input gives a parser its tokens: `next` moves on, and `token` is the one moved to.

class TextInput {
 public:
  explicit TextInput(std::string_view text) : text_(text) {
    const char* start = without_byte_order_mark(text).data();
    cursor_ = {start, start, text.data() + text.size()};
  }

  std::optional<std::string_view> text() const { return text_; }
  PARSEGEN_INLINE Symbol next() { return scan(cursor_); }
  Token token(Symbol symbol) const {
    return {symbol,
            {cursor_.start, static_cast<std::size_t>(cursor_.at - cursor_.start)},
            static_cast<std::size_t>(cursor_.start - text_.data())};
  }

 private:
  std::string_view text_;
  Cursor cursor_{};
};

template <class UserLexer>
class LexerInput {
 public:
  explicit LexerInput(UserLexer& lexer) : lexer_(&lexer) {}

  std::optional<std::string_view> text() const { return std::nullopt; }
  Symbol next() {
    token_ = lexer_->next();
    const bool is_token = token_.symbol <= Symbol::end && token_.symbol != error_token;
    return is_token ? token_.symbol : Symbol::unknown;
  }
  Token token(Symbol symbol) const { return {symbol, token_.text, token_.offset}; }

 private:
  UserLexer* lexer_;
  Token token_{};
};

template <class Source, class = void>
inline constexpr bool is_lexer = false;
template <class Source>
inline constexpr bool
    is_lexer<Source, std::void_t<decltype(Token(std::declval<Source&>().next()))>> = true;

template <class Source>
auto input_from(Source& source) {
  if constexpr (std::is_convertible_v<Source&, std::string_view>) {
    return TextInput(source);
  } else if constexpr (is_lexer<Source>) {
    return LexerInput<Source>(source);
  } else {
    static_assert(is_lexer<Source>, "the source must be a text, or a lexer with `Token next()`");
    return TextInput({});
  }
}
