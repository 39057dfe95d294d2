#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "batten/rasterizer.hpp"

namespace bench {

/// A font and the glyphs to draw from it.
struct Subject {
  std::string name;
  std::filesystem::path file;
  std::vector<batten::GlyphId> glyphs;
};

struct Draw {
  std::size_t glyph = 0;  // An index into the subject's glyphs.
  double size = 0;
  batten::Point pen{};  // In 64ths of a pixel, which every contender can express.
};

enum class Regime {
  warm,    // The glyph was drawn before at this size.
  zoom,    // It was drawn before, at other sizes.
  cold,    // The font has just been opened.
  loaded,  // The caller has the outline, and nothing is cached.
};

/// A rasteriser under test. Each draw yields a whole 8-bit mask.
class Contender {
 public:
  Contender() = default;
  Contender(const Contender&) = delete;
  Contender& operator=(const Contender&) = delete;
  virtual ~Contender() = default;

  [[nodiscard]] virtual std::string name() const = 0;

  /// Untimed. Gets ready for draws in that regime, at that size unless the regime is zoom.
  virtual void begin(Regime regime, double size) = 0;

  virtual batten::GlyphMask draw(const Draw& draw) = 0;
};

std::unique_ptr<Contender> make_batten(const Subject& subject);
std::unique_ptr<Contender> make_freetype(const Subject& subject);
std::unique_ptr<Contender> make_stb(const Subject& subject);
std::unique_ptr<Contender> make_agg(const Subject& subject);
std::unique_ptr<Contender> make_cairo(const Subject& subject);
/// Only clears each glyph's box: the floor for them all.
std::unique_ptr<Contender> make_memset(const Subject& subject);

}  // namespace bench
