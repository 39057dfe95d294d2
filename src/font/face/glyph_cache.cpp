// A hash table with linear probing, since a warm draw is too short for a node-based map's cache
// misses not to show. Eviction is the clock algorithm: a hand goes round the slots, and takes the
// first glyph that has not been used since it last came by.

#include "font/face/glyph_cache.hpp"

#include <utility>

#include "system/fork.hpp"

namespace batten::font {

// Its lock guards all but look-ups. A face can outlive the cache, so it holds this instead.
class alignas(128) GlyphCache::Watcher final : public FaceWatcher {
 public:
  explicit Watcher(GlyphCache* owner) : cache(owner) {}

  void face_closed(std::uint64_t face) noexcept override {
    const std::scoped_lock lock(mutex);
    if (cache != nullptr) cache->free_glyphs_of(face);
  }

  system::Mutex mutex;
  GlyphCache* cache;
};

GlyphCache::GlyphCache(std::size_t budget)
    : budget_(budget), watcher_(std::make_shared<Watcher>(this)) {}

GlyphCache::~GlyphCache() {
  const std::scoped_lock lock(watcher_->mutex);
  watcher_->cache = nullptr;
}

std::size_t GlyphCache::size() const {
  const std::scoped_lock lock(watcher_->mutex);
  return size_ + memo_size();
}

void GlyphCache::free_glyphs_of(std::uint64_t face) {
  drawer_.reset();
  for (Slot& slot : slots_) {
    if (slot.key.face != face) continue;
    size_ -= cost_of(*slot.glyph);
    --count_;
    slot.glyph.reset();
    has_dead_slots_ = true;
  }
}

const std::shared_ptr<const raster::PreparedShape>& GlyphCache::prepare(const FontFace& face,
                                                                        const GlyphKey& key) {
  load_outline(face, key.glyph, key.style, outline_);
  uncached_ = std::make_shared<const raster::PreparedShape>(preparer_.prepare(
      outline_, preparation_for(key.size_class, face.units_per_em(), key.fit, key.kind)));
  const std::size_t cost = cost_of(*uncached_);
  if (cost > budget_) return uncached_;
  if (last_watched_ != face.id()) face.add_watcher(watcher_);
  last_watched_ = face.id();

  const std::scoped_lock lock(watcher_->mutex);
  if (2 * (count_ + 1) > slots_.size()) rebuild(count_ + 1);
  if (memo_size() > budget_ - cost) drawer_.reset();
  make_room_for(cost + memo_size());
  Slot& slot = slots_[find(key)];
  slot = {key, std::move(uncached_), false};
  size_ += cost;
  ++count_;
  return slot.glyph;
}

// The drawer is out of the cache meanwhile, as a font may be dropped, or a callback may draw. Once
// its memo outgrows its share it starts afresh.
void GlyphCache::draw(const raster::Scene& scene, const PixelRect& target,
                      const raster::SceneOptions& options, const raster::RunSink& take) {
  const std::size_t share = budget_ / 4;
  std::unique_lock lock(watcher_->mutex);
  std::unique_ptr<raster::SceneDrawer> drawer = std::move(drawer_);
  lock.unlock();
  if (!drawer) drawer = std::make_unique<raster::SceneDrawer>(*options.kernels, share);
  drawer->draw(scene, target, options, take);
  if (drawer->memo_size() >= share) return;
  lock.lock();
  make_room_for(drawer->memo_size());
  drawer_ = std::move(drawer);
}

void GlyphCache::make_room_for(std::size_t cost) {
  if (has_dead_slots_) rebuild(count_ + 1);
  while (size_ > budget_ - cost) evict_one();
}

void GlyphCache::clear() {
  const std::scoped_lock lock(watcher_->mutex);
  for (Slot& slot : slots_) slot = {};
  uncached_.reset();
  drawer_.reset();
  size_ = count_ = 0;
}

// The table has up to four slots for each glyph, and each of its two allocations has a header.
std::size_t GlyphCache::cost_of(const raster::PreparedShape& glyph) {
  return glyph.memory_size() + 4 * sizeof(Slot) + 64;
}

void GlyphCache::rebuild(std::size_t glyphs) {
  const std::size_t size = std::bit_ceil(std::max(2 * glyphs, std::size_t{1} << first_table_bits));
  std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(size));
  hash_shift_ = 64 - std::countr_zero(size);
  mask_ = size - 1;
  has_dead_slots_ = false;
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

}  // namespace batten::font
