#include "text_arguments.hpp"

#include <cstring>

#include "batten/characters.hpp"
#include "batten/error.hpp"
#include "batten/image_files.hpp"
#include "batten/limits.hpp"
#include "outputs.hpp"
#include "system/files.hpp"
#include "terminal.hpp"
#include "values.hpp"

namespace batten::cli {

namespace {

Anchor to_anchor(const std::string& text) try {
  return Anchor::named(text);
} catch (const Error& error) {
  throw BadValue(std::strchr(error.what(), ' ') + 1);
}

// The colour may have commas of its own.
Shadow to_shadow(std::string_view text) {
  std::size_t end = 0;
  for (int commas = 0; commas < 3 && end != std::string_view::npos; ++commas)
    end = text.find(',', end + (commas > 0 ? 1 : 0));
  const std::vector<double> numbers = to_numbers(text.substr(0, end), 3, "DX,DY,BLUR[,COLOR]");
  return {{numbers[0], numbers[1]},
          to_number(format_number(numbers[2]), 0, 2 * limits::blur.high),
          end == std::string_view::npos ? black : to_color(trimmed(text.substr(end + 1)))};
}

void require_option(bool is_met, const char* option, const char* cause) {
  if (!is_met) throw Error(ErrorCode::invalid_argument, option, cause);
}

}  // namespace

void TextArguments::declare(Arguments& arguments) {
  fonts.takes_auto_optical_size = true;
  fonts.declare(arguments, true);
  fonts.declare_size(arguments);
  arguments.flag("--no-system-fonts", "Do not fall back to installed fonts", no_system_fonts_);
  arguments.flag("--strict", "Make every warning, such as a missing glyph, an error", fonts.strict);
  declare_shaping(arguments);
  declare_paragraphs(arguments);
  declare_box(arguments);
  declare_style(arguments);
  declare_image(arguments);
}

void TextArguments::declare_shaping(Arguments& arguments) {
  arguments.group("Shaping");
  arguments.flag("--markup", "The text is Pango markup, such as <b>bold</b>", text_.markup);
  arguments.repeated_option("--features", "LIST", "OpenType features, such as smcp,-liga,salt=2",
                            [this](const std::string& list) { text_.features += list + ","; });
  arguments.option("--direction", "ltr|rtl|ttb|btt",
                   "The direction of paragraphs (default: from the text)",
                   set_choice(text_.direction, {{"auto", Direction::automatic},
                                                {"ltr", Direction::left_to_right},
                                                {"rtl", Direction::right_to_left},
                                                {"ttb", Direction::top_to_bottom},
                                                {"btt", Direction::bottom_to_top}}));
  arguments.option("--orientation", "upright|mixed",
                   "In columns, whether Latin and its like lie sideways",
                   set_choice(text_.orientation,
                              {{"upright", Orientation::upright}, {"mixed", Orientation::mixed}}));
  arguments.option("--script", "TAG", "An ISO 15924 script, such as Arab (default: from the text)",
                   text_.script);
  arguments.option("--language", "TAG", "A BCP 47 language, such as sr (default: none)",
                   text_.language);
}

void TextArguments::declare_paragraphs(Arguments& arguments) {
  arguments.group("Paragraphs");
  arguments.option("--width", "PX", "Wrap lines at this length", [this](const std::string& text) {
    text_.width = to_number(text, limits::font_size.low, 1e9);
  });
  arguments.option("--align", "HOW", "start (default), end, left, right, center or justify",
                   set_choice(text_.align, {{"start", Align::start},
                                            {"end", Align::end},
                                            {"left", Align::left},
                                            {"right", Align::right},
                                            {"center", Align::center},
                                            {"justify", Align::justify}}));
  arguments.option("--line-height", "FACTOR", "Times the fonts' own line spacing (default: 1)",
                   set_number(text_.line_height, 0, 1000));
  arguments.option("--letter-spacing", "PX", "Room to add between letters; may be negative",
                   set_number(text_.letter_spacing, -1e9, 1e9));
  arguments.option("--word-spacing", "PX", "Room to add to each space; may be negative",
                   set_number(text_.word_spacing, -1e9, 1e9));
  arguments.option("--word-break", "normal|keep-all",
                   "Whether Korean, Chinese and Japanese wrap between letters",
                   set_choice(text_.word_break,
                              {{"normal", WordBreak::normal}, {"keep-all", WordBreak::keep_all}}));
  arguments.flag("--balance", "Make the lines of a paragraph about equally long", text_.balance);
  arguments.option("--max-lines", "N", "Cut the text after this many lines, with an ellipsis",
                   set_integer(text_.max_lines, 1, 1'000'000'000));
  arguments.option("--tab-size", "SPACES", "The distance between tab stops (default: 8)",
                   set_number(text_.tab_size, 0, 1000));
}

void TextArguments::declare_box(Arguments& arguments) {
  arguments.group("Fitting a box");
  arguments.option("--fit-box", "WxH", "Wrap to this box, at the largest size that fits it",
                   [this](const std::string& text) { text_.fit_box = to_size(text); });
  arguments.option("--valign", "top|middle|bottom", "Where the lines lie in it (default: top)",
                   [this](const std::string& text) {
                     using enum VerticalAlign;
                     text_.valign = to_choice<VerticalAlign>(
                         text, {{"top", top}, {"middle", middle}, {"bottom", bottom}});
                     has_valign_ = true;
                   });
  arguments.option("--min-size", "PX", "The least size to try; past it, --max-lines cuts",
                   set_optional(text_.min_size, limits::font_size));
  arguments.option("--max-size", "PX", "The greatest size to try",
                   set_optional(text_.max_size, limits::font_size));
}

void TextArguments::declare_style(Arguments& arguments) {
  arguments.group("Style");
  arguments.option("--foreground", "COLOR", "A CSS colour, rrggbb[aa] or none (default: black)",
                   set_color(render_.foreground));
  arguments.option("--background", "COLOR", "Likewise (default: white)",
                   set_color(render_.background));
  arguments.option("--stroke", "PX", "The width of a line along the silhouette, behind the fill",
                   set_number(render_.stroke, 0, limits::font_size.high));
  arguments.option("--stroke-color", "COLOR", "Its colour (default: black)",
                   set_color(render_.stroke_color));
  arguments.option("--palette", "N", "Which palette of a colour font (default: 0)",
                   set_integer(render_.palette, 0, 65535));
  arguments.option("--embolden", "EM", "Thicken strokes, by about 0.03 for a bold",
                   set_number(text_.embolden, limits::embolden));
  arguments.option("--slant", "DEG", "Lean glyphs to the right, by about 12 for an italic",
                   set_number(text_.slant, -80, 80));
  arguments.flag("--underline", "Underline each line", text_.underline);
  arguments.flag("--strikethrough", "Strike each line through", text_.strikethrough);
  arguments.option("--shadow", "DX,DY,BLUR[,COLOR]", "A shadow as in CSS, black by default",
                   [this](const std::string& text) { render_.shadow = to_shadow(text); });
  arguments.option(
      "--hinting", "none|light|full", "Fit outlines to the pixel grid (default: none)",
      set_choice(text_.hinting,
                 {{"none", Hinting::none}, {"light", Hinting::light}, {"full", Hinting::full}}));
  arguments.option("--snap", "N", "Round each glyph's position to 1/N px (default: 0, not at all)",
                   set_integer(text_.snap, limits::snap));
  arguments.option(
      "--lcd", "rgb|bgr", "Use a screen's subpixels",
      set_choice(render_.lcd, {{"none", Lcd::none}, {"rgb", Lcd::rgb}, {"bgr", Lcd::bgr}}));
  arguments.option("--blend", "srgb|linear", "Mix sRGB levels (default) or amounts of light",
                   set_choice(render_.blend, {{"srgb", Blend::srgb}, {"linear", Blend::linear}}));
  arguments.flag("--mono", "No antialiasing, for e-paper and printers", render_.mono);
  arguments.flag("--keep-strokes", "With --mono, let no thin stroke vanish or break",
                 render_.keep_strokes);
}

void TextArguments::declare_image(Arguments& arguments) {
  arguments.group("Image");
  arguments.option("--margin", "N", "Pixels around the ink and the lines (default: 16)",
                   set_integer(render_.margin, 0, 1 << 24));
  arguments.option("--canvas", "WxH", "Make the image exactly this size",
                   [this](const std::string& text) { render_.canvas = to_size(text); });
  arguments.option("--crop", "ink", "Put the margin around the ink alone",
                   set_choice(render_.crop_to_ink, {{"ink", true}, {"none", false}}));
  arguments.option("--background-image", "FILE",
                   "A PNG or JPEG that covers the canvas, and is its size by default",
                   background_file);
  arguments.option("--anchor", "XY",
                   "The text's point to place: l, m or r, then a, t, m, s, b or d; mm centres",
                   [this](const std::string& text) { render_.anchor = to_anchor(text); });
  arguments.option("--origin", "X,Y",
                   "Where the anchor, or the first baseline's start, goes on the canvas",
                   [this](const std::string& text) {
                     const auto xy = to_numbers(text, 2, "X,Y");
                     render_.origin = {xy[0], xy[1]};
                   });
  arguments.option("--rotate", "DEG", "Turn clockwise, after any --transform",
                   set_number(rotation_));
  arguments.option("--transform", "a,b,c,d", "Map x,y to ax+cy,bx+dy, with y down",
                   [this](const std::string& text) {
                     const auto m = to_numbers(text, 4, "a,b,c,d");
                     render_.transform = {m[0], m[1], m[2], m[3]};
                     if (m[0] * m[3] == m[1] * m[2])
                       throw BadValue("it is singular, and would flatten the text to nothing");
                   });
}

TextOptions TextArguments::text_options() const {
  require_option(!text_.fit_box || (!text_.width && !fonts.has_size()), "--fit-box",
                 "it picks the size and the width, so leave out --size and --width");
  for (const auto& [option, is_given] : {std::pair{"--valign", has_valign_},
                                         {"--min-size", text_.min_size.has_value()},
                                         {"--max-size", text_.max_size.has_value()}})
    require_option(!is_given || text_.fit_box, option, "it needs --fit-box WxH");
  require_option(!text_.min_size || !text_.max_size || text_.min_size <= text_.max_size,
                 "--min-size", "it is over --max-size");
  TextOptions options = suited_to(render_options(), text_);
  options.strict = fonts.strict;
  options.size = fonts.size();
  options.fit = fonts.fit;
  options.auto_optical_size = fonts.auto_optical_size;
  if (options.markup || options.auto_optical_size) options.dpi = fonts.dpi();
  options.fallback_fonts = fonts.fallback_fonts();
  options.system_fonts = !no_system_fonts_;
  return options;
}

RenderOptions TextArguments::render_options() const {
  const bool has_canvas = render_.canvas || !background_file.empty();
  require_option(!render_.origin || has_canvas, "--origin", "it needs --canvas WxH");
  require_option(!render_.anchor || has_canvas, "--anchor",
                 "it needs --canvas WxH or --background-image");
  require_option(!render_.crop_to_ink || !has_canvas, "--crop",
                 "it picks the image's size, so leave out --canvas and --background-image");
  require_option(!render_.keep_strokes || render_.mono, "--keep-strokes", "it needs --mono");
  if (!background_ && !background_file.empty())
    background_ = std::make_shared<const Image>(read_image(utf8_path(input_path(background_file))));
  RenderOptions options = render_;
  options.background_image = background_;
  options.warning = [this](const std::string& message) { fonts.warn_later(message); };
  options.transform = Transform::rotate(rotation_) * render_.transform;
  return options;
}

std::string read_text(const std::string& file, const std::string& encoding) {
  std::string text =
      decode_text(read_input(file, limits::text_bytes).text(), {encoding, input_name(file)});
  // Blanks at the end of a file or a line do not show in an editor, so they take no room here.
  // Those in a line become an invisible control, which keeps the later clusters' offsets.
  text.resize(text.find_last_not_of(" \t\n") + 1);
  bool at_line_end = false;
  for (std::size_t i = text.size(); i-- > 0;) {
    const bool blank = text[i] == ' ' || text[i] == '\t';
    if (blank && at_line_end) text[i] = '\x7F';
    if (!blank) at_line_end = text[i] == '\n';
  }
  return text;
}

std::vector<std::string> read_lines(const std::string& file, const std::string& encoding) {
  const std::string text =
      decode_text(read_input(file, limits::text_bytes).text(), {encoding, input_name(file)});
  const std::vector<std::string_view> lines = split(text, "\n");
  if (lines.empty()) throw Error(ErrorCode::invalid_text, input_name(file), "it has no text");
  return {lines.begin(), lines.end()};
}

void warn_of_missing(const std::vector<char32_t>& characters, const std::string& remedy) {
  constexpr std::size_t most_named = 20;
  for (std::size_t i = 0; i < std::min(characters.size(), most_named); ++i) {
    warn("no font has a glyph for " + describe_character(characters[i]) + "; " + remedy);
  }
  if (characters.size() > most_named)
    warn(std::to_string(characters.size() - most_named) + " more characters have no glyph");
}

}  // namespace batten::cli
