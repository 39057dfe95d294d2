// A seeded value for each option, written without the table: as a C++ field, and as text.
#pragma once

#include "base/ascii.hpp"
#include "support/color_fonts.hpp"
#include "support/fixtures.hpp"

namespace batten::test {

struct Setting {
  std::string name;
  std::string text;
  std::string python;  // As a literal.
  std::function<void(TextOptions&, RenderOptions&)> apply;
};

/// The last setting is the one on trial, and those before it make it show.
struct OptionCase {
  std::vector<Setting> settings;
  std::string text = "Office AV fi\tlo 12 and a few more words\nto wrap";
  std::vector<std::string> fonts{find_font(dejavu)};
};

template <typename Field, typename Options, typename Value>
Setting setting(const char* name, Field Options::*member, const Value& value,
                const std::string& text = "") {
  Setting one{name, text, "'" + text + "'", [=](TextOptions& setting_text, RenderOptions& drawing) {
                std::get<Options&>(std::tie(setting_text, drawing)).*member = value;
              }};
  if constexpr (std::is_same_v<Value, bool>) {
    one.text = value ? "true" : "false";
    one.python = value ? "True" : "False";
  } else if constexpr (std::is_arithmetic_v<Value>) {
    one.python = one.text = format_number(value);
  }
  return one;
}

// NOLINTBEGIN(bugprone-macro-parentheses): a member's name cannot stand in them.
#define TEXT(name, ...) setting(#name, &TextOptions::name, __VA_ARGS__)
#define RENDER(name, ...) setting(#name, &RenderOptions::name, __VA_ARGS__)
// NOLINTEND(bugprone-macro-parentheses)

inline std::string pair_text(double x, double y, const char* between = ",") {
  return format_number(x) + between + format_number(y);
}

inline std::vector<OptionCase> cases_of_setting(Random& random, const TemporaryFolder& folder) {
  const int wide = random.integer(150, 200);
  const Setting width = TEXT(width, random.real(150, 200));
  const Setting box = TEXT(fit_box, PixelSize{wide, 300}, pair_text(wide, 300, "x"));
  const Setting columns = TEXT(direction, Direction::top_to_bottom, "ttb");
  const Point room = random.point(20, 30);
  std::string optical = contents_of(find_font(inter));
  for (std::size_t at = 0; (at = optical.find("wght", at)) != std::string::npos;)
    optical.replace(at, 4, "opsz");
  return {
      {{TEXT(size, random.real(20, 30))}},
      {{TEXT(system_fonts, true)}, "漢"},
      {{TEXT(strict, true)}},
      {{TEXT(features, std::string("-liga"), "-liga")}},
      {{TEXT(direction, Direction::right_to_left, "rtl")}, "abc!"},
      {{TEXT(script, std::string("Latn"), "Latn")}, "سلام"},
      {{TEXT(language, std::string("sr"), "sr")}, "б"},
      {{width}},
      {{box}},
      {{TEXT(align, Align::center, "center")}},
      {{TEXT(line_height, random.real(1.2, 2))}},
      {{TEXT(letter_spacing, random.real(1, 3))}},
      {{TEXT(tab_size, random.real(25, 30))}},
      {{TEXT(fit, Fit::smooth, "smooth")}},
      {{TEXT(hinting, Hinting::light, "light")}},
      {{TEXT(embolden, random.real(0.02, 0.05))}},
      {{TEXT(slant, random.real(5, 20))}},
      {{TEXT(underline, true)}},
      {{TEXT(snap, random.integer(1, 3))}},
      {{TEXT(markup, true)}, "<u>a</u>"},
      {{TEXT(markup, true), TEXT(dpi, random.real(120, 200))}, "<span size='12pt'>a</span>"},
      {{TEXT(auto_optical_size, true)}, "a", {folder.write("optical.ttf", optical)}},
      {{width, TEXT(max_lines, random.integer(1, 2))}},
      {{TEXT(width, 90), TEXT(word_break, WordBreak::keep_all, "keep-all")},
       "한국어 줄바꿈 시험",
       {find_font(noto_cjk)}},
      {{TEXT(width, 200), TEXT(balance, true)}, "one two three four five six"},
      {{TEXT(word_spacing, random.real(2, 9))}},
      {{TEXT(strikethrough, true)}},
      {{columns, TEXT(orientation, Orientation::mixed, "mixed")}},
      {{box, TEXT(valign, VerticalAlign::bottom, "bottom")}, "wide"},
      {{box, TEXT(max_lines, 2), TEXT(min_size, random.real(30, 40))}},
      {{box, TEXT(max_size, random.real(10, 14))}},
      {{box, TEXT(ink_margin, room, pair_text(room.x, room.y))}},
      {{TEXT(color_emoji, false)}, "😀", {find_font(dejavu), find_font("NotoColorEmoji.ttf")}},
  };
}

inline std::vector<OptionCase> cases_of_drawing(Random& random, const TemporaryFolder& folder) {
  const int level = random.integer(40, 200);
  const Color color{static_cast<std::uint8_t>(level), 20, 90};
  const std::string color_text = "rgb(" + std::to_string(level) + ", 20, 90)";
  const Setting stroke = RENDER(stroke, random.real(1, 4));
  const Setting canvas = RENDER(canvas, PixelSize{level, 60}, pair_text(level, 60, "x"));
  const Point p = random.point(2, 9);
  const std::string p_text = pair_text(p.x, p.y);
  const double shear = random.real(0.1, 0.4);
  return {
      {{RENDER(foreground, color, color_text)}},
      {{RENDER(background, color, color_text)}},
      {{stroke}},
      {{stroke, RENDER(stroke_color, color, color_text)}},
      {{RENDER(palette, 1)}, "A", {folder.write("palettes.ttf", colr_0_font(1).bytes())}},
      {{RENDER(margin, random.integer(0, 9))}},
      {{canvas}},
      {{canvas, RENDER(origin, p, p_text)}},
      {{RENDER(transform, Transform{1, shear, 0, 2}, "1," + pair_text(shear, 0) + ",2")}},
      {{RENDER(lcd, Lcd::bgr, "bgr")}},
      {{RENDER(blend, Blend::linear, "linear")}},
      {{RENDER(mono, true)}},
      {{canvas, RENDER(anchor, Anchor{Anchor::X::right, Anchor::Y::middle}, "rm")}},
      {{RENDER(crop_to_ink, true)}},
      {{RENDER(shadow, Shadow{p, 2, color}, p_text + ",2," + color_text)}},
      {{TEXT(size, 7), RENDER(mono, true), RENDER(keep_strokes, true)}},
      {{RENDER(threads, random.integer(2, 4))}},
  };
}

#undef TEXT
#undef RENDER

}  // namespace batten::test
