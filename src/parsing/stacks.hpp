#pragma once

#include <cstdint>
#include <span>
#include <vector>

// The stacks that a table-driven machine runs on. They hold LR states or LL symbols.

namespace parsegen {

/// The parser's own stack. It can go back to how it stood at the last `mark`, since a table may
/// reduce or expand on a token that then turns out to be wrong.
class ParseStack {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint32_t top(std::size_t depth = 0) const {
    return values_[size_ - 1 - depth];
  }
  [[nodiscard]] std::span<const std::uint32_t> values() const { return {values_.data(), size_}; }

  void push(std::uint32_t value) {
    if (size_ == values_.size()) values_.resize(2 * size_ + 64);
    values_[size_++] = value;
  }
  void pop(std::size_t count) {
    size_ -= count;
    while (intact_ > size_) popped_.push_back(values_[--intact_]);
  }

  void mark() {
    intact_ = size_;
    popped_.clear();
  }
  /// The stack at the mark is `values()` up to here, and then `popped()` backwards.
  [[nodiscard]] std::size_t intact() const { return intact_; }
  [[nodiscard]] const std::vector<std::uint32_t>& popped() const { return popped_; }

 private:
  std::vector<std::uint32_t> values_;
  std::size_t size_ = 0;
  std::size_t intact_ = 0;
  std::vector<std::uint32_t> popped_;
};

/// A cheap copy of a `ParseStack` as it stood at its mark, for trying tokens out.
class TrialStack {
 public:
  explicit TrialStack(const ParseStack& stack)
      : shared_(stack.values().first(stack.intact())),
        own_(stack.popped().rbegin(), stack.popped().rend()) {}

  [[nodiscard]] std::size_t size() const { return shared_.size() + own_.size(); }
  [[nodiscard]] std::uint32_t top(std::size_t depth = 0) const {
    return depth < own_.size() ? own_[own_.size() - 1 - depth] : shared_[size() - 1 - depth];
  }
  void push(std::uint32_t value) { own_.push_back(value); }
  void pop(std::size_t count) {
    const std::size_t own = std::min(count, own_.size());
    own_.resize(own_.size() - own);
    shared_ = shared_.first(shared_.size() - (count - own));
  }

  /// The values above those that it still shares.
  [[nodiscard]] const std::vector<std::uint32_t>& own() const { return own_; }

 private:
  std::span<const std::uint32_t> shared_;
  std::vector<std::uint32_t> own_;
};

}  // namespace parsegen
