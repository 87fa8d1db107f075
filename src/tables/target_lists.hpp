#pragma once

#include <array>
#include <span>

#include "support/jagged.hpp"

namespace parsegen {

enum class ListId : std::uint32_t {};

/// Where each state's transitions lead. A state has three lists, which it may share with other
/// states, since a large grammar would repeat its long lists of keywords in hundreds of them, and
/// in canonical LR(1) a million times. Only the first list has the targets that continue a kernel
/// item.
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

  Jagged<ListId, StateId> lists;
  IdVector<StateId, Parts> parts;
};

}  // namespace parsegen
