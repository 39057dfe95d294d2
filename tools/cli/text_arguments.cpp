#include "text_arguments.hpp"

#include <algorithm>

#include "batten/characters.hpp"
#include "batten/error.hpp"
#include "batten/image_files.hpp"
#include "batten/limits.hpp"
#include "outputs.hpp"
#include "system/files.hpp"
#include "terminal.hpp"
#include "text/options/option_table.hpp"
#include "values.hpp"

namespace batten::cli {

namespace {

// A switch that is on by default is turned off by --no-NAME.
template <typename Options>
void declare_option(Arguments& arguments, const text::Option<Options>& option, Options& options,
                    std::set<std::string_view>& given) {
  std::string name = option.name;
  std::replace(name.begin(), name.end(), '_', '-');
  if (const auto* member = std::get_if<bool Options::*>(&option.member)) {
    bool& target = options.**member;
    if (!target) return arguments.flag("--" + name, option.help, target);
    const std::string help = option.help;
    return arguments.flag(
        "--no-" + name, "Do not " + ascii_lower(help.substr(0, 1)) + help.substr(1), target, false);
  }
  if (const auto* member = std::get_if<std::string Options::*>(&option.member)) {
    std::string& target = options.**member;
    if (!option.has(text::appends))
      return arguments.option("--" + name, option.value_name, option.help, target);
    return arguments.repeated_option("--" + name, option.value_name, option.help,
                                     [&target](const std::string& list) { target += list + ","; });
  }
  arguments.option("--" + name, option.value_name, option.help, [&](const std::string& value) {
    text::parse_option(option, value, options);
    given.insert(option.name);
  });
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
  for (const std::string_view group : text::option_groups) {
    arguments.group(std::string(group));
    const auto declare_group = [&](auto table, auto& options) {
      for (const auto& option : table) {
        if (option.group != nullptr && option.group == group)
          declare_option(arguments, option, options, given_);
      }
    };
    declare_group(text::render_option_table(), render_);
    declare_group(text::text_option_table(), text_);
  }
  // These are no field's plain value. They come under the last heading.
  arguments.option("--rotate", "DEG", "Turn clockwise, after any --transform",
                   set_number(rotation_));
  arguments.option("--crop", "ink", "Put the margin around the ink alone",
                   set_choice(render_.crop_to_ink, {{"ink", true}, {"none", false}}));
  arguments.option("--background-image", "FILE",
                   "A PNG or JPEG that covers the canvas, and is its size by default",
                   background_file);
}

TextOptions TextArguments::text_options() const {
  require_option(!text_.fit_box || (!text_.width && !fonts.has_size()), "--fit-box",
                 "it picks the size and the width, so leave out --size and --width");
  for (const auto& [option, is_given] : {std::pair{"--valign", given_.contains("valign")},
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
    background_ =
        std::make_shared<const Image>(read_image(system::utf8_path(input_path(background_file))));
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
