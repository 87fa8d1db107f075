#pragma once

#include <array>
#include <compare>
#include <cstdint>

namespace parsegen {

/// One of the two actions that an example sets against each other. A shift or an accept is always
/// the first.
enum class Side : std::uint8_t { first, second };

inline constexpr std::array both_sides{Side::first, Side::second};

[[nodiscard]] constexpr Side opposite(Side side) {
  return side == Side::first ? Side::second : Side::first;
}

/// A value for each side.
template <class T>
struct Both {
  T first;
  T second;

  T& operator[](Side side) { return side == Side::first ? first : second; }
  const T& operator[](Side side) const { return side == Side::first ? first : second; }

  auto operator<=>(const Both&) const = default;  // NOLINT(modernize-use-nullptr)
};

}  // namespace parsegen
