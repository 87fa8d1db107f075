/// What the functions of a recursive-descent parser share. All return false after an error.
template <class Input, class Builder>
class Descent {
 public:
  Descent(const Input& input, Builder& builder, ErrorLog& log)
      : input_(input), builder_(builder), log_(log), next_(input_.next()) {}

 protected:
  /// Counts a call for as long as it lasts.
  struct Nesting {
    explicit Nesting(Descent& parser) : depth(++parser.depth_) {}
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --depth; }
    std::size_t& depth;
  };

  /// How much had been parsed when a function began.
  struct Mark {
    std::size_t built;
    std::size_t postponed;
  };

  Symbol next() const { return next_; }
  Mark here() const { return {built_.size(), postponed_.size()}; }

  bool match(Symbol terminal) {
    if (next_ != terminal) return fail(terminal);
    shift(input_.token(next_));
    if (terminal == Symbol::end) {
      is_past_end_ = true;
    } else {
      advance();
    }
    return true;
  }

  bool at_end() { return next_ == Symbol::end || fail(Symbol::end); }

  /// Notes that a nonterminal's first tokens were possible here, in case an error follows.
  bool could_start(Symbol nonterminal) {
    if (!is_past_end_) passed_at_[first_set_of(nonterminal)] = position_;
    return true;
  }

  template <class RuleNumber>
  bool complete(RuleNumber rule) {
    builder_.reduce(rule);
    if constexpr (error_token != Symbol::unknown) {
      built_.resize(built_.size() - rule_lengths[rule]);
      built_.push_back(static_cast<Symbol>(rule_heads[rule]));
    }
    return true;
  }

  // A rule that ends in its own head is a loop, so that a long list is not a deep one. Such rules
  // are completed when the list ends, last first.
  void postpone([[maybe_unused]] unsigned rule) {
    if constexpr (!std::is_same_v<Builder, Recogniser> || error_token != Symbol::unknown)
      postponed_.push_back(rule);
  }
  bool complete_postponed(Mark start) {
    for (; postponed_.size() > start.postponed; postponed_.pop_back()) complete(postponed_.back());
    return true;
  }

  PARSEGEN_COLD bool fail(Symbol wanted) {
    if (wanted > Symbol::end) could_start(wanted);
    constexpr std::size_t quiet_tokens = 3;
    if (!log_.errors.empty() && position_ < resumed_at_ + quiet_tokens) return false;
    log_.unexpected(input_.token(next_), [&](Symbol token) {
      if (is_past_end_ && token == Symbol::end) return false;
      for (std::size_t set = 0; set < passed_at_.size(); ++set) {
        if (passed_at_[set] == position_ && set_has(set, token)) return true;
      }
      return token == wanted && !is_past_end_;
    });
    return false;
  }

  PARSEGEN_COLD bool too_deep() {
    log_.add(input_.token(next_), std::string("the input is nested too deeply: the limit is ")
                                      .append(std::to_string(max_depth))
                                      .append(" calls"));
    has_given_up_ = true;
    return false;
  }

  /// Forgets what was parsed since `start`, takes `error` in its place, and skips to a token of a
  /// set.
  bool recover(Mark start, std::size_t stops) {
    if (has_given_up_) return false;
    for (; built_.size() > start.built; built_.pop_back()) builder_.drop(built_.back());
    postponed_.resize(start.postponed);
    shift({error_token, {}, input_.token(next_).offset});
    // Resuming twice at one token would never end.
    for (; position_ == resumed_at_ || !set_has(stops, next_); advance()) {
      if (next_ != Symbol::end) continue;
      has_given_up_ = true;
      return false;
    }
    resumed_at_ = position_;
    return true;
  }

 private:
  static std::size_t first_set_of(Symbol nonterminal) {
    return number_of(nonterminal) - number_of(Symbol::unknown) - 1;
  }

  void shift(const Token& token) {
    builder_.shift(token);
    if constexpr (error_token != Symbol::unknown) built_.push_back(token.symbol);
  }

  void advance() {
    next_ = input_.next();
    ++position_;
  }

  Input input_;
  Builder& builder_;
  ErrorLog& log_;
  Symbol next_;
  /// Of the next token, from 1.
  std::size_t position_ = 1;
  std::size_t resumed_at_ = 0;
  std::size_t depth_ = 0;
  bool has_given_up_ = false;
  /// Whether a rule has matched the end marker. What is wanted after that could not have come.
  bool is_past_end_ = false;
  std::vector<std::size_t> passed_at_ = std::vector<std::size_t>(nonterminal_count);
  std::vector<unsigned> postponed_;
  /// The symbols whose values the builder holds, kept only for recovery.
  std::vector<Symbol> built_;
};
