#pragma once

#include <vector>

#include "batten/layout.hpp"
#include "layout/line_setter.hpp"

namespace batten {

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
  // How much further than the main font a line's fonts reach, towards the lines on each side.
  struct Excess {
    double before = 0;
    double after = 0;
  };

  [[nodiscard]] std::vector<Excess> excess_of_lines() const;
  [[nodiscard]] double share_before(bool reversed) const;
  [[nodiscard]] Point point_at(double along, double across) const;
  [[nodiscard]] Rect box_of(Point origin, double length, double from, double to) const;
  void place_line(TextLine& line, Point origin);

  const std::vector<Font>& fonts_;
  const TextOptions& options_;
  bool vertical_;
  FontMetrics metrics_;  // In pixels.
  double shear_;
  TextLayout layout_;
  std::vector<bool> reversed_;
};

/// How far to the right a slant moves a point for each unit above the baseline.
double shear_of(double slant_degrees);

}  // namespace batten
