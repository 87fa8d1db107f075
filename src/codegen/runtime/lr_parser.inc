template <class Input, class Builder>
class Parser {
 public:
  Parser(const Input& input, Builder& builder, ErrorLog& log)
      : input_(input), builder_(builder), log_(log) {}

  /// Returns whether the start symbol has been built.
  bool run() {
    next_ = input_.next();
    // Direct code runs up to the first error, and the tables take it from there.
    bool accepted = run_directly(input_, builder_, stack_, next_) || run_by_tables();
    while (!accepted && recover()) accepted = run_by_tables();
    if constexpr (written_start_rule != 0) {
      if (accepted && rule_lengths[written_start_rule] > 1) builder_.shift(input_.token(next_));
      if (accepted) builder_.reduce(written_start_rule);
    }
    return accepted;
  }

 private:
  struct Machine {
    Parser& parser;
    State& state;

    std::size_t height() const {
      return static_cast<std::size_t>(parser.stack_.top - parser.stack_.bottom());
    }
    State below() const { return parser.stack_.top[-1]; }
    void shift(State target) {
      Token token = parser.input_.token(symbol_of(target));
      if (token.symbol == error_token) token.text = {};
      parser.builder_.shift(token);
      enter(target);
    }
    void reduce(unsigned rule) {
      parser.builder_.reduce(rule);
      if (rule_lengths[rule] > 0) state = *(parser.stack_.top -= rule_lengths[rule]);
      enter(successor(state, static_cast<Symbol>(rule_heads[rule])));
    }
    void enter(State target) {
      parser.stack_.top = parser.stack_.push(parser.stack_.top, std::exchange(state, target));
    }
  };

  void mark() {
    stack_.mark(stack_.top, stack_.state);
    stack_.overwritten.clear();
  }

  void advance() {
    next_ = input_.next();
    ++since_recovery_;
  }

  bool run_by_tables() {
    for (Machine machine{*this, stack_.state};; advance()) {
      const Progress progress = take(machine, next_);
      if (progress != Progress::consumed) return progress == Progress::accepted;
      mark();
    }
  }

  void report() {
    const Trial marked{stack_.bottom(),
                       stack_.marked_top,
                       {stack_.overwritten.rbegin(), stack_.overwritten.rend()},
                       stack_.marked_state};
    log_.unexpected(input_.token(next_), [&](Symbol token) { return would_take(marked, token); });
  }

  /// As in Yacc: pops until `error` can be shifted, then drops tokens until one fits, and reports
  /// no new error before three tokens have been shifted.
  bool recover() {
    if (log_.errors.empty() || since_recovery_ >= 3) {
      report();
    } else if (since_recovery_ == 0) {
      if (next_ == Symbol::end) return false;
      advance();
    }
    if (error_token == Symbol::unknown) return false;
    while (!would_take({stack_.bottom(), stack_.top, {}, stack_.state}, error_token)) {
      if (stack_.state == first_state) return false;
      builder_.drop(symbol_of(stack_.state));
      stack_.state = *--stack_.top;
    }
    Machine machine{*this, stack_.state};
    take(machine, error_token);
    mark();
    since_recovery_ = 0;
    return true;
  }

  Input input_;
  Builder& builder_;
  ErrorLog& log_;
  StateStack stack_;
  Symbol next_ = Symbol::end;
  std::size_t since_recovery_ = 0;
};
