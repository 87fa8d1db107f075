#pragma once

#include <array>
#include <span>

#include "support/jagged.hpp"

namespace parsegen {

enum class ListId : std::uint32_t {};

/// Where each state's transitions lead. A state has three lists, which it may share with other
/// states, since a large grammar would repeat its long lists of keywords in hundreds of them, and
/// in canonical LR(1) a million times. Every transition of a state is in just one of its lists. A
/// list holds only targets: the symbol of a transition is that of its target.
class TargetLists {
 public:
  /// A state's lists. After `S → a • E`, with `E → T | id` and `T → ( E )`, the target on E is in
  /// the first, and those on T, `id` and `(` are in the others.
  enum Part : std::uint8_t {
    /// The targets that continue some kernel item.
    continuing,
    /// Those made only of items that closure adds, and the same whatever lookaheads the kernel has.
    fixed,
    /// Those of added items that inherit the kernel's lookaheads. Only canonical LR(1) has any.
    varying
  };
  static constexpr std::size_t part_count = 3;
  using Parts = std::array<ListId, part_count>;
  static constexpr ListId empty_list{0};

  class Range {
   public:
    struct End {};
    explicit Range(const std::array<std::span<const StateId>, part_count>& parts) : parts_(parts) {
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

    std::array<std::span<const StateId>, part_count> parts_;
    std::size_t next_ = 0;
    const StateId* at_ = nullptr;
    const StateId* stop_ = nullptr;
  };

  TargetLists() { lists.end_row(); }

  Range operator[](StateId state) const {
    const Parts& ids = parts[state];
    return Range({lists[ids[continuing]], lists[ids[fixed]], lists[ids[varying]]});
  }

  Jagged<ListId, StateId> lists;
  IdVector<StateId, Parts> parts;
};

}  // namespace parsegen
