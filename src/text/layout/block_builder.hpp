#pragma once

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

#include "batten/layout.hpp"
#include "text/layout/line_setter.hpp"

namespace batten::text {

/// Stacks and aligns lines into a layout.
class BlockBuilder {
 public:
  /// `fonts` starts with the main one, and may grow as lines are added.
  BlockBuilder(const std::vector<Font>& fonts, const TextOptions& options, double size);

  void reserve(std::size_t glyphs) { layout_.glyphs.reserve(glyphs); }
  void add_line(const Paragraph& paragraph, const SetLine& line);

  /// Aligns the lines within `length`, or else within the longest.
  TextLayout finish(std::optional<double> length);

 private:
  // How much further than the main font a line's spans and fonts reach, on each side.
  struct Excess {
    double before = 0;
    double after = 0;

    void include(Excess other) {
      before = std::max(before, other.before);
      after = std::max(after, other.after);
    }
  };
  struct LineNotes {
    bool reversed = false;
    Excess of_box{};
    Excess of_pitch{};  // With fallback fonts, and the gaps that fonts ask for.
    std::vector<Decoration> decorations{};
  };

  [[nodiscard]] Excess excess_of(std::uint32_t font, const SpanStyle& style, bool with_gap) const;
  std::uint32_t number_of(const GlyphStyle& style);
  [[nodiscard]] double share_before(bool reversed) const;
  [[nodiscard]] Point point_at(double along, double across) const;
  [[nodiscard]] Rect box_of(Point origin, double length, double from, double to) const;
  void place_line(TextLine& line, const LineNotes& notes, Point origin);

  const std::vector<Font>& fonts_;
  const TextOptions& options_;
  bool vertical_;
  FontMetrics metrics_;  // In pixels.
  TextLayout layout_;
  std::vector<LineNotes> notes_;
  std::map<std::tuple<double, double, double, std::int64_t>, std::uint32_t> style_numbers_;
  std::size_t glyphs_of_vertical_scripts_ = 0;
};

/// How far to the right a slant moves a point for each unit above the baseline.
double shear_of(double slant_degrees);

}  // namespace batten::text
