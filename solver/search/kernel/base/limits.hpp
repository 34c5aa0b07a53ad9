// Time, memory and cancelling. Everything that grows with a search is held in `Words`, and so is counted.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <new>
#include <utility>

#include "base/bits.hpp"

namespace lvgs {

// What a search may throw, besides std::bad_alloc for memory.
struct Stopped {};        // at the deadline, or on cancelling
struct TooManyStates {};  // for the bits that number them

class Limits {
 public:
  Limits(double seconds, std::int64_t bytes) : seconds(seconds), bytes(bytes) {}

  void cancel() { cancelled = true; }

  void check() const {
    if (cancelled || std::chrono::duration<double>(Clock::now() - began).count() >= seconds) throw Stopped{};
  }

  // For tight loops, where reading the clock at every turn would show.
  void check(std::size_t turn) const {
    if (turn % 256 == 255) check();
  }

  void take(std::int64_t more) {
    std::int64_t now = held += more;
    if (now > bytes) {
      held -= more;
      throw std::bad_alloc();
    }
    for (std::int64_t before = peak; now > before && !peak.compare_exchange_weak(before, now);) {
    }
  }

  void give_back(std::int64_t less) { held -= less; }
  std::int64_t peak_bytes() const { return peak; }

  const double seconds;
  const std::int64_t bytes;

 private:
  using Clock = std::chrono::steady_clock;
  const Clock::time_point began = Clock::now();
  std::atomic<bool> cancelled{false};
  std::atomic<std::int64_t> held{0}, peak{0};
};

// A growing array. Unlike std::vector it grows in small steps, and in place where the system can.
class Words {
 public:
  explicit Words(Limits &limits, std::size_t zeros = 0) : limits(&limits) { std::fill_n(extend(zeros), zeros, 0); }
  Words(Words &&other) noexcept : limits(other.limits) { swap(other); }
  ~Words() {
    std::free(words);
    limits->give_back(capacity * sizeof(Word));
  }

  void swap(Words &other) noexcept {
    std::swap(words, other.words);
    std::swap(used, other.used);
    std::swap(capacity, other.capacity);
  }

  // Returns the new words, which are not initialised. Earlier pointers become invalid.
  Word *extend(std::size_t more) {
    if (used + more > capacity) reserve(used + more + used / 8 + (used ? 64 : 0));
    used += more;
    return words + used - more;
  }

  void truncate(std::size_t size) { used = size; }
  void release() { Words(*limits).swap(*this); }
  std::size_t size() const { return used; }
  Word *begin() const { return words; }
  Word *end() const { return words + used; }
  Word &operator[](std::size_t index) const { return words[index]; }

 private:
  void reserve(std::size_t wanted) {
    std::int64_t more = (wanted - capacity) * sizeof(Word);
    limits->take(more);
    void *moved = std::realloc(words, wanted * sizeof(Word));
    if (!moved) {
      limits->give_back(more);
      throw std::bad_alloc();
    }
    words = static_cast<Word *>(moved);
    capacity = wanted;
  }

  Limits *limits;
  Word *words = nullptr;
  std::size_t used = 0, capacity = 0;
};

}  // namespace lvgs
