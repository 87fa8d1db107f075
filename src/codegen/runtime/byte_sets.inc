/// A set of bytes, given as the two ends of each of its ranges.
template <unsigned... ends>
struct Bytes {
  static constexpr unsigned bounds[sizeof...(ends)] = {ends...};
  static constexpr std::size_t ranges = sizeof...(ends) / 2;

  struct Members {
    bool has[256] = {};
    constexpr Members() {
      for (std::size_t i = 0; i < ranges; ++i) {
        for (unsigned byte = bounds[2 * i]; byte <= bounds[2 * i + 1]; ++byte) has[byte] = true;
      }
    }
  };
  static constexpr Members members{};

  static bool has(char c) {
    if constexpr (ranges == 1) {
      return byte_of(c) - bounds[0] <= bounds[1] - bounds[0];
    } else {
      return members.has[byte_of(c)];
    }
  }

  /// Passes over members, sixteen at a time where the processor can.
  PARSEGEN_INLINE static const char* skip(const char* at, const char* end) {
#ifdef PARSEGEN_SSE2
    if constexpr (ranges <= 4) {
      for (; end - at >= 16; at += 16) {
        const __m128i bytes =
            _mm_loadu_si128(static_cast<const __m128i*>(static_cast<const void*>(at)));
        const int others = _mm_movemask_epi8(matching<0>(bytes)) ^ 0xFFFF;
        if (others != 0)
          return at + static_cast<unsigned>(__builtin_ctz(static_cast<unsigned>(others)));
      }
    }
#endif
    while (at != end && has(*at)) ++at;
    return at;
  }

#ifdef PARSEGEN_SSE2
  static __m128i every(unsigned byte) {
    return _mm_set1_epi8(static_cast<char>(byte & 0xFF));
  }

  /// SSE2 compares only signed bytes, so a range is first moved to end at the greatest of them.
  template <std::size_t range>
  PARSEGEN_INLINE static __m128i matching(__m128i bytes) {
    constexpr unsigned low = bounds[2 * range];
    constexpr unsigned high = bounds[2 * range + 1];
    const __m128i inside = high - low == 255 ? every(255)
                           : low == high     ? _mm_cmpeq_epi8(bytes, every(low))
                                         : _mm_cmpgt_epi8(_mm_add_epi8(bytes, every(127 - high)),
                                                          every(126 - high + low));
    if constexpr (range + 1 == ranges) {
      return inside;
    } else {
      return _mm_or_si128(inside, matching<range + 1>(bytes));
    }
  }
#endif
};
