#include "support/font_builder.hpp"

#include <cmath>

#include "system/files.hpp"

namespace batten::test {
namespace {

template <typename Container>
std::int64_t count_of(const Container& items) {
  return static_cast<std::int64_t>(items.size());
}

std::string composite_data(const std::vector<Component>& components) {
  Packer data;
  data.u16({-1, 0, 0, 0, 0});
  for (const Component& part : components) {
    constexpr int word_offsets_and_matrix = 0x83;
    constexpr int more_follow = 0x20;
    data.u16({word_offsets_and_matrix | (&part != &components.back() ? more_follow : 0), part.glyph,
              part.dx, part.dy});
    for (const double value : part.matrix) data.u16({std::lround(value * 16384)});
  }
  return data.bytes;
}

std::string glyph_data(const TestGlyph& glyph) {
  if (!glyph.components.empty()) return composite_data(glyph.components);
  if (glyph.contours.empty()) return "";
  Packer ends;
  Packer flags;
  Packer xs;
  Packer ys;
  TrueTypePoint previous;
  for (const TrueTypeContour& contour : glyph.contours) {
    for (const TrueTypePoint& point : contour) {
      flags.u8({point.on_curve ? 1 : 0});
      xs.u16({point.x - previous.x});
      ys.u16({point.y - previous.y});
      previous = point;
    }
    ends.u16({flags.size() - 1});
  }
  return Packer()
             .u16({count_of(glyph.contours), 0, 0, 0, 0})
             .append(ends.bytes)
             .u16({count_of(glyph.instructions)})
             .bytes +
         glyph.instructions + flags.bytes + xs.bytes + ys.bytes;
}

// Format 12 for full Unicode, and else format 6.
std::string cmap_table(const FontBuilder& font) {
  std::map<std::int64_t, std::int64_t> glyph_of;
  for (std::size_t i = 0; i < font.glyphs.size(); ++i) {
    if (font.glyphs[i].code != 0) glyph_of[font.glyphs[i].code] = static_cast<std::int64_t>(i);
  }
  Packer table;
  table.u16({0, 1, font.cmap_platform, font.cmap_encoding}).u32({12});
  if (font.cmap_encoding == 10) {
    table.u16({12, 0}).u32({16 + 12 * count_of(glyph_of), 0, count_of(glyph_of)});
    for (const auto& [code, glyph] : glyph_of) table.u32({code, code, glyph});
    return table.bytes;
  }
  const std::int64_t first = glyph_of.begin()->first;
  const std::int64_t count = glyph_of.rbegin()->first - first + 1;
  table.u16({6, 10 + 2 * count, font.cmap_language, first, count});
  for (std::int64_t code = first; code < first + count; ++code) table.u16({glyph_of[code]});
  return table.bytes;
}

std::string post_table(const FontBuilder& font) {
  Packer table;
  table.u32({font.with_names ? 0x20000 : 0x30000, 0}).u16({-100, 50}).u32({0, 0, 0, 0, 0});
  if (!font.with_names) return table.bytes;
  table.u16({count_of(font.glyphs)});
  for (std::int64_t i = 0; i < count_of(font.glyphs); ++i) table.u16({258 + i});
  for (const TestGlyph& glyph : font.glyphs) table.u8({count_of(glyph.name)}).append(glyph.name);
  return table.bytes;
}

std::string kern_table(const FontBuilder& font) {
  Packer table;
  table.u16({0, 1, 0, 14 + 6 * count_of(font.kerning), 1, count_of(font.kerning), 0, 0, 0});
  for (const auto& [pair, amount] : font.kerning) table.u16({pair.first, pair.second, amount});
  return table.bytes;
}

}  // namespace

Packer& Packer::add(int width, std::initializer_list<std::int64_t> values) {
  for (const std::int64_t value : values) {
    for (int i = width - 1; i >= 0; --i) bytes += static_cast<char>(value >> (8 * i));
  }
  return *this;
}

TrueTypeContour box(int left, int bottom, int right, int top) {
  return {{left, bottom}, {left, top}, {right, top}, {right, bottom}};
}

std::string weight_axis_table() {
  return Packer()
      .u16({1, 0, 16, 2, 1, 20, 0, 8})
      .append("wght")
      .u32({100 << 16, 400 << 16, 900 << 16})
      .u16({0, 1})
      .bytes;
}

std::string weight_deltas(std::initializer_list<std::int64_t> amounts) {
  Packer store;
  store.u16({1}).u32({12}).u16({1}).u32({22});
  store.u16({1, 1, 0, 16384, 16384});
  return store.u16({count_of(amounts), 1, 1, 0}).u16(amounts).bytes;
}

std::string name_table(const std::vector<std::u16string>& names) {
  Packer records;
  Packer text;
  records.u16({0, count_of(names), 6 + 12 * count_of(names)});
  std::int64_t id = 0;
  for (const std::u16string& name : names) {
    records.u16({3, 1, 0x409, ++id, 2 * count_of(name), text.size()});
    for (const char16_t unit : name) text.u16({unit});
  }
  return records.bytes + text.bytes;
}

std::string FontBuilder::bytes() const {
  Packer outlines;
  Packer offsets;
  Packer metrics;
  std::int64_t longest_instructions = 0;
  for (const TestGlyph& glyph : glyphs) {
    offsets.u32({outlines.size()});
    outlines.append(glyph_data(glyph));
    metrics.u16({glyph.advance, 0});
    longest_instructions = std::max(longest_instructions, count_of(glyph.instructions));
  }
  std::map<std::string, std::string> tables{
      {"cmap", cmap_table(*this)},
      {"glyf", outlines.bytes},
      {"head", Packer()
                   .u32({0x10000, 0, 0, 0x5F0F3CF5})
                   .u16({0, units_per_em})
                   .u32({0, 0, 0, 0})
                   .u16({0, 0, 0, 0, 0, 8, 2, 1, 0})
                   .bytes},
      {"hhea",
       Packer()
           .u32({0x10000})
           .u16({ascender, descender, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, count_of(glyphs)})
           .bytes},
      {"hmtx", metrics.bytes},
      {"loca", offsets.u32({outlines.size()}).bytes},
      {"maxp", Packer()
                   .u32({0x10000})
                   .u16({count_of(glyphs), 9999, 999, 9999, 999, 2, 0, 0, 0, 0, 0})
                   .u16({longest_instructions, 9, 9})
                   .bytes},
      {"name", name_table({u"Test"})},
      {"post", post_table(*this)}};
  if (!kerning.empty()) tables["kern"] = kern_table(*this);
  for (const auto& [tag, table] : extra_tables) tables[tag] = table;
  std::erase_if(tables, [&](const auto& entry) {
    return entry.second.empty() && extra_tables.contains(entry.first);
  });

  Packer directory;
  directory.u32({0x10000}).u16({count_of(tables), 0, 0, 0});
  std::string data;
  for (const auto& [tag, table] : tables) {
    directory.append(tag).u32({0, 12 + 16 * count_of(tables) + count_of(data), count_of(table)});
    data += table;
    data.resize((data.size() + 3) / 4 * 4);
  }
  return directory.bytes + data;
}

Font FontBuilder::font() const {
  return Font::from_memory(system::bytes_of(bytes()));
}

}  // namespace batten::test
