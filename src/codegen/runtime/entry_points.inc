namespace detail {

template <class Source, class Builder>
Result<typename Builder::Value> run_parser(Source& source, Builder builder) {
  const auto input = input_from(source);
  ErrorLog log(input.text());
  Result<typename Builder::Value> result;
  if (Parser<std::decay_t<decltype(input)>, Builder>(input, builder, log).run())
    result.value.emplace(builder.finish());
  result.errors = std::move(log.errors);
  return result;
}

}  // namespace detail

inline std::size_t Node::size() const {
  return symbol <= Symbol::unknown ? 0U
                                   : std::size_t{detail::rule_lengths[rule + detail::rule_offset]};
}

/// The symbol as the grammar names it.
inline std::string_view name_of(Symbol symbol) {
  return detail::symbol_names[detail::number_of(symbol)];
}

/// The line and column of a token's offset.
inline Position position_of(std::string_view text, std::size_t offset) {
  return detail::advanced({1, 1}, detail::without_byte_order_mark(text.substr(0, offset)));
}

/// The grammar's own lexer, to use alone or to wrap. After the last token it gives `Symbol::end`.
class Lexer {
 public:
  explicit Lexer(std::string_view text) : input_(text) {}
  Token next() { return input_.token(input_.next()); }

 private:
  detail::TextInput input_;
};

// In these three, `source` is a text in UTF-8, or a lexer: any object with `Token next()`.

/// Only checks the input.
template <class Source>
Result<Nothing> recognise(Source&& source) {
  return detail::run_parser(source, detail::Recogniser{});
}

/// Builds the parse tree.
template <class Source>
Result<Tree> parse(Source&& source) {
  static_assert(!std::is_same_v<Source, std::string>,
                "the tree points into the text, so keep the string in a variable");
  return detail::run_parser(source, detail::TreeBuilder{});
}

/// Calls the member of `actions` that each `%as` names, and returns the start symbol's value.
template <class Source, class Actions>
auto parse([[maybe_unused]] Source&& source, [[maybe_unused]] Actions&& actions) {
  using Builder = detail::ValueBuilder<std::remove_reference_t<Actions>>;
  if constexpr (Builder::is_sound) {
    return detail::run_parser(source, Builder{actions});
  } else {
    return Result<typename Builder::Value>{};
  }
}
