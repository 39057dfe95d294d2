#include <algorithm>
#include <array>
#include <cmath>

#include "support/browser.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// What a shader gets at a point of the image: the median of the channels, each interpolated.
double shaded_level(const Image& image, double x, double y) {
  const int size = bytes_per_pixel(image.format());
  const int left = static_cast<int>(std::floor(x - 0.5));
  const int top = static_cast<int>(std::floor(y - 0.5));
  std::array<double, 3> levels{};
  for (int i = 0; i < 3; ++i) {
    const auto across = [&](int row) {
      const std::uint8_t* at = image.row(row) + left * size + std::min(i, size - 1);
      return std::lerp(1.0 * at[0], 1.0 * at[size], x - 0.5 - left);
    };
    levels[i] = std::lerp(across(top), across(top + 1), y - 0.5 - top);
  }
  std::sort(levels.begin(), levels.end());
  return levels[1];
}

struct WrongPixels {
  int all = 0;
  int far = 0;  // With no pixel of their kind within three.
};

// Magnified eight times, against the exact area of the font's own curves.
WrongPixels wrong_pixels_in(const Atlas& atlas) {
  constexpr int zoom = 8;
  WrongPixels wrong;
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    if (glyph.source.empty()) continue;
    const TextLayout layout{
        .fonts = {atlas.font}, .glyphs = {{0, glyph.id}}, .size = zoom * atlas.options.size};
    const PixelSize size{zoom * glyph.target.width, zoom * glyph.target.height};
    const reference::Coverage exact = exact_coverage_of(
        layout, {.canvas = size,
                 .origin = Point{-1.0 * zoom * glyph.target.x, -1.0 * zoom * glyph.target.y}});
    const auto is_ink = [&](int x, int y) { return exact.at(x, y) >= 0.5; };
    for (int y = zoom / 2; y < size.height - zoom / 2; ++y) {
      for (int x = zoom / 2; x < size.width - zoom / 2; ++x) {
        const bool shown = shaded_level(atlas.image, glyph.source.x + (x + 0.5) / zoom,
                                        glyph.source.y + (y + 0.5) / zoom) > 127.5;
        if (shown == is_ink(x, y)) continue;
        ++wrong.all;
        bool is_near = false;
        for (int i = 0; i < 49; ++i)
          is_near = is_near || is_ink(x + i % 7 - 3, y + i / 7 - 3) == shown;
        wrong.far += is_near ? 0 : 1;
      }
    }
  }
  return wrong;
}

TEST(MultichannelAtlas, MagnifiedItHasUnderHalfTheWrongPixelsOfAPlainOneAndNoSpecks) {
  for (const char* name : {"DejaVuSerif.ttf", inter}) {
    AtlasOptions options{.type = AtlasType::sdf, .size = 32};
    for (char32_t c = '!'; c <= '~'; c += sweep_step) options.characters.push_back(c);
    const WrongPixels plain = wrong_pixels_in(make_atlas(font_named(name), options));
    options.type = AtlasType::msdf;
    const WrongPixels sharp = wrong_pixels_in(make_atlas(font_named(name), options));
    std::cout << name << ": " << sharp.all << " wrong pixels against " << plain.all << ", "
              << sharp.far << " far\n";
    EXPECT_LT(2 * sharp.all, plain.all) << name;
    EXPECT_EQ(sharp.far, 0) << name;
  }
}

TEST(MultichannelAtlas, TheFourthChannelIsThePlainDistance) {
  const auto page = [](AtlasType type) {
    return make_atlas(font_named(inter), {.type = type, .size = 24, .characters = {'&', 'k'}})
        .image;
  };
  const Image plain = page(AtlasType::sdf);
  const Image three = page(AtlasType::msdf);
  const Image four = page(AtlasType::mtsdf);
  ASSERT_EQ(four.width(), plain.width());
  for (int y = 0; y < four.height(); ++y) {
    for (int x = 0; x < four.width(); ++x) {
      const Color color = three.pixel(x, y);
      ASSERT_EQ(four.pixel(x, y), (Color{color.red, color.green, color.blue, plain.row(y)[x]}));
    }
  }
}

TEST(MultichannelAtlas, TheManualsShaderDrawsItInChromium) {
  const std::string manual = contents_of(project_file("docs/atlases.md"));
  const std::size_t start = manual.find("#version");
  const Font font = font_named(inter);
  const Atlas atlas =
      make_atlas(font, {.type = AtlasType::msdf, .size = 32, .characters = {'E', 'k', '4'}});
  const PixelSize canvas{480, 220};
  const nlohmann::json given{
      {"shader", manual.substr(start, manual.find("```", start) - start)},
      {"layout", nlohmann::json::parse(to_json(atlas))},
      {"pixels", std::vector(atlas.image.row(0), atlas.image.row(atlas.image.height()))},
      {"canvas", {{"width", canvas.width}, {"height", canvas.height}}},
      {"text", "Ek4"},
      {"size", 256},
      {"origin", {4, 205}}};
  const std::vector<int> seen =
      seen_in_chromium("<body><script>const given = " + given.dump() + "</script>",
                       project_file("tests/text/atlas/shader_driver.js"));

  const reference::Coverage exact =
      exact_coverage_of(layout_text(font, "Ek4", {.size = 256, .features = "-kern"}),
                        {.canvas = canvas, .origin = Point{4, 205}});
  double ink = 0;
  double error = 0;
  for (int y = 0; y < canvas.height; ++y) {
    for (int x = 0; x < canvas.width; ++x) {
      ink += exact.at(x, y);
      error +=
          std::abs(seen.at((canvas.height - 1 - y) * canvas.width + x) / 255.0 - exact.at(x, y));
    }
  }
  EXPECT_LT(error, ink / 100);
}

}  // namespace
}  // namespace batten::test
