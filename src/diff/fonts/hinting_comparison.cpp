// Hinting every glyph at every size would take many times as long as all else. So it is done only
// for glyphs whose hints, or the font-wide programs and zones behind those, are not the same.

#include "base/parallel.hpp"
#include "diff/fonts/font_comparison.hpp"
#include "diff/fonts/font_pair.hpp"
#include "diff/fonts/glyph_sources.hpp"
#include "diff/fonts/shape_comparison.hpp"
#include "font/face/glyph_outline.hpp"
#include "font/face/glyph_scale.hpp"
#include "font/opentype/cff.hpp"
#include "raster/fill/edge_filler.hpp"
#include "raster/fill/mask.hpp"
#include "raster/outline/bounds.hpp"
#include "raster/outline/fine_fitter.hpp"

namespace batten::diff {
namespace {

constexpr int least_hinted_size = 8;
constexpr int greatest_hinted_size = 24;
// An edge that moves by an eighth of a pixel.
constexpr int least_visible_levels = 32;
constexpr std::size_t hinted_in_a_task = 64;

std::vector<Hash> hints_of(const Font& font) {
  const FontFace& face = FontFace::of(font);
  const auto hash_of_table = [&](const char* tag) {
    return hash_of_bytes(face.table(tag).bytes());
  };
  if (const GlyphSources sources(font); !sources.empty()) {
    // The head table's flag to round sizes, and maxp's room for the interpreter.
    const Hash shared =
        hash_of(hash_of_table("fpgm"), hash_of_table("prep"), hash_of_table("cvt "),
                hash_of_table("cvar"), face.table("head").u16(16) & 8,
                hash_of_bytes(face.table("maxp").from(14).first(12).bytes()), font.units_per_em());
    return sources.deep_hashes([&](GlyphId, const font::GlyphRecord& record) {
      return record.hints == 0 ? 0 : hash_of(record.hints, shared);
    });
  }
  font::WorkLimit work(font.name(), "its CFF table");
  std::vector<Hash> hints = font::read_cff_hints(face.table("CFF "), work);
  const Hash whole = face.has_tables() ? hash_of_table("CFF2") : hash_of_bytes(face.file().bytes);
  while (hints.size() < font.glyph_count()) hints.push_back(hash_of(whole, hints.size()));
  return hints;
}

// The furthest that any point moved, if they are the same points.
std::optional<double> furthest_move(const Path& a, const Path& b) {
  if (a.segments().size() != b.segments().size()) return std::nullopt;
  double furthest = 0;
  for (std::size_t i = 0; i < a.segments().size(); ++i) {
    const Segment& p = a.segments()[i];
    const Segment& q = b.segments()[i];
    for (const Point move : {p.control1 - q.control1, p.control2 - q.control2, p.end - q.end})
      furthest = std::max({furthest, std::abs(move.x), std::abs(move.y)});
  }
  return furthest;
}

class PixelComparer {
 public:
  bool look_different(const Path& a, const Path& b) {
    if (furthest_move(a, b).value_or(1) < 1.0 / 16) return false;
    const Rect p = raster::tight_bounds(a, {});
    const Rect q = raster::tight_bounds(b, {});
    if (has_points(p) && has_points(q) &&
        std::max(std::abs(p.top - q.top), std::abs(p.bottom - q.bottom)) >= 0.75)
      return true;
    const PixelRect box = pixels_touched(united(p, q), {-side / 2, -side / 2, 2 * side, side});
    draw(a, box, levels_[0]);
    draw(b, box, levels_[1]);
    return !std::equal(
        levels_[0].begin(), levels_[0].end(), levels_[1].begin(),
        [](int first, int second) { return std::abs(first - second) < least_visible_levels; });
  }

 private:
  static constexpr int side = 4 * greatest_hinted_size;

  void draw(const Path& path, const PixelRect& box, std::vector<std::uint8_t>& levels) {
    levels.assign(static_cast<std::size_t>(box.width) * static_cast<std::size_t>(box.height), 0);
    const MaskView mask{levels.data(), box.width, box.height, box.width};
    const Transform to_mask = Transform::translate(-box.x, -box.y);
    if (path.segments().empty() || !fitter_.fit(path, to_mask, false, edges_))
      return fill_path(path, mask, {.transform = to_mask});
    edges_.copy_to(chains_);
    filler_.fill(
        chains_, FillRule::non_zero, {0, 0, box.width, box.height},
        [&](std::span<const raster::CoverageRun> runs) { raster::copy_runs(runs, mask, 0, 0); });
  }

  raster::FineFitter fitter_{raster::active_kernels()};
  raster::EdgeBuffer edges_;
  raster::Polylines chains_;
  raster::EdgeFiller filler_;
  std::array<std::vector<std::uint8_t>, 2> levels_;
};

}  // namespace

Path hinted_outline(const Font& font, GlyphId glyph, int size) {
  require_in_range("hinted size", size, 1, 2048);
  return font::load_outline(
             FontFace::of(font), glyph,
             {.hinted_size = 64 * size, .hinting = Hinting::full, .own_hints_only = true})
      .transformed(font::font_to_pixels(size, font.units_per_em()));
}

void compare_hinting(FontPair& fonts, const Progress& progress) {
  if (const std::string builds = fonts.unlike_builds(); !builds.empty())
    return fonts.diff.notes.push_back("Hinting is not compared between " + builds + ".");
  if (fonts.has_same_ids && !FontFace::of(fonts.a).table("CFF ").empty() && fonts.share({"CFF "}))
    return;
  const Font& a = fonts.diff.locations[0].a;
  const Font& b = fonts.diff.locations[0].b;
  const std::array hints{hints_of(a), hints_of(b)};
  std::vector<std::pair<const GlyphPair*, std::vector<int>>> suspects;
  ShapeComparer shapes(fonts.a_to_b(), b.units_per_em(), fonts.options.max_deviation);
  for (std::size_t i = fonts.options.shard - 1; i < fonts.pairs.size();
       i += fonts.options.shard_count) {
    const GlyphPair& pair = fonts.pairs[i];
    if (!pair.a || !pair.b || fonts.has_new_outline[i] || hints[0][*pair.a] == hints[1][*pair.b])
      continue;
    if (fonts.wants(FontAspect::glyphs) || !shapes.differ(a.outline(*pair.a), b.outline(*pair.b)))
      suspects.push_back({&pair, {}});
  }

  // Setting a size runs the font's program, so each task goes through its glyphs size by size.
  for_each_task(
      (suspects.size() + hinted_in_a_task - 1) / hinted_in_a_task, fonts.options.threads, progress,
      [&](std::size_t task) {
        PixelComparer pixels;
        const std::span rest = std::span(suspects).subspan(task * hinted_in_a_task);
        for (int size = least_hinted_size; size <= greatest_hinted_size; ++size) {
          for (auto& [pair, sizes] : rest.first(std::min(rest.size(), hinted_in_a_task))) {
            if (pixels.look_different(hinted_outline(a, *pair->a, size),
                                      hinted_outline(b, *pair->b, size)))
              sizes.push_back(size);
          }
        }
      });
  for (auto& [pair, sizes] : suspects) {
    if (!sizes.empty())
      fonts.diff.hinting.push_back(
          {fonts.name_of(*pair), pair->unicode, *pair->a, *pair->b, std::move(sizes)});
  }
}

}  // namespace batten::diff
