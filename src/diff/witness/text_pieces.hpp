#pragma once

#include <random>

#include "diff/witness/lookup_uses.hpp"

namespace batten::diff {

/// Seeded choices. The first try is the plainest, and later ones stray ever further.
class Chance {
 public:
  Chance(std::uint32_t seed, int attempt)
      : engine_(static_cast<std::uint32_t>(hash_of(seed, attempt) >> 33) + 1),
        is_desperate_(attempt > 12),
        noise_(attempt == 0 ? 0 : 4 << (attempt % 3 * 2)) {}

  [[nodiscard]] bool is_desperate() const { return is_desperate_; }
  /// To add to a cost.
  int noise() {
    return noise_ == 0 ? 0 : static_cast<int>(below(static_cast<std::size_t>(noise_)));
  }
  /// Never on the first try.
  bool one_in(std::size_t times) { return noise_ != 0 && below(times) == 0; }
  std::size_t below(std::size_t end) { return (engine_() >> 4) % end; }

 private:
  std::minstd_rand engine_;
  bool is_desperate_;
  int noise_;
};

/// The characters behind one glyph.
struct TextPiece {
  std::u32string text{};
  std::uint8_t forms = any_form;
  bool is_reph = false;
  bool needs_consonant_after = false;
};

/// The characters of a font that text can be padded with.
class Fillers {
 public:
  explicit Fillers(const Font& font);

  /// A letter that takes marks, and joins on both sides if any does. It is a Latin one, or a dotted
  /// circle, for a script without letters.
  [[nodiscard]] char32_t letter(hb_script_t script, Chance& chance) const;

 private:
  std::map<hb_script_t, std::u32string> letters_;
};

/// Text that should be shaped to these pieces' glyphs in this order: letters are made to join or to
/// part, marks get a base, and what a shaper moves within a syllable is moved back.
std::u32string assemble(std::vector<TextPiece> pieces, hb_script_t script, const Fillers& fillers,
                        Chance& chance);

}  // namespace batten::diff
