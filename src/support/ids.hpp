#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace parsegen {

enum class SymbolId : std::uint32_t {};
enum class RuleId : std::uint32_t {};
enum class ItemId : std::uint32_t {};
enum class StateId : std::uint32_t {};

/// The value of an id type that refers to nothing.
template <class Id>
inline constexpr Id none = static_cast<Id>(UINT32_MAX);

template <class Id>
[[nodiscard]] constexpr std::uint32_t index(Id id) {
  return static_cast<std::uint32_t>(id);
}

template <class Id>
[[nodiscard]] constexpr Id id_at(std::size_t position) {
  return static_cast<Id>(position);
}

template <class Id>
[[nodiscard]] constexpr Id offset(Id id, std::size_t distance) {
  return id_at<Id>(index(id) + distance);
}

/// The ids from `first` up to, but not including, `last`.
template <class Id>
class IdRange {
 public:
  struct Iterator {
    std::uint32_t position;
    Id operator*() const { return id_at<Id>(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };

  IdRange(std::size_t first, std::size_t last) : first_(index(first)), last_(index(last)) {}
  [[nodiscard]] Iterator begin() const { return {first_}; }
  [[nodiscard]] Iterator end() const { return {last_}; }
  [[nodiscard]] std::size_t size() const { return last_ - first_; }
  [[nodiscard]] Id operator[](std::size_t position) const { return id_at<Id>(first_ + position); }
  [[nodiscard]] bool contains(Id id) const { return index(id) >= first_ && index(id) < last_; }

 private:
  std::uint32_t first_;
  std::uint32_t last_;
};

/// A vector that only one kind of id can index.
template <class Id, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;
  decltype(auto) operator[](Id id) { return Base::operator[](index(id)); }
  decltype(auto) operator[](Id id) const { return Base::operator[](index(id)); }
  [[nodiscard]] IdRange<Id> ids() const { return {0, Base::size()}; }

  Id add(T value) {
    Base::push_back(std::move(value));
    return id_at<Id>(Base::size() - 1);
  }
};

/// A yes or no for each symbol.
using SymbolFlags = IdVector<SymbolId, bool>;

}  // namespace parsegen
