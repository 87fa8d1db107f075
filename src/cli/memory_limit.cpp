#include "cli/memory_limit.hpp"

namespace parsegen::cli {

void MemoryLimit::set([[maybe_unused]] std::uint64_t megabytes) {
  // The sanitizers reserve terabytes.
#ifndef PARSEGEN_SANITIZE
  constexpr rlim_t megabyte = rlim_t{1} << 20;
  rlimit limit{};
  if (::getrlimit(RLIMIT_DATA, &limit) != 0 || megabytes >= limit.rlim_cur / megabyte) return;
  if (!inherited_) inherited_ = limit;
  own_ = rlimit{megabytes * megabyte, limit.rlim_max};
  apply(own_);
#endif
}

void MemoryLimit::apply(const std::optional<rlimit>& limit) {
  if (limit) ::setrlimit(RLIMIT_DATA, &*limit);
}

}  // namespace parsegen::cli
