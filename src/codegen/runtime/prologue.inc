#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define PARSEGEN_INLINE [[gnu::always_inline]] inline
#define PARSEGEN_COLD [[gnu::cold, gnu::noinline]]
#else
#define PARSEGEN_INLINE inline
#define PARSEGEN_COLD
#endif
#if defined(__GNUC__) && defined(__SSE2__) && !defined(PARSEGEN_PORTABLE)
#include <emmintrin.h>
#define PARSEGEN_SSE2
#endif
