// FreeType knows which of a font's several family and style names to use, but gives it with a
// question mark for whatever is not ASCII. So the name that it chose is looked up again.

#include "font/face/face_names.hpp"

#include "base/utf8.hpp"
#include "font/face/freetype.hpp"
#include "font/opentype/names.hpp"

namespace batten::font {
namespace {

std::string as_freetype_gives(std::string_view name) {
  std::string ascii;
  for (std::size_t offset = 0; offset < name.size();) {
    const char32_t c = next_utf8(name, offset).value_or(replacement_character);
    ascii.append(c > 0xFFFF ? 2 : 1, c < ' ' || c > 127 ? '?' : static_cast<char>(c));
  }
  return ascii;
}

std::string whole_name(const char* given, const TableReader& table,
                       std::initializer_list<unsigned> ids) {
  std::string name = given != nullptr ? given : "";
  if (find_invalid_utf8(name)) {  // PostScript names are bytes, and in practice Latin-1.
    std::string converted;
    for (const char byte : name) append_utf8(converted, static_cast<std::uint8_t>(byte));
    return converted;
  }
  if (name.find('?') == std::string::npos) return name;
  for (const unsigned id : ids) {
    for (const std::string& candidate : names_with_id(table, id)) {
      if (as_freetype_gives(candidate) == name) return candidate;
    }
  }
  return name;
}

}  // namespace

FaceNames read_face_names(const FreeTypeFace& face) {
  const TableReader table = face.table(table_tag("name"));
  return {whole_name(face.get()->family_name, table, {21, 16, 1}),
          whole_name(face.get()->style_name, table, {22, 17, 2})};
}

}  // namespace batten::font
