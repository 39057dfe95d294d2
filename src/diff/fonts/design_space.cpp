#include <cmath>
#include <set>

#include "diff/fonts/font_locations.hpp"
#include "diff/fonts/font_pair.hpp"
#include "diff/fonts/wording.hpp"
#include "font/opentype/cff.hpp"
#include "font/opentype/glyph_records.hpp"
#include "font/opentype/layout_features.hpp"
#include "font/opentype/regions.hpp"
#include "font/opentype/variation_store.hpp"

namespace batten::diff {
namespace {

// The more glyphs differ, the longer each location takes.
constexpr std::size_t least_telling_locations = 64;
constexpr std::size_t most_telling_locations = 400;
constexpr std::size_t glyphs_at_all_locations = 100'000;

// Values by tag, of the axes that are off their defaults.
using DesignPoint = std::map<std::string, double>;

enum Priority : std::uint8_t {
  changed_master,
  axis_end_or_border,
  master,
  knot,
  midpoint,
  priorities
};
using Candidates = std::array<std::vector<DesignPoint>, priorities>;

class SpaceExplorer {
 public:
  SpaceExplorer(const Font& font, Candidates& found)
      : face_(FontFace::of(font)),
        axes_(font.axes()),
        avar_(face_.table("avar")),
        found_(found),
        work_(font.name(), "its variation data"),
        stops_(axes_.size(), {-font::axis_end, 0, font::axis_end}) {}

  void explore(const std::vector<GlyphId>& changed_glyphs) {
    const TableReader gvar = face_.table("gvar");
    std::set<font::MasterRegion> regions;
    for (const GlyphId glyph : changed_glyphs)
      font::add_glyph_regions(gvar, font::variation_record(gvar, glyph), work_, regions);
    add_regions(regions, changed_master);
    regions.clear();
    const TableReader gdef = face_.table("GDEF");
    const TableReader hvar = face_.table("HVAR");
    const TableReader mvar = face_.table("MVAR");
    for (const TableReader& store : {hvar.follow(hvar.u32(4)), mvar.follow(mvar.u16(10)),
                                     font::cff2_variation_store(face_.table("CFF2")),
                                     gdef.u16(2) >= 3 ? gdef.follow(gdef.u32(14)) : TableReader()})
      font::add_store_regions(store, regions);
    add_regions(regions, master);
    for (const char* table : {"GSUB", "GPOS"}) {
      for (const auto& variation : font::read_feature_lists(face_.table(table), work_).variations)
        add_borders(variation);
    }
    const std::vector<std::vector<int>> knots = font::avar_knots(avar_);
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      for (const int end : {-font::axis_end, font::axis_end})
        found_[axis_end_or_border].push_back(on_axis(axis, end));
      for (std::size_t i = 0; axis < knots.size() && i < knots[axis].size(); ++i)
        found_[knot].push_back(on_axis(axis, knots[axis][i]));
      for (auto stop = stops_[axis].begin(); std::next(stop) != stops_[axis].end(); ++stop)
        found_[midpoint].push_back(on_axis(axis, unwarped(axis, (*stop + *std::next(stop)) / 2)));
    }
  }

 private:
  // What avar takes to this position.
  [[nodiscard]] int unwarped(std::size_t axis, int position) {
    if (avar_.empty() || position == 0 || std::abs(position) == font::axis_end) return position;
    const auto [known, is_new] = unwarped_.try_emplace({axis, position}, -font::axis_end);
    std::vector<int> probe(axes_.size());
    for (int high = font::axis_end; is_new && known->second < high;) {
      work_.spend(avar_.size() / 16);
      probe[axis] = known->second + (high - known->second) / 2;
      font::warp_position(avar_, probe)[axis] < position ? known->second = probe[axis] + 1
                                                         : high = probe[axis];
    }
    return known->second;
  }

  // Rounded to as few digits as tell positions apart.
  [[nodiscard]] DesignPoint on_axis(std::size_t index, int position) const {
    const Axis& axis = axes_[index];
    const double reach =
        std::abs((position < 0 ? axis.minimum : axis.maximum) - axis.default_value);
    if (position == 0 || reach == 0) return {};
    const double value = axis.default_value + reach * position / font::axis_end;
    double scale = 1;
    while (std::abs(std::round(value * scale) / scale - value) > reach / font::axis_end)
      scale *= 10;
    return {{axis.tag, std::round(value * scale) / scale}};
  }

  DesignPoint at(const std::vector<int>& position) {
    DesignPoint point;
    for (std::size_t axis = 0; axis < std::min(position.size(), axes_.size()); ++axis)
      point.merge(on_axis(axis, unwarped(axis, position[axis])));
    return point;
  }

  void add_regions(const std::set<font::MasterRegion>& regions, Priority priority) {
    for (const font::MasterRegion& region : regions) {
      found_[priority].push_back(at(region.peak));
      std::vector<int> halfway = region.peak;
      for (std::size_t axis = 0; axis < std::min(region.peak.size(), axes_.size()); ++axis) {
        stops_[axis].insert(region.peak[axis]);
        if (region.peak[axis] == 0) continue;
        const bool has_sides = !region.start.empty();
        halfway[axis] = (region.peak[axis] + (!has_sides              ? 0
                                              : region.peak[axis] > 0 ? region.start[axis]
                                                                      : region.end[axis])) /
                        2;
        for (std::size_t side = 0; has_sides && side < 2; ++side) {
          std::vector<int> border = region.peak;
          border[axis] = (side == 0 ? region.start : region.end)[axis];
          found_[knot].push_back(at(border));
        }
      }
      found_[midpoint].push_back(at(halfway));
    }
  }

  // Just inside and just outside each side of its box.
  void add_borders(const font::FeatureLists::Variation& variation) {
    constexpr int step = 4;
    std::vector<int> middle(axes_.size());
    for (const auto& range : variation.conditions) {
      if (range.axis < middle.size())
        middle[range.axis] = range.low <= 0 && range.high >= 0 ? 0 : (range.low + range.high) / 2;
    }
    work_.spend(axes_.size() * (4 * variation.conditions.size() + 1) * 16);
    found_[axis_end_or_border].push_back(at(middle));
    for (const auto& range : variation.conditions) {
      for (const int border : {range.low, range.high}) {
        if (range.axis >= middle.size() || std::abs(border) >= font::axis_end - step) continue;
        for (const int side : {-step, step}) {
          std::vector<int> position = middle;
          position[range.axis] = border + side;
          found_[axis_end_or_border].push_back(at(position));
        }
      }
    }
  }

  const FontFace& face_;
  std::vector<Axis> axes_;
  TableReader avar_;
  Candidates& found_;
  font::WorkLimit work_;
  std::vector<std::set<int>> stops_;  // Where each axis has a master.
  std::map<std::pair<std::size_t, int>, int> unwarped_;
};

std::array<std::vector<GlyphId>, 2> glyphs_with_other_variations(const FontPair& fonts) {
  const TableReader of_a = FontFace::of(fonts.a).table("gvar");
  const TableReader of_b = FontFace::of(fonts.b).table("gvar");
  const auto hash = [](const TableReader& bytes) { return hash_of_bytes(bytes.bytes()); };
  const bool share_peaks = hash(font::shared_peaks(of_a)) == hash(font::shared_peaks(of_b));
  std::array<std::vector<GlyphId>, 2> glyphs;
  for (const GlyphPair& pair : fonts.pairs) {
    if (!pair.a || !pair.b ||
        (share_peaks && hash(font::variation_record(of_a, *pair.a)) ==
                            hash(font::variation_record(of_b, *pair.b))))
      continue;
    glyphs[0].push_back(*pair.a);
    glyphs[1].push_back(*pair.b);
  }
  return glyphs;
}

}  // namespace

void add_telling_locations(FontPair& fonts) {
  const std::array changed = glyphs_with_other_variations(fonts);
  Candidates candidates;
  SpaceExplorer(fonts.a, candidates).explore(changed[0]);
  SpaceExplorer(fonts.b, candidates).explore(changed[1]);
  const std::size_t glyphs =
      fonts.share({"CFF2", "avar", "fvar"}) ? changed[0].size() : fonts.pairs.size();
  const std::size_t most = std::clamp(glyphs_at_all_locations / (glyphs + 1),
                                      least_telling_locations, most_telling_locations);

  std::vector<FontLocation>& locations = fonts.diff.locations;
  std::set<std::vector<double>> seen;
  const auto is_new = [&](const std::vector<Variation>& variations) {
    std::vector<double> values;
    values.reserve(variations.size());
    for (const Variation& variation : variations) values.push_back(variation.value);
    return seen.insert(std::move(values)).second;
  };
  for (const FontLocation& location : locations) is_new(location.variations);
  const std::vector<Axis> axes = fonts.b.axes();
  std::size_t left_out = 0;
  for (const std::vector<DesignPoint>& points : candidates) {
    for (const DesignPoint& point : points) {
      std::vector<Variation> variations;
      variations.reserve(axes.size());
      for (const Axis& axis : axes)
        variations.push_back(
            {axis.tag, point.contains(axis.tag)
                           ? std::max(axis.minimum, std::min(point.at(axis.tag), axis.maximum))
                           : axis.default_value});
      if (!is_new(variations)) continue;
      if (locations.size() - fonts.instances == most) {
        ++left_out;
        continue;
      }
      locations.push_back(
          {font_at(fonts.a, "", variations), font_at(fonts.b, "", variations), "", variations});
    }
  }
  if (left_out > 0)
    fonts.diff.notes.push_back("Not compared: " + counted(left_out, "more location") +
                               " in the design space, past the limit of " + std::to_string(most) +
                               ".");
}

}  // namespace batten::diff
