#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/table_reader.hpp"
#include "batten/font.hpp"
#include "font/face/character_map.hpp"
#include "font/face/face_names.hpp"
#include "font/face/loader_pool.hpp"
#include "font/face/variations.hpp"
#include "system/files.hpp"
#include "system/fork.hpp"

namespace batten::font {

class FreeTypeFace;

/// Each is empty if the font lacks it.
struct ColorTables {
  TableReader colr;
  TableReader cpal;
  TableReader sbix;
  TableReader svg;
  bool has_cbdt = false;
  bool has_strikes = false;  // Of bitmaps that FreeType reads, in colour or not.
};

/// Keeps something for as long as a face lives.
class FaceWatcher {
 public:
  FaceWatcher() = default;
  FaceWatcher(const FaceWatcher&) = delete;
  FaceWatcher& operator=(const FaceWatcher&) = delete;
  virtual ~FaceWatcher() = default;

  /// Called on whichever thread drops the face's last Font.
  virtual void face_closed(std::uint64_t face) noexcept = 0;
};

}  // namespace batten::font

namespace batten {

/// What a Font points to. All members are safe to call from any thread.
class FontFace {
 public:
  /// With no `name`, the face goes by its family and style. With no `metrics_file`, not even an
  /// empty one, a Type 1 font looks for its own beside the file of that name.
  FontFace(system::SharedBytes file, const FontOptions& options, std::string name,
           std::optional<system::SharedBytes> metrics_file);
  ~FontFace();

  static const FontFace& of(const Font& font) { return *font.face_; }
  static Font open(system::SharedBytes file, const FontOptions& options, std::string name,
                   std::optional<system::SharedBytes> metrics_file = {});

  /// Differs between any two faces that a process opens, so caches need not keep faces alive.
  [[nodiscard]] std::uint64_t id() const { return id_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] int face_index() const { return face_index_; }
  [[nodiscard]] int units_per_em() const { return units_per_em_; }
  [[nodiscard]] GlyphId glyph_count() const { return glyph_count_; }
  /// The position on each axis; empty at the default position.
  [[nodiscard]] const std::vector<double>& coordinates() const { return position_.coordinates; }
  [[nodiscard]] const font::DesignPosition& position() const { return position_; }
  [[nodiscard]] const font::FaceNames& names() const { return names_; }
  [[nodiscard]] const font::FreeTypeFace& freetype() const { return *freetype_; }
  /// The same, unless that has had its bitmaps taken out.
  [[nodiscard]] const font::FreeTypeFace& whole() const { return *whole_; }
  /// One like `freetype()`, for loading outlines without waiting for other threads.
  [[nodiscard]] font::LoaderPool::Loan loader() const { return loaders_.borrow(); }
  [[nodiscard]] const system::SharedBytes& file() const;
  [[nodiscard]] const system::SharedBytes& metrics_file() const { return metrics_file_; }

  [[nodiscard]] const font::CharacterMap& character_map() const { return character_map_; }

  /// An OpenType table, which lasts as long as the face; empty if the font lacks it.
  [[nodiscard]] TableReader table(std::string_view tag) const;

  [[nodiscard]] const font::ColorTables& color_tables() const { return color_tables_; }
  [[nodiscard]] bool has_color() const {
    const font::ColorTables& t = color_tables_;
    return !t.colr.empty() || !t.sbix.empty() || !t.svg.empty() || t.has_cbdt;
  }

  /// Whether some glyph may be more than its outline.
  [[nodiscard]] bool has_pictures() const { return has_color() || color_tables_.has_strikes; }

  // For a shaper that cannot read the file's bytes itself. Lengths are in font units.
  [[nodiscard]] bool has_tables() const;
  [[nodiscard]] int advance(GlyphId glyph) const;
  [[nodiscard]] int kerning(GlyphId left, GlyphId right) const;

  /// Throws `not_found` unless the glyph exists.
  void check_glyph(GlyphId glyph) const;

  void add_watcher(const std::shared_ptr<font::FaceWatcher>& watcher) const;

  /// What the layers above keep for a face.
  enum Attachment : std::size_t { shaper, svg_documents, attachment_count };

  /// It is made from the face on first use.
  template <typename Data, Attachment Slot>
  Data& attached() const {
    attachments_made_[Slot].call([&] { attachments_[Slot] = std::make_shared<Data>(*this); });
    return *static_cast<Data*>(attachments_[Slot].get());
  }

  /// What `measure` gave the first time.
  template <typename Measure>
  const FontMetrics& metrics(const Measure& measure) const {
    metrics_measured_.call([&] { metrics_ = measure(); });
    return metrics_;
  }

 private:
  std::uint64_t id_;
  std::string name_;
  std::unique_ptr<font::FreeTypeFace> whole_;
  std::unique_ptr<font::FreeTypeFace> outlines_;
  font::FreeTypeFace* freetype_;
  int face_index_;
  int units_per_em_;
  GlyphId glyph_count_;
  font::FaceNames names_;
  font::DesignPosition position_;
  font::CharacterMap character_map_;
  font::ColorTables color_tables_;
  system::SharedBytes metrics_file_{};
  mutable font::LoaderPool loaders_;
  mutable system::Mutex watchers_mutex_;
  mutable std::vector<std::weak_ptr<font::FaceWatcher>> watchers_;
  mutable system::Once metrics_measured_;
  mutable FontMetrics metrics_;
  mutable std::array<system::Once, attachment_count> attachments_made_;
  mutable std::array<std::shared_ptr<void>, attachment_count> attachments_;
};

}  // namespace batten
