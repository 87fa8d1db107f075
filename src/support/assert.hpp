#pragma once

namespace parsegen {

/// Throws `std::logic_error`, which a command reports as its own failure and not as an answer.
[[noreturn]] void assertion_failed(const char* condition, const char* function);

#ifdef PARSEGEN_SANITIZE
inline constexpr bool audits = true;
#else
inline constexpr bool audits = false;
#endif

}  // namespace parsegen

/// Checks an invariant in every build, so the condition has to be cheap.
#define PARSEGEN_ASSERT(...) \
  ((__VA_ARGS__) ? void() : ::parsegen::assertion_failed(#__VA_ARGS__, __func__))

/// Checks an invariant that is costly, or in an innermost loop. Every build compiles the condition;
/// the sanitizer build evaluates it.
#define PARSEGEN_AUDIT(...) PARSEGEN_ASSERT(!::parsegen::audits || (__VA_ARGS__))
