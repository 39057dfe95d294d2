#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "font/face/glyph_outline.hpp"
#include "font/face/glyph_scale.hpp"
#include "raster/glyph/prepared_shape.hpp"
#include "raster/glyph/scene_drawer.hpp"

namespace batten::font {

/// Everything that a prepared glyph depends on.
struct GlyphKey {
  std::uint64_t face = 0;  // Never 0 for a real one.
  GlyphId glyph = 0;
  std::uint32_t size_class = 0;
  raster::StampKind kind = raster::StampKind::upright;
  Fit fit = Fit::faithful;
  OutlineStyle style{};

  friend bool operator==(const GlyphKey&, const GlyphKey&) = default;
};

/// Prepared glyphs, and a memo of their overlaps and masks, up to a budget in bytes. It serves one
/// thread, but any thread may drop a font, whose glyphs are then freed at once.
class GlyphCache {
 public:
  explicit GlyphCache(std::size_t budget);
  GlyphCache(const GlyphCache&) = delete;
  GlyphCache& operator=(const GlyphCache&) = delete;
  ~GlyphCache();

  /// The reference lasts until the next call; copy it to keep the glyph for longer.
  const std::shared_ptr<const raster::PreparedShape>& get(const FontFace& face,
                                                          const GlyphKey& key) {
    Slot& slot = slots_[find(key)];
    if (slot.is_free()) return prepare(face, key);
    slot.used = true;
    return slot.glyph;
  }

  /// Draws a scene of these glyphs, with what is remembered of earlier ones.
  void draw(const raster::Scene& scene, const PixelRect& target,
            const raster::SceneOptions& options, const raster::RunSink& take);

  [[nodiscard]] std::size_t size() const;
  void clear();

 private:
  class Watcher;

  // A look-up takes no lock. That is safe because another thread touches only the `glyph` of a
  // face that is gone, and so can no longer be asked for.
  struct Slot {
    GlyphKey key;
    std::shared_ptr<const raster::PreparedShape>
        glyph;  // Null if the slot is free or its face is gone.
    bool used = false;

    [[nodiscard]] bool is_free() const { return key.face == 0; }
  };

  [[nodiscard]] std::size_t home_of(const GlyphKey& key) const {
    const std::uint64_t style = std::bit_cast<std::uint32_t>(key.style.embolden) ^
                                static_cast<std::uint32_t>(key.style.hinted_size);
    const std::uint64_t mixed =
        key.glyph + (std::uint64_t{key.size_class} << 12) + (style << 24) + (key.face << 44);
    return static_cast<std::size_t>(mixed * 0x9E37'79B9'7F4A'7C15U >> hash_shift_);
  }

  // The slot that holds the key, or else the free one where it belongs.
  [[nodiscard]] std::size_t find(const GlyphKey& key) const {
    std::size_t index = home_of(key);
    while (!slots_[index].is_free() && slots_[index].key != key) index = next(index);
    return index;
  }

  [[nodiscard]] std::size_t next(std::size_t index) const { return (index + 1) & mask_; }

  const std::shared_ptr<const raster::PreparedShape>& prepare(const FontFace& face,
                                                              const GlyphKey& key);
  static std::size_t cost_of(const raster::PreparedShape& glyph);
  void rebuild(std::size_t glyphs);
  void free_glyphs_of(std::uint64_t face);
  void evict_one();
  void make_room_for(std::size_t cost);
  [[nodiscard]] std::size_t memo_size() const { return drawer_ ? drawer_->memo_size() : 0; }

  static constexpr int first_table_bits = 6;

  std::size_t budget_;
  std::size_t size_ = 0;  // Of the glyphs.
  std::size_t count_ = 0;
  int hash_shift_ = 64 - first_table_bits;
  std::size_t mask_ = (1 << first_table_bits) - 1;
  std::vector<Slot> slots_ = std::vector<Slot>(mask_ + 1);
  std::size_t hand_ = 0;
  std::shared_ptr<const raster::PreparedShape> uncached_;
  std::unique_ptr<raster::SceneDrawer> drawer_;
  Path outline_;
  raster::ShapePreparer preparer_;
  bool has_dead_slots_ = false;
  std::uint64_t last_watched_ = 0;
  std::shared_ptr<Watcher> watcher_;
};

}  // namespace batten::font
