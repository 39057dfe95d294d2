// A hash table with linear probing, since a warm draw is too short for a node-based map's cache
// misses not to show. Eviction is the clock algorithm: a hand goes round the slots, and takes the
// first glyph that has not been used since it last came by.

#include "font/glyph_cache.hpp"

#include <utility>

namespace batten {

const std::shared_ptr<const PreparedShape>& GlyphCache::prepare(const FontFace& face,
                                                                const GlyphKey& key) {
  uncached_ = std::make_shared<const PreparedShape>(
      preparer_.prepare(load_outline(face, key.glyph, key.style),
                        font_to_pixels(key.size_class, face.units_per_em()), key.fit, key.kind));
  const std::size_t cost = cost_of(*uncached_);
  if (cost > budget_) return uncached_;
  while (size_ > budget_ - cost) evict_one();
  if (2 * (count_ + 1) > slots_.size()) grow();
  Slot& slot = slots_[find(key)];
  slot = {key, std::move(uncached_), false};
  size_ += cost;
  ++count_;
  return slot.glyph;
}

void GlyphCache::clear() {
  for (Slot& slot : slots_) slot = {};
  uncached_.reset();
  size_ = count_ = 0;
}

// The table has up to four slots for each glyph, and each of its three allocations has a header.
std::size_t GlyphCache::cost_of(const PreparedShape& glyph) {
  return glyph.memory_size() + 4 * sizeof(Slot) + 64;
}

void GlyphCache::grow() {
  std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  --hash_shift_;
  mask_ = slots_.size() - 1;
  for (Slot& slot : old) {
    if (slot.glyph) slots_[find(slot.key)] = std::move(slot);
  }
}

void GlyphCache::evict_one() {
  // An odd stride visits every slot, and unlike a step of one leaves no crowd ahead of the hand.
  const std::size_t stride = (slots_.size() * 5 / 8) | 1;
  do {
    hand_ = (hand_ + stride) & mask_;
  } while (!slots_[hand_].glyph || std::exchange(slots_[hand_].used, false));
  size_ -= cost_of(*slots_[hand_].glyph);
  --count_;
  slots_[hand_] = {};

  // Those that probed past the freed slot must find their places again.
  for (std::size_t index = next(hand_); slots_[index].glyph; index = next(index)) {
    Slot moved = std::exchange(slots_[index], {});
    const std::size_t place = find(moved.key);
    slots_[place] = std::move(moved);
  }
}

}  // namespace batten
