inline Symbol symbol_of(State state) {
  return static_cast<Symbol>(state_symbols[state]);
}

/// The target of a shift or goto, or 0. A state has up to three rows, which it may share. Rows
/// overlap in one array, and a target's own symbol tells whether it belongs to the row asked.
inline State successor(State state, Symbol symbol) {
  for (std::size_t part = 0; part < 3; ++part) {
    const State target = packed_targets[row_starts[3U * state + part] + number_of(symbol)];
    if (symbol_of(target) == symbol) return target;
  }
  return 0;
}

/// A rule to reduce by, `accepts`, `rejects` or `shifts`.
inline unsigned choice(State state, Symbol token) {
  for (std::size_t i = choice_starts[state]; i < choice_starts[state + 1U]; ++i) {
    if (set_has(choice_sets[i], token)) return choice_rules[i];
  }
  return shifts;
}

/// The current state, and those below it up to `top`. The expected tokens are those of the stack as
/// it was before the reductions on a bad token, so the stack can be seen as it was at its mark.
class StateStack {
 public:
  StateStack() = default;
  StateStack(const StateStack&) = delete;
  StateStack& operator=(const StateStack&) = delete;

  const State* bottom() const { return states_.data(); }
  /// Keeps the state that the caller has put at `at`. These two return the new top.
  State* raise(State* at) { return ++at == limit_ ? grow() : at; }
  State* push(State* at, State below) {
    while (at < marked_top) overwritten.push_back(*--marked_top);
    *at = below;
    return raise(at);
  }
  void mark(State* at, State current) {
    marked_top = at;
    marked_state = current;
    if constexpr (has_empty_rules) overwritten.clear();
  }

 private:
  PARSEGEN_COLD State* grow() {
    const std::size_t size = states_.size();
    const auto marked_size = marked_top - states_.data();
    states_.resize(2 * size);
    marked_top = states_.data() + marked_size;
    limit_ = states_.data() + 2 * size;
    return states_.data() + size;
  }

  std::vector<State> states_ = std::vector<State>(64);
  State* limit_ = states_.data() + states_.size();

 public:
  State* top = states_.data();
  State state = first_state;
  /// At the mark, the stack went up to `marked_top`, and on through `overwritten` backwards.
  State* marked_top = top;
  std::vector<State> overwritten;
  State marked_state = first_state;
};

/// Moves on a copy of a stack, which shares the lower part.
struct Trial {
  const State* bottom;
  const State* shared_top;
  std::vector<State> own;
  State state;

  std::size_t height() const { return static_cast<std::size_t>(shared_top - bottom) + own.size(); }
  State below() const { return !own.empty() ? own.back() : height() > 0 ? shared_top[-1] : state; }
  void shift(State target) { own.push_back(std::exchange(state, target)); }
  void pop() {
    state = below();
    if (own.empty()) {
      --shared_top;
    } else {
      own.pop_back();
    }
  }
  void reduce(unsigned rule) {
    for (std::size_t count = rule_lengths[rule]; count > 0; --count) pop();
    shift(successor(state, static_cast<Symbol>(rule_heads[rule])));
  }
};

/// Notices a table that would reduce for ever, by Brent's cycle detection on the top of the stack.
class LoopGuard {
 public:
  bool repeats(std::size_t height, State below, State state) {
    if (height >= height_ && below == below_ && state == state_) return true;
    ++moves_;
    if (height < height_ || (moves_ & (moves_ - 1)) == 0) {
      height_ = height;
      below_ = below;
      state_ = state;
    }
    return false;
  }

 private:
  std::size_t moves_ = 0;
  std::size_t height_ = SIZE_MAX;
  State below_ = 0;
  State state_ = 0;
};

enum class Progress { consumed, accepted, stuck, endless };

/// Reduces until the token can be shifted. An end marker in a rule is shifted but stays in the
/// input.
template <class Machine>
Progress take(Machine& machine, Symbol token) {
  LoopGuard guard;
  do {
    const unsigned rule = choice(machine.state, token);
    if (rule == accepts) return Progress::accepted;
    if (rule < accepts) {
      machine.reduce(rule);
      continue;
    }
    const State target = rule == shifts ? successor(machine.state, token) : State{0};
    if (target == 0) return Progress::stuck;
    machine.shift(target);
    if (token != Symbol::end) return Progress::consumed;
  } while (!(may_loop && guard.repeats(machine.height(), machine.below(), machine.state)));
  return Progress::endless;
}

/// Goes on from where `take` is stuck as far as Yacc's tables would, which have a default reduction
/// in their empty cells. Returns false if that would never end.
template <class Machine>
bool reduce_by_default(Machine& machine, Symbol token) {
  LoopGuard guard;
  do {
    unsigned rule = choice(machine.state, token);
    if (rule == shifts) rule = default_rules[machine.state];
    if (rule >= accepts) return true;
    machine.reduce(rule);
  } while (!(may_loop && guard.repeats(machine.height(), machine.below(), machine.state)));
  return false;
}

/// The state that a token is shifted to with no reduction first, or 0.
inline State shift_target(State state, Symbol token) {
  return choice(state, token) == shifts ? successor(state, token) : State{0};
}

inline bool would_take(Trial trial, Symbol token) {
  return take(trial, token) <= Progress::accepted;
}
