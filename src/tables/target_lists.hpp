#pragma once

#include <array>
#include <span>

#include "support/jagged.hpp"

namespace parsegen {

enum class ListId : std::uint32_t {};

/// Where each state's transitions lead. A state has up to three lists, which it may share with
/// other states: canonical LR(1) would otherwise repeat a long list of keywords a million times.
class TargetLists {
 public:
  using Parts = std::array<ListId, 3>;
  static constexpr ListId empty_list{0};

  class Range {
   public:
    struct End {};
    explicit Range(const std::array<std::span<const StateId>, 3>& parts) : parts_(parts) {
      skip_empty();
    }

    [[nodiscard]] Range begin() const { return *this; }
    [[nodiscard]] End end() const { return {}; }
    [[nodiscard]] bool empty() const { return at_ == stop_; }
    bool operator==(End /*end*/) const { return empty(); }
    StateId operator*() const { return *at_; }
    void operator++() {
      if (++at_ == stop_) skip_empty();
    }

   private:
    void skip_empty() {
      for (; at_ == stop_ && next_ < parts_.size(); ++next_) {
        at_ = parts_[next_].data();
        stop_ = at_ + parts_[next_].size();
      }
    }

    std::array<std::span<const StateId>, 3> parts_;
    std::size_t next_ = 0;
    const StateId* at_ = nullptr;
    const StateId* stop_ = nullptr;
  };

  TargetLists() { lists.end_row(); }

  Range operator[](StateId state) const {
    const Parts& ids = parts[state];
    return Range({lists[ids[0]], lists[ids[1]], lists[ids[2]]});
  }

  /// Adds a target to the state that `end_row` will close with a list of its own.
  void push(StateId target) { lists.push(target); }
  void end_row() { parts.push_back({lists.end_row(), empty_list, empty_list}); }

  Jagged<ListId, StateId> lists;
  IdVector<StateId, Parts> parts;
};

}  // namespace parsegen
