#pragma once

#include <cstdint>

#include "support/limits.hpp"

namespace parsegen {

/// What a machine did with a token.
enum class Progress { consumed, accepted, stuck, endless };

/// Notices when a machine would go on for ever without consuming a token.
///
/// While a stack stays at or above some height, what happens depends only on its top at that
/// height. So the same top again means a loop. Checkpoints are taken as in Brent's cycle detection.
class LoopGuard {
 public:
  /// `limit` stops work that does end but is exponential, as empty rules can cause.
  explicit LoopGuard(const Limit& limit) : limit_(limit) {}

  /// Call after each move, with a function that gives whatever of the top decides the next moves.
  template <class Top>
  [[nodiscard]] bool repeats(std::size_t height, Top top) {
    // Most tokens take fewer moves, and so pay only for the count. A loop is just seen later.
    constexpr std::uint64_t usual_moves = 4;
    return ++moves_ >= usual_moves && watch(height, top());
  }

 private:
  bool watch(std::size_t height, std::uint64_t top) {
    if (height >= height_ && top == top_) return true;
    if (height < height_ || (moves_ & (moves_ - 1)) == 0) {
      height_ = height;
      top_ = top;
    }
    if (height < lowest_) {
      lowest_ = height;
    } else {
      limit_.check(++idle_moves_, "the work on one token");
    }
    return false;
  }

  const Limit& limit_;
  std::uint64_t moves_ = 0;
  std::uint64_t idle_moves_ = 0;
  std::size_t lowest_ = SIZE_MAX;
  std::size_t height_ = SIZE_MAX;
  std::uint64_t top_ = 0;
};

}  // namespace parsegen
