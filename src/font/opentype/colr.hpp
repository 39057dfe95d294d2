// Versions 0 and 1 of the COLR table, one record at a time. Lengths are in font units.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "base/table_reader.hpp"
#include "batten/font.hpp"
#include "batten/paint.hpp"
#include "font/opentype/variation_store.hpp"

namespace batten::font::colr {

struct PaletteColor {
  unsigned index = 0;
  double alpha = 1;
};

/// A range of the table's list of layers.
struct Layers {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// Colours are constant along the line from `start` to `level`.
struct Linear {
  Point start{};
  Point end{};
  Point level{};
};

struct Stop {
  double offset = 0;
  PaletteColor color{};
};

struct ColorLine {
  std::variant<Linear, RadialGradient, SweepGradient> shape{};
  Extend extend = Extend::pad;
  std::vector<Stop> stops{};  // In the table's order, and at any offsets.
};

struct Clipped {
  TableReader paint;
  GlyphId outline = 0;
};

struct OtherGlyph {
  GlyphId glyph = 0;
};

struct Transformed {
  TableReader paint;
  Transform transform{};
};

struct Composite {
  TableReader source;
  BlendMode mode = BlendMode::clear;
  TableReader backdrop;
};

struct UnknownFormat {
  unsigned format = 0;
};

/// A node of a version 1 glyph's graph.
using Node = std::variant<Layers, PaletteColor, ColorLine, Clipped, OtherGlyph, Transformed,
                          Composite, UnknownFormat>;

/// A layer of a version 0 glyph.
struct FlatLayer {
  GlyphId outline = 0;
  PaletteColor color{};
};

class Table {
 public:
  /// Version 1 paints are read as they are at `position`.
  explicit Table(const TableReader& colr, std::span<const int> position = {})
      : colr_(colr), deltas_(version_1_table(30), version_1_table(26), position) {}

  /// Nothing unless the glyph has a version 0 record.
  [[nodiscard]] std::optional<std::vector<FlatLayer>> flat_layers(GlyphId glyph) const;

  /// Empty unless the glyph has a version 1 record.
  [[nodiscard]] TableReader root_paint(GlyphId glyph) const;
  [[nodiscard]] TableReader layer_paint(std::size_t index) const;
  [[nodiscard]] std::optional<Rect> clip_box(GlyphId glyph);

  [[nodiscard]] Node read(const TableReader& paint);

 private:
  [[nodiscard]] TableReader version_1_table(std::size_t at) const;

  TableReader colr_;
  VariationDeltas deltas_;
};

}  // namespace batten::font::colr
