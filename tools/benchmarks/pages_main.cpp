// Whole pages of text on a canvas, beside cairo. docs/performance.md has the method.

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

namespace bench {
namespace {

constexpr int page_side = 1024;
constexpr batten::Point corner{24, 64};

// A syllable is a letter and one of the endings, of which the empty ones are the likeliest.
struct Script {
  const char* name;
  const char* file;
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

void run_cell(const Script& script, double size, int rounds) {
  const std::string file = reference::find_font(script.file);
  const batten::Font font(file);
  batten::Image page(page_side, 2 * page_side, batten::PixelFormat::bgra_premultiplied);
  const auto clear = [&] {
    std::memset(page.row(0), 255, static_cast<std::size_t>(page.stride() * page.height()));
  };
  CairoPage cairo(page, file, size);
  std::array<batten::Rasterizer, 2> rasterizers;

  std::mt19937 random(1);
  std::array<std::vector<double>, 3> times;
  for (int round = 0; round < rounds; ++round) {
    batten::TextLayout layout =
        batten::layout_text(font, random_words(script, size < 30 ? 3000 : 400, random),
                            {.size = size, .width = page_side - 2 * corner.x});
    const double per_glyph = 1e9 / static_cast<double>(layout.glyphs.size());
    for (const int snap : {0, 1}) {
      batten::Canvas canvas(page.view(), {.rasterizer = &rasterizers[snap]});
      canvas.transform(batten::Transform::translate(corner.x, corner.y));
      layout.snap = snap;
      clear();
      times[snap].push_back(least_seconds(1, [&] { draw_layout(canvas, layout); }) * per_glyph);
    }
    clear();
    times[2].push_back(cairo.seconds_for(layout) * per_glyph);
  }
  const auto median = [&](std::size_t contender) {
    std::vector<double> sorted = times[contender];
    std::sort(sorted.begin(), sorted.end());
    return sorted[sorted.size() / 2];
  };
  std::printf("| %s | %.0f | %.0f | %.0f | %.0f | %.2f | %.2f | %.2f |\n", script.name, size,
              median(0), median(1), median(2), median(2) / median(0), median(2) / median(1),
              times[2][0] / times[0][0]);
  std::fflush(stdout);
}

void run(const Words& arguments) {
  const bool quick = arguments == Words{"--quick"};
  if (!quick && !arguments.empty()) throw std::runtime_error("usage: tools/bench pages [--quick]");
  constexpr std::string_view latin = "abcdefghijklmnopqrstuvwxyz";
  const std::array<Script, 4> scripts{
      {{"DejaVu Sans", "DejaVuSans.ttf", latin, 1, {""}},
       {"EB Garamond", "EBGaramond12-Regular.otf", latin, 1, {""}},
       {"Amiri", "Amiri-Regular.ttf", "ابتثجحخدذرزسشصضطظعغفقكلمنهوي", 2, {""}},
       {"Noto Sans Devanagari",
        "NotoSansDevanagari-Regular.ttf",
        "कखगघचछजझटठडढणतथदधनपफबभमयरलवशषसह",
        3,
        {"", "", "", "", "ा", "ि", "ी", "ु", "े", "ो", "ं", "्"}}}};
  std::printf(
      "Batten %s, %s kernel.\n\n"
      "| ns a glyph | px | Batten | Snapped | cairo | Speed over cairo | Snapped | First page |\n"
      "| --- | --: | --: | --: | --: | --: | --: | --: |\n",
      batten::version(), batten::simd_kernel());
  for (const Script& script : scripts) {
    for (const double size : {16, 48}) run_cell(script, size, quick ? 15 : 101);
  }
}

}  // namespace
}  // namespace bench

int main(int argc, char** argv) {
  return bench::report_failure([&] { bench::run({argv + 1, argv + argc}); });
}
