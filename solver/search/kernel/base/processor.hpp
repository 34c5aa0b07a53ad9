// Instructions that only some processors have. They are chosen at run time, so that one binary runs on all.
#pragma once

#include <cstdint>

#ifdef __x86_64__
#include <cpuid.h>
#endif

namespace lvgs {

#ifdef __x86_64__
inline const bool HAS_POPCNT = [] {
  unsigned a, b, c, d;
  return __get_cpuid(1, &a, &b, &c, &d) && c & bit_POPCNT;
}();
#endif

inline int popcount(std::uint64_t word) {
#ifdef __x86_64__
  if (__builtin_expect(HAS_POPCNT, true)) {
    asm volatile("popcnt %0, %0" : "+r"(word) : : "cc");  // volatile, or it could be moved ahead of the test
    return word;
  }
#endif
  return __builtin_popcountll(word);
}

}  // namespace lvgs
