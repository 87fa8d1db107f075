template <class Input, class Builder>
class Parser {
 public:
  Parser(const Input& input, Builder& builder, ErrorLog& log)
      : input_(input), builder_(builder), log_(log) {}

  /// Returns whether the start symbol has been built.
  bool run() {
    next_ = input_.next();
    // Direct code runs up to the first error, and the tables take it from there.
    Progress progress = Progress::accepted;
    if (!run_directly(input_, builder_, stack_, next_)) progress = run_by_tables();
    while (progress == Progress::stuck && recover()) progress = run_by_tables();
    // A loop is no error in the input, so no `error` rule should hide it.
    if (progress == Progress::endless) report();
    const bool accepted = progress == Progress::accepted;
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

  Progress run_by_tables() {
    for (Machine machine{*this, stack_.state};; advance()) {
      const Progress progress = take(machine, next_);
      if (progress != Progress::consumed) return progress;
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

  /// As in Yacc: makes the default reductions, pops until `error` can be shifted, then drops tokens
  /// until one fits, and reports no new error before three tokens have been shifted.
  bool recover() {
    constexpr std::size_t quiet_tokens = 3;
    const bool is_first = log_.errors.empty();
    if (is_first || since_recovery_ >= quiet_tokens) report();
    if constexpr (error_token == Symbol::unknown) {
      return false;
    } else {
      Machine machine{*this, stack_.state};
      Trial trial{stack_.bottom(), stack_.top, {}, stack_.state};
      if (!may_loop || reduce_by_default(trial, next_)) reduce_by_default(machine, next_);
      if (!is_first && since_recovery_ == 0) {
        if (next_ == Symbol::end) return false;
        advance();
      }
      while (shift_target(stack_.state, error_token) == 0) {
        if (stack_.state == first_state) return false;
        builder_.drop(symbol_of(stack_.state));
        stack_.state = *--stack_.top;
      }
      machine.shift(shift_target(stack_.state, error_token));
      mark();
      since_recovery_ = 0;
      return true;
    }
  }

  Input input_;
  Builder& builder_;
  ErrorLog& log_;
  StateStack stack_;
  Symbol next_ = Symbol::end;
  std::size_t since_recovery_ = 0;
};
