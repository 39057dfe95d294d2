// Whole pages of text on a canvas, beside cairo and Blend2D. docs/performance.md has the method.

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <random>
#include <string_view>

#include <cairo-ft.h>

#include "batten/text.hpp"
#include "batten/version.hpp"
#include "race.hpp"
#include "reference/font_shapes.hpp"

#if BATTEN_HAS_BLEND2D
#include "blend2d_context.hpp"
#endif

namespace bench {
namespace {

constexpr int page_side = 1024;
constexpr batten::Point corner{24, 64};

// A syllable is a letter and one of the endings, of which the empty ones are the likeliest.
struct Script {
  const char* name;
  const char* file;
  bool is_latin;
  std::string_view letters;
  std::size_t bytes_in_a_letter;
  std::vector<std::string_view> endings;
};

std::string random_words(const Script& script, std::size_t characters, std::mt19937& random) {
  const std::size_t step = script.bytes_in_a_letter;
  std::string text;
  for (std::size_t count = 0; count < characters; ++count) {
    for (std::size_t left = 2 + random() % 7; left > 0; --left) {
      const std::string_view ending = script.endings[random() % script.endings.size()];
      text += script.letters.substr(random() % (script.letters.size() / step) * step, step);
      text += ending;
      count += ending.empty() ? 1 : 2;
    }
    text += ' ';
  }
  return text;
}

// Unhinted and grey, as Batten draws.
class CairoPage {
 public:
  CairoPage(batten::Image& page, const std::string& font_file, double size)
      : surface_(
            cairo_image_surface_create_for_data(page.row(0), CAIRO_FORMAT_ARGB32, page.width(),
                                                page.height(), static_cast<int>(page.stride())),
            cairo_surface_destroy),
        context_(cairo_create(surface_.get()), cairo_destroy) {
    FcPattern* pattern = FcPatternBuild(nullptr, FC_FILE, FcTypeString, font_file.c_str(), nullptr);
    cairo_font_face_t* face = cairo_ft_font_face_create_for_pattern(pattern);
    cairo_font_options_t* options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_face(context_.get(), face);
    cairo_set_font_options(context_.get(), options);
    cairo_set_font_size(context_.get(), size);
    cairo_translate(context_.get(), corner.x, corner.y);
    cairo_font_options_destroy(options);
    cairo_font_face_destroy(face);
    FcPatternDestroy(pattern);
  }

  double seconds_for(const batten::TextLayout& layout) {
    std::vector<cairo_glyph_t> glyphs;
    glyphs.reserve(layout.glyphs.size());
    for (const batten::PlacedGlyph& glyph : layout.glyphs)
      glyphs.push_back({glyph.id, glyph.origin.x, glyph.origin.y});
    cairo_surface_mark_dirty(surface_.get());
    return least_seconds(1, [&] {
      cairo_show_glyphs(context_.get(), glyphs.data(), static_cast<int>(glyphs.size()));
      cairo_surface_flush(surface_.get());
    });
  }

 private:
  std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface_;
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> context_;
};

#if BATTEN_HAS_BLEND2D
// It fills each glyph's outline at its exact position, and does not merge overlapping glyphs.
class Blend2dPage {
 public:
  Blend2dPage(batten::Image& page, const std::string& font_file, double size)
      : context_(page.view()) {
    BLFontFace face;
    face.create_from_file(font_file.c_str());
    font_.create_from_face(face, static_cast<float>(size));
  }

  double seconds_for(const batten::TextLayout& layout) {
    std::vector<std::uint32_t> ids;
    std::vector<BLPoint> origins;
    for (const batten::PlacedGlyph& glyph : layout.glyphs) {
      ids.push_back(glyph.id);
      origins.emplace_back(glyph.origin.x, glyph.origin.y);
    }
    BLGlyphRun run{};
    run.set_glyph_data(ids.data());
    run.set_placement_data(origins.data());
    run.size = ids.size();
    run.placement_type = BL_GLYPH_PLACEMENT_TYPE_USER_UNITS;
    return least_seconds(1, [&] {
      context_->fill_glyph_run(BLPoint(corner.x, corner.y), font_, run, BLRgba32(0, 0, 0));
    });
  }

 private:
  Blend2dContext context_;
  BLFont font_;
};
#endif

// Nanoseconds a glyph, in each round.
struct PageTimes {
  std::vector<double> exact;
  std::vector<double> snapped;
  std::vector<double> underlined;
  std::vector<double> cairo;
  std::vector<double> blend2d;
};

PageTimes time_pages(const Script& script, double size, int rounds) {
  const std::string file = reference::find_font(script.file);
  const batten::Font font(file);
  batten::Image page(page_side, 2 * page_side, batten::PixelFormat::bgra_premultiplied);
  CairoPage cairo(page, file, size);
#if BATTEN_HAS_BLEND2D
  Blend2dPage blend2d(page, file, size);
#endif
  std::array<batten::Rasterizer, 3> rasterizers;

  std::mt19937 random(1);
  PageTimes times;
  for (int round = 0; round < rounds; ++round) {
    const std::string words = random_words(script, size < 30 ? 3000 : 400, random);
    batten::TextOptions options{.size = size, .width = page_side - 2 * corner.x};
    batten::TextLayout layout = batten::layout_text(font, words, options);
    const auto time = [&](std::vector<double>& list, const std::function<double()>& seconds) {
      std::memset(page.row(0), 255, static_cast<std::size_t>(page.stride() * page.height()));
      list.push_back(seconds() * 1e9 / static_cast<double>(layout.glyphs.size()));
    };
    const auto draw_with = [&](batten::Rasterizer& rasterizer) {
      batten::Canvas canvas(page.view(), {.rasterizer = &rasterizer});
      canvas.transform(batten::Transform::translate(corner.x, corner.y));
      return least_seconds(1, [&] { draw_layout(canvas, layout); });
    };
    time(times.exact, [&] { return draw_with(rasterizers[0]); });
    time(times.cairo, [&] { return cairo.seconds_for(layout); });
#if BATTEN_HAS_BLEND2D
    time(times.blend2d, [&] { return blend2d.seconds_for(layout); });
#endif
    layout.snap = 1;
    time(times.snapped, [&] { return draw_with(rasterizers[1]); });
    options.underline = true;
    layout = batten::layout_text(font, words, options);
    time(times.underlined, [&] { return draw_with(rasterizers[2]); });
  }
  return times;
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

// Returns the speed over cairo at exact positions.
double run_cell(const Script& script, double size, int rounds) {
  const PageTimes times = time_pages(script, size, rounds);
  const double own = median(times.exact);
  const double cairo = median(times.cairo);
  std::printf("| %s | %.0f | %.0f | %.0f | %.2f | %.2f | %.2f | %.2f |", script.name, size, own,
              cairo, cairo / own, cairo / median(times.snapped), cairo / median(times.underlined),
              times.cairo[0] / times.exact[0]);
  if (!times.blend2d.empty()) std::printf(" %.2f |", median(times.blend2d) / own);
  std::printf("\n");
  std::fflush(stdout);
  return cairo / own;
}

void run(const Words& arguments) {
  const bool quick = arguments == Words{"--quick"};
  if (!quick && !arguments.empty()) throw std::runtime_error("usage: tools/bench pages [--quick]");
  constexpr std::string_view latin = "abcdefghijklmnopqrstuvwxyz";
  const std::array<Script, 4> scripts{
      {{"DejaVu Sans", "DejaVuSans.ttf", true, latin, 1, {""}},
       {"EB Garamond", "EBGaramond12-Regular.otf", true, latin, 1, {""}},
       {"Amiri", "Amiri-Regular.ttf", false, "ابتثجحخدذرزسشصضطظعغفقكلمنهوي", 2, {""}},
       {"Noto Sans Devanagari",
        "NotoSansDevanagari-Regular.ttf",
        false,
        "कखगघचछजझटठडढणतथदधनपफबभमयरलवशषसह",
        3,
        {"", "", "", "", "ा", "ि", "ी", "ु", "े", "ो", "ं", "्"}}}};
  std::printf(
      "Batten %s, %s kernel.\n\n"
      "| ns a glyph | px | Batten | cairo | Over cairo | Snapped | Underlined | First page |%s\n"
      "| --- | --: | --: | --: | --: | --: | --: | --: |%s\n",
      batten::version(), batten::simd_kernel(), BATTEN_HAS_BLEND2D ? " Over Blend2D |" : "",
      BATTEN_HAS_BLEND2D ? " --: |" : "");
  std::vector<double> in_latin;
  std::vector<double> in_others;
  for (const Script& script : scripts) {
    for (const double size : {16, 48})
      (script.is_latin ? in_latin : in_others).push_back(run_cell(script, size, quick ? 15 : 101));
  }
  std::printf("\nLatin: %s.\nArabic and Devanagari: %s.\n", mean_speed(in_latin, "cairo").c_str(),
              mean_speed(in_others, "cairo").c_str());
}

}  // namespace
}  // namespace bench

int main(int argc, char** argv) {
  return bench::report_failure([&] { bench::run({argv + 1, argv + argc}); });
}
