// Sets of vertices as rows of words: bit v is set when vertex v is a member.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/processor.hpp"

namespace lvgs {

using Word = std::uint64_t;
using Vertex = std::uint16_t;

inline bool has(const Word *row, int v) { return row[v / 64] >> (v % 64) & 1; }
inline void add(Word *row, int v) { row[v / 64] |= Word{1} << (v % 64); }
inline void flip(Word *row, int v) { row[v / 64] ^= Word{1} << (v % 64); }

inline void copy(Word *to, const Word *from, int words) {
  for (int i = 0; i < words; i++) to[i] = from[i];
}

inline bool equal(const Word *a, const Word *b, int words) {
  for (int i = 0; i < words; i++)
    if (a[i] != b[i]) return false;
  return true;
}

inline bool subset(const Word *part, const Word *whole, int words) {
  for (int i = 0; i < words; i++)
    if (part[i] & ~whole[i]) return false;
  return true;
}

inline bool disjoint(const Word *a, const Word *b, int words) {
  for (int i = 0; i < words; i++)
    if (a[i] & b[i]) return false;
  return true;
}

inline int count(const Word *row, int words) {
  int members = 0;
  for (int i = 0; i < words; i++) members += popcount(row[i]);
  return members;
}

template <class Visit> void each(const Word *row, int words, Visit visit) {
  for (int i = 0; i < words; i++)
    for (Word left = row[i]; left; left &= left - 1) visit(i * 64 + __builtin_ctzll(left));
}

// Folds a word into a hash.
inline Word mix(Word hash, Word word) {
  hash = (hash ^ word) * 0xD6E8FEB86659FD93;
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
  return hash ^ hash >> 32;
}

// A row whose width the compiler knows, for the innermost loops.
template <int W> struct Set {
  Word row[W];

  static Set of(const Word *words) {
    Set set;
    copy(set.row, words, W);
    return set;
  }
  Set &operator|=(const Set &other) {
    for (int i = 0; i < W; i++) row[i] |= other.row[i];
    return *this;
  }
  friend Set operator|(Set a, const Set &b) { return a |= b; }
  friend Set operator&(Set a, const Set &b) {
    for (int i = 0; i < W; i++) a.row[i] &= b.row[i];
    return a;
  }
  friend Set operator-(Set a, const Set &b) {
    for (int i = 0; i < W; i++) a.row[i] &= ~b.row[i];
    return a;
  }
  bool any() const {
    Word some = 0;
    for (Word word : row) some |= word;
    return some;
  }
  template <class Visit> void each(Visit visit) const { lvgs::each(row, W, visit); }
};

}  // namespace lvgs
