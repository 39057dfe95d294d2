#include "font_arguments.hpp"

#include <limits>

#include "batten/error.hpp"
#include "batten/installed_fonts.hpp"
#include "batten/limits.hpp"
#include "system/files.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

bool looks_like_a_file(const std::string& name) {
  std::error_code ignored;
  return name.find('/') != std::string::npos ||
         std::filesystem::exists(system::utf8_path(name), ignored) ||
         system::has_font_extension(system::utf8_path(name));
}

}  // namespace

Font FontArguments::open(const std::string& file_or_family, const FontOptions& face) const {
  if (looks_like_a_file(file_or_family)) return Font(system::utf8_path(file_or_family), face);
  if (face.face_index != 0) {
    throw Error(ErrorCode::invalid_argument, "--face-index",
                "it needs a font file, and there is none named '" + file_or_family + "'");
  }
  return find_installed_font(file_or_family, face,
                             [this](const std::string& message) { warn_later(message); });
}

bool are_default(const FontOptions& options) {
  return options.face_index == 0 && options.instance.empty() && options.variations.empty();
}

GlyphId find_glyph(const Font& font, std::string_view number_or_name) {
  if (const auto number = parse_number<GlyphId>(number_or_name)) {
    static_cast<void>(font.glyph_name(*number));  // It throws if there is no such glyph.
    return *number;
  }
  if (const auto named = font.glyph_named(number_or_name)) return *named;
  throw Error(ErrorCode::not_found, font.name(),
              "it has no glyph named '" + std::string(number_or_name) + "'");
}

void FontArguments::declare(Arguments& arguments, bool with_fallbacks,
                            const std::string& default_font) {
  arguments.group("Font");
  arguments.repeated_option("-f,--font,--font-file", "FILE|FAMILY",
                            "A font file or an installed family (default: " + default_font + ")" +
                                (with_fallbacks ? "; repeat it for fallbacks" : ""),
                            [this](const std::string& name) { names.push_back(name); });
  arguments.option("--face-index", "N", "Which face of a collection (default: 0)",
                   set_integer(options.face_index, 0, std::numeric_limits<int>::max()));
  declare_variations(arguments);
}

void FontArguments::declare_variations(Arguments& arguments) {
  arguments.repeated_option(
      "--variations", "LIST",
      std::string("Axis values, such as wght=700,") +
          (takes_auto_optical_size ? "opsz=auto" : "wdth=80"),
      [this](const std::string& text) {
        for (const std::string_view part : split(text, ",")) {
          const auto sides = split(part, "=: ");
          if (sides.size() != 2)
            throw BadValue("'" + std::string(part) + "' is not of the form wght=700");
          if (sides[0] == "opsz")
            auto_optical_size = takes_auto_optical_size && ascii_lower(sides[1]) == "auto";
          if (sides[0] != "opsz" || !auto_optical_size)
            options.variations.push_back({std::string(sides[0]), to_number(sides[1])});
        }
      });
  arguments.option("--instance", "NAME", "A named instance of a variable font", options.instance);
}

void FontArguments::declare_size(Arguments& arguments, double default_size) {
  size_ = default_size;
  arguments.option(
      "-s,--size,--font-size", "PX",
      "Pixels per em, or points as in 12pt (default: " + format_number(default_size) + ")",
      [this](const std::string& text) {
        const std::string lower = ascii_lower(text);
        has_size_ = true;
        size_in_points_ = lower.ends_with("pt");
        const std::size_t unit = size_in_points_ || lower.ends_with("px") ? 2 : 0;
        size_ = to_number(lower.substr(0, lower.size() - unit));
      });
  arguments.option("--dpi", "N", "Pixels per inch, for a size in points (default: 96)",
                   set_optional(dpi_, limits::dpi));
  arguments.option("--fit", "faithful|smooth",
                   "Follow the outline (default), or draw one smooth curve through its points",
                   set_choice(fit, {{"faithful", Fit::faithful}, {"smooth", Fit::smooth}}));
}

double FontArguments::size() const {
  const double pixels = size_in_points_ ? size_ * dpi() / 72 : size_;
  try {
    return to_number(format_number(pixels), limits::font_size.low, limits::font_size.high);
  } catch (const BadValue& bad) {
    throw Error(ErrorCode::invalid_argument, "--size", bad.what());
  }
}

Font FontArguments::main_font() const {
  if (!names.empty()) return open(names.front(), options);
  return are_default(options) ? Font::built_in() : Font::built_in().reopened(options);
}

std::vector<Font> FontArguments::fallback_fonts() const {
  std::vector<Font> fonts;
  for (std::size_t i = 1; i < names.size(); ++i) fonts.push_back(open(names[i], {}));
  return fonts;
}

}  // namespace batten::cli
