// Values lie on one stack for each type, so that passing one up a unit rule costs nothing.

template <class T>
struct ValueStack {
  /// Keeps `std::vector<bool>` away.
  struct Slot {
    explicit Slot(T&& from) : value(std::move(from)) {}
    T value;
  };
  std::vector<Slot> slots;

  T&& from_top(std::size_t depth) { return std::move(slots[slots.size() - 1 - depth].value); }
  void push(T&& value) { slots.emplace_back(std::move(value)); }
  void pop() { slots.pop_back(); }
};

template <>
struct ValueStack<Nothing> {
  Nothing from_top(std::size_t) { return {}; }
  void push(Nothing) {}
  void pop() {}
};

struct BasicStacks : ValueStack<Token>, ValueStack<Nothing> {};
template <class Stacks, class T>
struct MoreStacks : Stacks, ValueStack<T> {};
/// As an alias, a chain of these would take GCC exponential time.
template <class Stacks, class T>
struct WithStack
    : std::conditional<std::is_base_of_v<ValueStack<T>, Stacks>, Stacks, MoreStacks<Stacks, T>> {};

template <class T>
ValueStack<T>& stack_of(ValueStack<T>& stacks) {
  return stacks;
}

/// Stands for a member that the actions lack.
struct Missing {};

template <class R, class... P>
R result_of(R (*)(P...));
template <class R, class C, class... P>
R result_of(R (C::*)(P...));
template <class R, class C, class... P>
R result_of(R (C::*)(P...) const);
template <class R, class C, class... P>
R result_of(R (C::*)(P...) &);
template <class R, class C, class... P>
R result_of(R (C::*)(P...) const&);

/// The member of `Actions` that a label names.
template <class Label, class Actions, class = void>
struct Member {
  static constexpr bool exists = false;
  using Value = Missing;
  template <class... Body>
  static constexpr bool takes = true;
};

template <class Label, class Actions>
struct Member<Label, Actions, std::void_t<decltype(result_of(Label::template of<Actions>()))>> {
  static constexpr bool exists = true;
  static constexpr auto pointer = Label::template of<Actions>();
  static constexpr bool is_static = std::is_pointer_v<decltype(pointer)>;
  using Returned = decltype(result_of(pointer));
  using Value = std::conditional_t<std::is_void_v<Returned>, Nothing, std::decay_t<Returned>>;
  template <class... Body>
  static constexpr bool takes =
      is_static ? std::is_invocable_v<decltype(pointer), Body...>
                : std::is_invocable_v<decltype(pointer), Actions&, Body...>;

  template <class... Body>
  static Value call([[maybe_unused]] Actions& actions, Body&&... values) {
    if constexpr (is_static && std::is_void_v<Returned>) {
      return pointer(std::move(values)...), Nothing{};
    } else if constexpr (is_static) {
      return pointer(std::move(values)...);
    } else if constexpr (std::is_void_v<Returned>) {
      return (actions.*pointer)(std::move(values)...), Nothing{};
    } else {
      return (actions.*pointer)(std::move(values)...);
    }
  }
};

/// The type that all have, or else `Nothing`.
template <class First, class... Others>
using Common =
    std::conditional_t<std::conjunction_v<std::is_same<First, Others>...>, First, Nothing>;

template <class From, class To, class = void>
inline constexpr bool narrows = std::is_arithmetic_v<To>;
template <class From, class To>
inline constexpr bool narrows<From, To, std::void_t<decltype(To{std::declval<From>()})>> = false;

/// Not from `double` to `bool`, nor from a `std::string` that is about to go to a view of it.
template <class From, class To>
inline constexpr bool converts_safely =
    std::is_convertible_v<From, To> && !narrows<From, To> &&
    (std::is_trivially_destructible_v<From> || !std::is_trivially_destructible_v<To>);

/// The values of a rule's body, on top of their stacks.
template <class... Body>
struct Operands {
  template <class T>
  static constexpr std::size_t count_after([[maybe_unused]] std::size_t position) {
    constexpr bool same[] = {std::is_same_v<T, Body>..., false};
    std::size_t count = 0;
    for (std::size_t i = position + 1; i < sizeof...(Body); ++i) count += same[i] ? 1U : 0U;
    return count;
  }
  template <class T, std::size_t position, class Stacks>
  static decltype(auto) at(Stacks& stacks) {
    return stack_of<T>(stacks).from_top(Rule<count_after<T>(position)>::value);
  }
  template <class Head, class Stacks>
  static void replace(Stacks& stacks, Head& head) {
    (stack_of<Body>(stacks).pop(), ...);
    stack_of<Head>(stacks).push(std::move(head));
  }
};

// What each kind of alternative does. `fits` tells whether the types allow it.

template <class Action, class Head, class... Body>
struct Labelled {
  static constexpr bool takes_body = Action::template takes<Body...>;
  static constexpr bool fits = converts_safely<typename Action::Value, Head>;

  template <class Stacks, class Actions>
  static void run(Stacks& stacks, Actions& actions) {
    run(stacks, actions, std::index_sequence_for<Body...>{});
  }
  template <class Stacks, class Actions, std::size_t... positions>
  static void run(Stacks& stacks, Actions& actions, std::index_sequence<positions...>) {
    Head head = Action::call(actions, Operands<Body...>::template at<Body, positions>(stacks)...);
    Operands<Body...>::replace(stacks, head);
  }
};

template <bool may_have_value, class Head, class... Body>
struct Fresh {
  static constexpr bool fits =
      may_have_value ? std::is_default_constructible_v<Head> : std::is_same_v<Head, Nothing>;

  template <class Stacks, class Actions>
  static void run(Stacks& stacks, Actions&) {
    Head head = Head();
    Operands<Body...>::replace(stacks, head);
  }
};

template <std::size_t position, class Passed, class Head, class... Body>
struct PassedOn {
  static constexpr bool fits = std::is_same_v<Head, Nothing> || converts_safely<Passed, Head>;

  template <class Stacks, class Actions>
  static void run([[maybe_unused]] Stacks& stacks, [[maybe_unused]] Actions& actions) {
    if constexpr (std::is_same_v<Head, Nothing>) {
      Fresh<false, Head, Body...>::run(stacks, actions);
    } else if constexpr (sizeof...(Body) > 1 || !std::is_same_v<Passed, Head>) {
      Head head = Operands<Body...>::template at<Passed, position>(stacks);
      Operands<Body...>::replace(stacks, head);
    }
  }
};
