// The README's picture: shaped text, colour glyphs, an SVG and a diff on one canvas. It takes an
// SVG, a serif font and a variable font, and also uses installed fonts.

#include <batten/batten.hpp>

namespace {

using namespace batten;

constexpr Color ink{32, 48, 64};

void label(Canvas& canvas, const Font& font, const char* text, double size, Point at, Color color) {
  canvas.save();
  canvas.transform(Transform::translate(at.x, at.y));
  draw_layout(canvas, layout_text(font, text, {.size = size, .system_fonts = true}), {color});
  canvas.restore();
}

Image letters(const Font& font, double weight) {
  return render_text(font.reopened({.variations = {{"wght", weight}}}), "g", {.size = 130},
                     {.canvas = PixelSize{110, 125}, .origin = Point{weight / -60 + 22, 85}});
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const Svg badge(argv[1]);
  const Font serif(argv[2]);
  const Font variable(argv[3]);
  Canvas canvas(910, 170, PixelFormat::rgb);
  canvas.clear(white);

  label(canvas, serif, "Hamburgefonstiv", 58, {12, 62}, ink);
  label(canvas, find_installed_font("Amiri"), "خط جميل", 38, {14, 118}, ink);
  label(canvas, serif, "अक्षर 文字 שלום", 34, {152, 118}, ink);
  label(canvas, find_installed_font("Noto Color Emoji"), "🦜🎨", 46, {432, 58}, ink);
  label(canvas, find_installed_font("Noto Color Emoji"), "👩‍🚀🌍", 46, {432, 118}, ink);

  canvas.save();
  const double scale = 210 / badge.width();
  canvas.transform(Transform::translate(570, 28) * Transform::scale(scale, scale));
  badge.draw(canvas);
  canvas.restore();

  canvas.save();
  canvas.transform(Transform::translate(792, 10));
  canvas.draw_image(draw_difference(letters(variable, 400), letters(variable, 560)));
  canvas.restore();

  for (const auto& [text, x] :
       {std::pair{"Any script", 14.0}, {"Colour glyphs", 440.0}, {"SVG", 660.0}, {"A diff", 824.0}})
    label(canvas, Font::built_in(), text, 14, {x, 158}, {100, 108, 120});
  write_png(canvas.image(), "overview.png");
}
