#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace parsegen {

/// Collects text and hands it on in large pieces, so that no result has to fit in memory as text.
class Output {
 public:
  using Sink = std::function<void(std::string_view)>;
  explicit Output(Sink sink) : sink_(std::move(sink)) {}

  Output& operator<<(std::string_view text) {
    constexpr std::size_t piece = std::size_t{1} << 20;
    buffer_ += text;
    if (buffer_.size() >= piece) flush();
    return *this;
  }
  void flush() {
    if (!buffer_.empty()) sink_(buffer_);
    buffer_.clear();
  }
  void discard() { buffer_.clear(); }

 private:
  Sink sink_;
  std::string buffer_;
};

}  // namespace parsegen
