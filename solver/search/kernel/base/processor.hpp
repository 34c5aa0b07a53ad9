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

// GCC for Windows does not align the stack for wide registers.
#if defined(__x86_64__) && (defined(__clang__) || !defined(_WIN32))
// With BMI 1 and 2, and a system that saves the wide registers.
inline const bool HAS_AVX2 = [] {
  constexpr unsigned WANTED = bit_AVX2 | bit_BMI | bit_BMI2;
  unsigned a, b, c, d;
  if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE)) return false;
  asm volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
  return (a & 6) == 6 && __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & WANTED) == WANTED;
}();

#define FOR_AVX2 __attribute__((target("avx2,bmi,bmi2")))
#else
constexpr bool HAS_AVX2 = false;

#define FOR_AVX2
#endif

// Compiles the work a second time, with all that it calls.
template <class Work> FOR_AVX2 __attribute__((flatten)) void with_avx2(Work work) { work(); }

inline int popcount(std::uint64_t word) {
#ifdef __x86_64__
  if (__builtin_expect(HAS_POPCNT, true)) {
    asm volatile("popcnt %0, %0" : "+r"(word) : : "cc");  // volatile, or it could be moved ahead of the test
    return word;
  }
#endif
  return __builtin_popcountll(word);
}

// The bits of the word that are in the mask, packed together at the low end.
inline std::uint64_t extract(std::uint64_t word, std::uint64_t mask, [[maybe_unused]] bool avx2) {
  std::uint64_t packed = 0;
#ifdef __x86_64__
  if (avx2) {
    asm volatile("pext %2, %1, %0" : "=r"(packed) : "r"(word), "r"(mask));
    return packed;
  }
#endif
  for (int place = 0; mask; mask &= mask - 1) packed |= (word >> __builtin_ctzll(mask) & 1) << place++;
  return packed;
}

inline void prefetch(const void *address) {
  __builtin_prefetch(address);
  asm volatile("");  // or GCC drops calls to a function that only prefetches
}

}  // namespace lvgs
