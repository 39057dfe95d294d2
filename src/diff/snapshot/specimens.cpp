#include "diff/snapshot/specimens.hpp"

#include <map>
#include <set>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/characters.hpp"
#include "batten/image_files.hpp"
#include "batten/limits.hpp"
#include "font/face/face.hpp"
#include "font/face/glyph_scale.hpp"

namespace batten::diff {
namespace {

constexpr std::size_t most_images = 1'000'000;

struct Subject {
  std::string key;
  std::optional<GlyphId> glyph;
  std::string text;
};

std::string key_of(char32_t character) {
  return "u" + ascii_lower(code_point_label(character).substr(2));
}

// Lower-case letters, digits and dots stay. A capital gets "_" after it, "_" becomes "-", and any
// other byte becomes "%" and its value.
std::string key_of(std::string_view glyph_name) {
  std::string key = "g-";
  for (const char c : glyph_name.substr(0, 60)) {
    if (c >= 'A' && c <= 'Z') {
      key.append(1, c).append("_");
    } else if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '.' || c == '_') {
      key += c == '_' ? '-' : c;
    } else {
      key += "%" + code_point_label(static_cast<unsigned char>(c)).substr(4);
    }
  }
  return key;
}

std::vector<Subject> every_glyph(const Font& font) {
  std::map<GlyphId, char32_t> characters;
  for (const char32_t character : font.characters())
    characters.emplace(font.glyph_for(character).value_or(0), character);
  std::vector<Subject> subjects;
  std::map<std::string, int> uses;
  for (GlyphId glyph = 0; glyph < font.glyph_count(); ++glyph) {
    std::string key =
        characters.contains(glyph) ? key_of(characters[glyph]) : key_of(font.glyph_name(glyph));
    if (const int use = ++uses[key]; use > 1) key += "~" + std::to_string(use);
    subjects.push_back({key, glyph, ""});
  }
  return subjects;
}

std::vector<Subject> subjects_of(const SnapshotRecipe& recipe, const Font& font) {
  if (recipe.characters.empty() && recipe.lines.empty()) return every_glyph(font);
  if (find_invalid_utf8(recipe.characters))
    throw Error(ErrorCode::invalid_text, "characters", "they are not valid UTF-8");
  std::vector<Subject> subjects;
  std::set<char32_t> seen;
  for (std::size_t start = 0, end = 0; start < recipe.characters.size(); start = end) {
    const char32_t character = next_utf8(recipe.characters, end).value_or(0);
    if (seen.insert(character).second)
      subjects.push_back({key_of(character), {}, recipe.characters.substr(start, end - start)});
  }
  for (std::size_t i = 0; i < recipe.lines.size(); ++i) {
    const std::string number = std::to_string(i + 1);
    subjects.push_back(
        {"line" + std::string(4 - std::min<std::size_t>(number.size(), 4), '0') + number,
         {},
         recipe.lines[i]});
  }
  return subjects;
}

void check_image_count(std::size_t count) {
  if (count <= most_images) return;
  throw Error(ErrorCode::limit_exceeded, "snapshot",
              "it would have more than " + std::to_string(most_images) + " images");
}

Font main_font_of(const SnapshotRecipe& recipe) {
  return recipe.fonts.empty() ? Font::built_in().reopened(recipe.font_options)
                              : Font(recipe.fonts[0], recipe.font_options);
}

}  // namespace

Specimens::Specimens(const SnapshotRecipe& recipe)
    : font_(main_font_of(recipe)), text_(recipe.text), render_(recipe.render) {
  text_.system_fonts = false;
  text_.spans.clear();
  text_.fallback_fonts.clear();
  for (std::size_t i = 1; i < recipe.fonts.size(); ++i)
    text_.fallback_fonts.emplace_back(recipe.fonts[i]);
  render_.threads = 1;
  render_.rasterizer = nullptr;
  render_.progress = {};
  render_.warning = {};
  render_.background_image =
      recipe.background_file.empty()
          ? nullptr
          : std::make_shared<const Image>(read_image(recipe.background_file));

  if (recipe.sizes.empty())
    throw Error(ErrorCode::invalid_argument, "sizes", "a snapshot needs at least one");
  for (const double size : recipe.sizes) require_in_range("size", size, limits::font_size);
  const std::set<double> sizes(recipe.sizes.begin(), recipe.sizes.end());
  check_image_count(sizes.size() * recipe.lines.size());
  const std::vector<Subject> subjects = subjects_of(recipe, font_);
  check_image_count(sizes.size() * subjects.size());
  for (const double size : sizes) {
    for (const Subject& subject : subjects)
      all_.push_back(
          {format_number(size) + "px-" + subject.key + ".png", size, subject.glyph, subject.text});
  }
}

TextLayout Specimens::lay_out(const SnapshotSpecimen& specimen) const {
  TextOptions options = suited_to(render_, text_);
  options.size = specimen.size;
  // A lone character is never markup.
  options.markup = options.markup && !single_character(specimen.text);
  return specimen.glyph ? layout_glyphs(font_, {&*specimen.glyph, 1}, options)
                        : layout_text(font_, specimen.text, options);
}

}  // namespace batten::diff
