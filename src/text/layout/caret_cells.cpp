// The shaper's clusters are not grapheme clusters: a ligature holds several, and a font may cut one
// in parts. So each of the shaper's is divided among its characters, and those are joined again.

#include "text/layout/caret_cells.hpp"

#include <algorithm>
#include <utility>

#include <hb-ot.h>

namespace batten::text {
namespace {

struct ShapedCluster {
  std::size_t begin = 0;
  double from = 0;
  double to = 0;
  const LineGlyph* widest = nullptr;
  bool reversed = false;
};

// In the order of the text.
std::vector<ShapedCluster> clusters_of(const SetLine& line) {
  std::vector<ShapedCluster> clusters;
  double pen = 0;
  for (const LineGlyph& glyph : line.glyphs) {
    const double from = std::exchange(pen, pen + glyph.advance);
    if (glyph.role == LineGlyph::Role::ellipsis) continue;
    if (clusters.empty() || clusters.back().begin != glyph.cluster)
      clusters.push_back({glyph.cluster, from, pen, &glyph, glyph.reversed});
    clusters.back().to = pen;
    if (glyph.advance > clusters.back().widest->advance) clusters.back().widest = &glyph;
  }
  std::stable_sort(
      clusters.begin(), clusters.end(),
      [](const ShapedCluster& p, const ShapedCluster& q) { return p.begin < q.begin; });
  return clusters;
}

// The borders of a cluster's parts, from the left: where GDEF puts them, or else evenly.
std::vector<double> borders_of(const ShapedCluster& cluster, std::size_t parts,
                               const std::vector<Font>& fonts) {
  std::vector<double> borders{cluster.from};
  const double length = cluster.to - cluster.from;
  if (parts > 1 && cluster.widest != nullptr) {
    const LineGlyph& glyph = *cluster.widest;
    const Font& font = fonts[glyph.choice.font];
    std::vector<hb_position_t> carets(parts - 1);
    auto count = static_cast<unsigned>(carets.size());
    const unsigned stated = hb_ot_layout_get_ligature_carets(
        ShapingFont::of(font).get(), HB_DIRECTION_LTR, glyph.id, 0, &count, carets.data());
    std::sort(carets.begin(), carets.end());
    const double scale = glyph.style->size / font.units_per_em();
    const bool is_usable = stated == carets.size() && std::abs(glyph.advance - length) < 1e-6 &&
                           carets.front() > 0 && carets.back() * scale < length;
    for (std::size_t i = 1; i < parts; ++i)
      borders.push_back(cluster.from +
                        (is_usable ? carets[i - 1] * scale
                                   : length * static_cast<double>(i) / static_cast<double>(parts)));
  }
  borders.push_back(cluster.to);
  return borders;
}

class CellWriter {
 public:
  CellWriter(const Paragraph& paragraph, const SetLine& line, Segmenter& graphemes)
      : paragraph_(paragraph),
        first_(line.begin),
        starts_(
            graphemes.boundaries(std::span(paragraph.text).subspan(first_, line.next - first_))) {}

  // What is invisible takes none of the cluster's length, unless all of it is.
  void add(const ShapedCluster& cluster, std::size_t end, const std::vector<Font>& fonts) {
    const auto shows = [&](std::size_t i) {
      return starts_[i - first_] &&
             (!is_invisible(paragraph_.text[i]) || paragraph_.text[i] == '\t');
    };
    std::size_t parts = 0;
    for (std::size_t i = cluster.begin; i < end; ++i) parts += shows(i) ? 1 : 0;
    std::vector<double> borders = borders_of(cluster, std::max<std::size_t>(parts, 1), fonts);
    if (cluster.reversed) std::reverse(borders.begin(), borders.end());
    std::size_t done = 0;
    for (std::size_t i = cluster.begin; i < end; ++i) {
      const double start = borders[done];
      done += shows(i) || (parts == 0 && i == cluster.begin) ? 1 : 0;
      const auto [from, to] = std::minmax(start, borders[done]);
      if (starts_[i - first_] || cells.empty())
        cells.push_back({paragraph_.offsets[i], 0, from, to, cluster.reversed});
      CaretCell& cell = cells.back();
      cell.end = paragraph_.offsets[i + 1];
      // A joiner may lie elsewhere, beyond text that runs the other way.
      if (from > cell.to || to < cell.from) continue;
      cell.from = std::min(cell.from, from);
      cell.to = std::max(cell.to, to);
    }
  }

  std::vector<CaretCell> cells;

 private:
  const Paragraph& paragraph_;
  std::size_t first_;
  std::vector<bool> starts_;
};

}  // namespace

std::vector<CaretCell> caret_cells_of(const Paragraph& paragraph, const SetLine& line,
                                      std::optional<std::size_t> break_end, LineSetter& setter,
                                      const std::vector<Font>& fonts, Segmenter& graphemes) {
  CellWriter writer(paragraph, line, graphemes);
  const bool reversed = paragraph.reversed;
  double pen = reversed ? 0 : line.length;
  std::vector<ShapedCluster> clusters = clusters_of(line);
  if (clusters.empty()) clusters.push_back({line.begin, pen, pen, nullptr, reversed});
  clusters[0].begin = line.begin;  // Invisible characters may have no glyph.
  for (std::size_t i = 0; i < clusters.size(); ++i)
    writer.add(clusters[i], i + 1 < clusters.size() ? clusters[i + 1].begin : line.end, fonts);

  double position = line.length;
  for (std::size_t i = line.end; i < line.next; ++i) {
    const double advance = paragraph.text[i] == '\t'
                               ? setter.tab_advance(position)
                               : setter.set(paragraph, i, i + 1, false).length;
    position += advance;
    const double start = std::exchange(pen, pen + (reversed ? -advance : advance));
    writer.add({i, std::min(start, pen), std::max(start, pen), nullptr, reversed}, i + 1, fonts);
  }
  if (break_end)
    writer.cells.push_back({paragraph.offsets[line.next], *break_end, pen, pen, reversed, true});
  return std::move(writer.cells);
}

}  // namespace batten::text
