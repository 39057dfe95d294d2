// Shared by the files of the font layer, the only ones that see FreeType.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "base/table_reader.hpp"
#include "system/files.hpp"
#include "system/fork.hpp"

namespace batten::font {

/// An open FT_Face, with a library and cache lines of its own so that faces share no state.
class alignas(128) FreeTypeFace {
 public:
  /// Throws an error that begins with `name` and says what is wrong with the file.
  FreeTypeFace(system::SharedBytes file, int face_index, const std::string& name);

  [[nodiscard]] FT_Face get() const { return face_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const system::SharedBytes& file() const { return file_; }

  /// In place in a plain file, and else unpacked once and kept. It takes the lock itself.
  [[nodiscard]] TableReader table(std::uint32_t tag) const;

  /// Some versions of FreeType load the outlines of some fonts wrongly. This opens a copy of such a
  /// font that steers around the fault, and gives null for any other.
  [[nodiscard]] std::unique_ptr<FreeTypeFace> mended_for_outlines() const;

  /// Another face on the same font, at its default position. A compressed one is unpacked only
  /// once.
  [[nodiscard]] std::unique_ptr<FreeTypeFace> reopened() const;

  /// An FT_Face is not thread-safe: hold this around any call that may change it.
  [[nodiscard]] std::unique_lock<system::Mutex> lock() const { return std::unique_lock(mutex_); }
  [[nodiscard]] std::unique_lock<system::Mutex> try_lock() const {
    return {mutex_, std::try_to_lock};
  }

  /// Sets the size for hinting, in 64ths of a pixel. Call it with the lock held.
  [[nodiscard]] FT_Error set_size(FT_F26Dot6 size) const;

  /// Likewise for the size of a bitmap strike.
  [[nodiscard]] FT_Error select_strike(int index) const {
    size_ = 0;
    return FT_Select_Size(face_, index);
  }

 private:
  // The font as a plain file if it has tables, and which face of that this is.
  [[nodiscard]] std::pair<system::SharedBytes, int> unpacked() const;

  system::SharedBytes file_;
  system::SharedBytes opened_;  // What FreeType reads: the file, or a WOFF2 file unpacked.
  int face_index_;
  std::string name_;
  std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_;
  FT_Face face_ = nullptr;  // Freed with the library.
  mutable system::Mutex mutex_;
  mutable FT_F26Dot6 size_ = 0;
  mutable std::map<std::uint32_t, std::vector<std::uint8_t>> unpacked_tables_;
};

std::string describe_freetype_error(FT_Error error);

}  // namespace batten::font
