#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <vector>

#include "batten/font.hpp"

namespace batten::test {

/// Big-endian bytes.
struct Packer {
  std::string bytes;

  Packer& add(int width, std::initializer_list<std::int64_t> values);
  Packer& u8(std::initializer_list<std::int64_t> values) { return add(1, values); }
  Packer& u16(std::initializer_list<std::int64_t> values) { return add(2, values); }
  Packer& u24(std::initializer_list<std::int64_t> values) { return add(3, values); }
  Packer& u32(std::initializer_list<std::int64_t> values) { return add(4, values); }
  Packer& append(const std::string& more) {
    bytes += more;
    return *this;
  }
  [[nodiscard]] std::int64_t size() const { return static_cast<std::int64_t>(bytes.size()); }
};

struct TrueTypePoint {
  int x = 0;
  int y = 0;
  bool on_curve = true;
};

using TrueTypeContour = std::vector<TrueTypePoint>;

/// Clockwise, as TrueType has ink; swap `left` and `right` for a hole.
TrueTypeContour box(int left, int bottom, int right, int top);

struct Component {
  int glyph = 0;
  int dx = 0;
  int dy = 0;
  std::array<double, 4> matrix{1, 0, 0, 1};
};

struct TestGlyph {
  std::string name{};
  char32_t code = 0;  // 0 for none.
  std::vector<TrueTypeContour> contours{};
  int advance = 600;
  std::vector<Component> components{};
  std::string instructions{};
};

/// An fvar table with one axis, wght, from 100 through 400 to 900.
std::string weight_axis_table();

/// An item variation store for that axis, whose values grow by these amounts from 400 to 900.
std::string weight_deltas(std::initializer_list<std::int64_t> amounts);

/// A name table with these strings, from id 1 on, in UTF-16 for Windows.
std::string name_table(const std::vector<std::u16string>& names);

/// Writes small TrueType fonts by the OpenType specification. Every glyph's stored box is zero,
/// which is a lie that a renderer must not trust.
struct FontBuilder {
  std::vector<TestGlyph> glyphs{{".notdef", 0, {box(0, 0, 500, 700)}}};
  int units_per_em = 1000;
  int ascender = 800;
  int descender = -200;
  int cmap_platform = 3;
  int cmap_encoding = 10;
  int cmap_language = 0;
  bool with_names = true;
  std::map<std::pair<int, int>, int> kerning{};
  std::map<std::string, std::string> extra_tables{};  // An empty one leaves that table out.

  FontBuilder& add(TestGlyph glyph) {
    glyphs.push_back(std::move(glyph));
    return *this;
  }

  [[nodiscard]] std::string bytes() const;
  [[nodiscard]] Font font() const;
};

}  // namespace batten::test
