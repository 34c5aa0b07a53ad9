// The states met so far: for each position of the team, the dirty sets that contain no other.
#pragma once

#include "states/tags.hpp"

namespace lvgs {

// A record is a tag followed by a dirty set. A chain is a tag followed by its sets, the newest last.
// Long chains would make every look-up slow, so the oldest sets retire to entries of their own, where they are
// found by hash and only rule out their exact repeats.
class Antichains {
 public:
  Antichains(const Game &game, const Tags &tags, Limits &limits)
      : tags(tags), limits(limits), dominance(game.uses(DOMINANCE)), slots(limits), heap(limits) {
    clear(game.words);
  }

  // With no words of dirt, states are told apart by their positions alone.
  void clear(int dirt_words) {
    words = dirt_words;
    Words(limits, 8).swap(slots);
    Words(limits, 1).swap(heap);  // so that no chain is at offset 0
    entries = 0;
    std::fill(std::begin(spare), std::end(spare), 0);
  }

  // A look-up waits for memory twice. Asking early for both lets the waits of many overlap.
  void prefetch_slot(const Word *record) const { __builtin_prefetch(&slots[home(hash_of(record))]); }
  void prefetch_chain(const Word *record) const {
    const Word *chain = &heap[Number(slots[home(hash_of(record))])];
    __builtin_prefetch(chain), __builtin_prefetch(chain + 8);
  }

  // False, and nothing changes, if a known state is at least as good.
  bool insert(const Word *record) {
    if (4 * (entries + RETIRING + 1) > 3 * slots.size()) rehash();
    const Word *dirty = record + tags.words;
    Word &slot = chain_slot(record);
    if (!slot) slot = enter(hash_of(record), record, {});
    Word *chain = &heap[Number(slot)];
    Header header = header_of(chain);
    for (int i = header.size; i--;)
      if (covers(set(chain, i), dirty)) return false;
    if (header.overflowed && retired_slot(record, dirty)) return false;

    int kept = 0;
    for (int i = 0; i < header.size; i++)
      if (!covers(dirty, set(chain, i)) && kept++ != i) copy(set(chain, kept - 1), set(chain, i), words);
    header.size = kept;
    if (kept == CAPACITIES[header.grade]) make_room(slot, record, header);
    chain = &heap[Number(slot)];
    copy(set(chain, header.size++), dirty, words);
    write_header(chain, header);
    return true;
  }

  // Whether no state inserted since this one has taken its place.
  bool holds(const Word *record) const {
    const Word *dirty = record + tags.words;
    Word *chain = &heap[Number(chain_slot(record))];
    Header header = header_of(chain);
    for (int i = header.size; i--;)
      if (equal(set(chain, i), dirty, words)) return true;
    return header.overflowed && retired_slot(record, dirty);
  }

 private:
  static constexpr int CAPACITIES[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256};
  static constexpr int GRADES = std::size(CAPACITIES), RETIRING = 16;

  struct Header {  // kept as the number of a chain's tag
    int size = 0, grade = 0;
    bool overflowed = false, retired = false;
  };

  static Header header_of(const Word *chain) {
    Number number = Tags::number(chain);
    return {int(number >> 8), int(number >> 2 & 63), bool(number & 2), bool(number & 1)};
  }
  static void write_header(Word *chain, Header header) {
    Tags::renumber(chain, header.size << 8 | header.grade << 2 | header.overflowed << 1 | header.retired);
  }

  Word *set(Word *chain, int index) const { return chain + tags.words + index * words; }
  bool covers(const Word *a, const Word *b) const { return dominance ? subset(a, b, words) : equal(a, b, words); }

  // A slot is 32 bits of hash above the offset of a chain.
  Number hash_of(const Word *record) const { return tags.hash_team(record) >> 32; }
  Number hash_of(const Word *record, const Word *dirty) const {
    Word hash = tags.hash_team(record);
    for (int i = 0; i < words; i++) hash = mix(hash, dirty[i]);
    return hash >> 32;
  }
  std::size_t home(Word hash) const { return hash * slots.size() >> 32; }

  template <class Matches> Word &probe(Number hash, Matches matches) const {
    std::size_t i = home(hash);
    while (slots[i] && !(slots[i] >> 32 == hash && matches(&heap[Number(slots[i])])))
      if (++i == slots.size()) i = 0;
    return slots[i];
  }

  Word &chain_slot(const Word *record) const {
    return probe(hash_of(record),
                 [&](Word *chain) { return tags.same_team(chain, record) && !header_of(chain).retired; });
  }

  Word &retired_slot(const Word *record, const Word *dirty) const {
    return probe(hash_of(record, dirty), [&](Word *chain) {
      return tags.same_team(chain, record) && header_of(chain).retired && equal(set(chain, 0), dirty, words);
    });
  }

  void rehash() {
    Words old(limits, slots.size() * 3 / 2 + 2 * RETIRING);
    old.swap(slots);
    for (std::size_t i = 0; i < old.size(); i++) {
      limits.check(i);
      if (old[i]) probe(old[i] >> 32, [](Word *) { return false; }) = old[i];
    }
  }

  Number allocate(int grade) {
    if (Number offset = spare[grade]) return spare[grade] = heap[offset], offset;
    if (heap.size() >> 32) throw TooManyStates{};
    Number offset = heap.size();
    heap.extend(tags.words + CAPACITIES[grade] * words);
    return offset;
  }

  // Returns the slot's new value.
  Word enter(Word hash, const Word *record, Header header) {
    Number offset = allocate(0);
    copy(&heap[offset], record, tags.words);
    write_header(&heap[offset], header);
    entries++;
    return hash << 32 | offset;
  }

  void make_room(Word &slot, const Word *record, Header &header) {
    const Number old = slot;
    if (header.grade + 1 < GRADES) {
      Number offset = allocate(header.grade + 1);
      copy(&heap[offset], &heap[old], tags.words + header.size * words);
      heap[old] = std::exchange(spare[header.grade++], old);
      slot = slot >> 32 << 32 | offset;
      return;
    }
    for (int i = 0; i < RETIRING; i++) {
      Word dirty[MAX_WORDS];
      copy(dirty, set(&heap[old], i), words);
      Word &entry = retired_slot(record, dirty) = enter(hash_of(record, dirty), record, {1, 0, false, true});
      copy(set(&heap[Number(entry)], 0), dirty, words);
    }
    header.size -= RETIRING, header.overflowed = true;
    copy(set(&heap[old], 0), set(&heap[old], RETIRING), header.size * words);
  }

  const Tags &tags;
  Limits &limits;
  const bool dominance;
  int words;
  Words slots, heap;
  std::size_t entries = 0;
  Number spare[GRADES];  // for each grade, the first of a linked list of outgrown chains
};

}  // namespace lvgs
