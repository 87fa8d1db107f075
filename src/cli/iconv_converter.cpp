#include "cli/iconv_converter.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

namespace parsegen::cli {
namespace {

class IconvConverter final : public Converter {
 public:
  explicit IconvConverter(iconv_t handle) : handle_(handle) {}
  IconvConverter(const IconvConverter&) = delete;
  IconvConverter& operator=(const IconvConverter&) = delete;
  ~IconvConverter() override { iconv_close(handle_); }

  Stop convert(std::string_view& bytes, std::string& text) override {
    // iconv does not write through this pointer. A null one makes it give up what it holds back.
    char* in = bytes.empty() ? nullptr : const_cast<char*>(bytes.data());
    std::size_t in_left = bytes.size();
    int error = E2BIG;
    while (error == E2BIG) {
      char* out = buffer_.data();
      std::size_t out_left = buffer_.size();
      error = iconv(handle_, &in, &in_left, &out, &out_left) == SIZE_MAX ? errno : 0;
      text.append(buffer_.data(), out);
    }
    bytes.remove_prefix(bytes.size() - in_left);
    return error == 0 ? Stop::end : error == EINVAL ? Stop::incomplete : Stop::invalid;
  }

 private:
  iconv_t handle_;
  std::array<char, 4096> buffer_{};
};

}  // namespace

std::unique_ptr<Converter> iconv_converter(const std::string& encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return nullptr;
  return std::make_unique<IconvConverter>(handle);
}

}  // namespace parsegen::cli
