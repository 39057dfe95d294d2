#include <chrono>

#include "base/ascii.hpp"
#include "diff/fonts/font_pair.hpp"
#include "diff/fonts/wording.hpp"
#include "font/opentype/layout_features.hpp"
#include "font/opentype/names.hpp"
#include "formats/markup.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::diff {
namespace {

enum class Weight : std::uint8_t {
  counts,
  naming,  // Or hinting: it counts only between builds of one kind.
  never,
};

struct Field {
  std::string value;
  Weight weight = Weight::counts;
  std::optional<double> length{};  // If it is one, in font units.
};

using Fields = std::map<std::pair<std::string, std::string>, Field>;

constexpr std::array name_roles{"copyright",          "family",
                                "subfamily",          "unique id",
                                "full name",          "version",
                                "PostScript name",    "trademark",
                                "manufacturer",       "designer",
                                "description",        "vendor URL",
                                "designer URL",       "licence",
                                "licence URL",        "reserved",
                                "typographic family", "typographic subfamily",
                                "compatible name",    "sample text",
                                "CID name",           "WWS family",
                                "WWS subfamily",      "light palette",
                                "dark palette",       "variations prefix"};

std::string bit_names(unsigned bits, std::string_view names) {
  const std::vector<std::string_view> known = split(names, ",");
  std::vector<std::string> set;
  for (unsigned bit = 0; bit < 16; ++bit) {
    if ((bits >> bit & 1) != 0)
      set.push_back(bit < known.size() && known[bit] != "-" ? std::string(known[bit])
                                                            : "bit " + std::to_string(bit));
  }
  return set.empty() ? "no bits" : join(set, ", ");
}

std::string fixed_text(std::int32_t value) {
  return formats::decimal(value / 65536.0, 3);
}

class FieldReader {
 public:
  FieldReader(const Font& font, bool with_rvrn)
      : font_(font),
        face_(FontFace::of(font)),
        work_(font.name(), "one of its tables"),
        names_(font::all_names(face_.table("name"), work_)) {
    read_names();
    read_os2();
    read_headers();
    read_stat();
    for (const char* tag : {"GSUB", "GPOS"}) read_lists(tag, with_rvrn);
  }

  Fields fields;

 private:
  // Makes a table the one in hand, and says whether the font has it.
  bool open(const char* tag) {
    tag_ = tag;
    table_ = face_.table(tag);
    return !table_.empty();
  }

  void add(const std::string& field, std::string value, Weight weight = Weight::counts) {
    fields[{tag_, field}] = {std::move(value), weight};
  }
  void add_length(const std::string& field, std::size_t at) {
    fields[{tag_, field}] = {std::to_string(table_.i16(at)), Weight::counts, table_.i16(at)};
  }

  [[nodiscard]] std::string name(unsigned id) const {
    const auto found = names_.lower_bound({id, 0});
    return found != names_.end() && found->first.first == id ? found->second : "";
  }

  // Higher ids are numbered afresh in each build, so they are compared where they are used.
  void read_names() {
    tag_ = "name";
    for (const auto& [key, text] : names_) {
      const auto [id, language] = key;
      if (id >= name_roles.size()) continue;
      add(std::string(name_roles[id]) + " (" + std::to_string(id) + ")" +
              (language != 0 ? " in language " + std::to_string(language) : ""),
          text, id == 0 || id == 3 || id == 5 || id == 7 ? Weight::never : Weight::naming);
    }
    tag_ = "fvar";
    for (const Axis& axis : font_.axes()) add("name of " + axis.tag, axis.name, Weight::naming);
  }

  void read_os2() {
    if (!open("OS/2")) return;
    constexpr unsigned use_typo_metrics = 0x80;  // It is among the metrics.
    const auto bytes = [&](std::size_t at, std::size_t count) {
      std::vector<std::string> numbers;
      numbers.reserve(count);
      for (std::size_t i = 0; i < count; ++i) numbers.push_back(std::to_string(table_.u8(at + i)));
      return join(numbers, " ");
    };
    add("usWeightClass", std::to_string(table_.u16(4)), Weight::naming);
    add("usWidthClass", std::to_string(table_.u16(6)), Weight::naming);
    add("fsType",
        table_.u16(8) == 0
            ? "Installable"
            : bit_names(
                  table_.u16(8),
                  "-,Restricted,Preview and print,Editable,-,-,-,-,No subsetting,Bitmaps only"));
    add("fsSelection",
        bit_names(table_.u16(62) & ~use_typo_metrics,
                  "Italic,Underscore,Negative,Outlined,Strikeout,Bold,Regular,-,WWS,Oblique"),
        Weight::naming);
    add("panose", bytes(32, 10), Weight::naming);
    add("achVendID", tag_text(table_.u32(58)), Weight::never);
    if (table_.u16(0) >= 1) add("ulCodePageRange", bytes(78, 8), Weight::naming);
    std::size_t at = 10;
    for (const std::string script : {"ySubscript", "ySuperscript"}) {
      for (const char* part : {"XSize", "YSize", "XOffset", "YOffset"})
        add_length(script + part, (at += 2) - 2);
    }
  }

  void read_headers() {
    if (open("head")) {
      add("macStyle",
          bit_names(table_.u16(44), "Bold,Italic,Underline,Outline,Shadow,Condensed,Extended"),
          Weight::naming);
      add("fontRevision", fixed_text(table_.i32(4)), Weight::never);
      for (const auto& [field, at] : {std::pair{"created", 24}, {"modified", 32}}) {
        constexpr int days_from_1904_to_1970 = 24107;
        const std::chrono::year_month_day date{std::chrono::sys_days{
            std::chrono::days{static_cast<int>(table_.u32(at) / 86400) - days_from_1904_to_1970}}};
        const auto two_digits = [](unsigned number) {
          return (number < 10 ? "-0" : "-") + std::to_string(number);
        };
        add(field,
            std::to_string(int{date.year()}) + two_digits(unsigned{date.month()}) +
                two_digits(unsigned{date.day()}),
            Weight::never);
      }
    }
    if (open("post")) {
      add("italicAngle", fixed_text(table_.i32(4)),
          font_.axes().empty() ? Weight::counts : Weight::naming);
      add("isFixedPitch", table_.u32(12) != 0 ? "1" : "0");
    }
    if (open("hhea"))
      add("caret slope",
          table_.i16(18) != 0 ? formats::decimal(1.0 * table_.i16(20) / table_.i16(18), 2)
                              : "level",
          Weight::naming);
    if (open("vhea")) {
      add_length("ascender", 4);
      add_length("descender", 6);
      add_length("lineGap", 8);
    }
    if (open("gasp")) {
      std::vector<std::string> ranges;
      ranges.reserve(table_.fitting(table_.u16(2), 4, 4));
      for (std::size_t i = 0; i < table_.fitting(table_.u16(2), 4, 4); ++i)
        ranges.push_back(std::to_string(table_.u16(6 + 4 * i)) + " up to " +
                         std::to_string(table_.u16(4 + 4 * i)) + " px");
      add("ranges", join(ranges, ", "), Weight::naming);
    }
  }

  void read_stat() {
    if (!open("STAT")) return;
    const auto axis = [&](std::size_t index) {
      return table_.follow(table_.u32(8)).from(index * table_.u16(4));
    };
    const auto add_name = [&](const std::string& field, const std::string& value) {
      work_.spend(16 + field.size() + value.size());
      add(field, value, Weight::naming);
    };
    for (std::size_t i = 0; i < table_.u16(6) && !axis(i).empty(); ++i)
      add_name("axis " + tag_text(axis(i).u32(0)),
               name(axis(i).u16(4)) + ", in place " + std::to_string(axis(i).u16(6)));
    const TableReader offsets = table_.follow(table_.u32(14));
    for (std::size_t i = 0; i < offsets.fitting(table_.u16(12), 0, 2); ++i) {
      const TableReader value = offsets.from(offsets.u16(2 * i));
      const auto place = [&](std::size_t index_at, std::size_t value_at) {
        return tag_text(axis(value.u16(index_at)).u32(0)) + "=" + fixed_text(value.i32(value_at));
      };
      std::vector<std::string> places;
      const unsigned format = value.u16(0);
      for (std::size_t k = 0; format == 4 && k < value.fitting(std::min(value.u16(2), 64U), 8, 6);
           ++k)
        places.push_back(place(8 + 6 * k, 10 + 6 * k));
      add_name("value " + (format == 4 ? join(places, ",") : place(2, 8)),
               name(value.u16(6)) + ((value.u16(4) & 2) != 0 ? ", elidable" : "") +
                   (format == 3 ? ", linked to " + fixed_text(value.i32(12)) : "") +
                   (format == 2
                        ? ", from " + fixed_text(value.i32(12)) + " to " + fixed_text(value.i32(16))
                        : ""));
    }
    if (table_.u16(2) >= 1) add_name("elided fallback name", name(table_.u16(18)));
  }

  void read_lists(const char* tag, bool with_rvrn) {
    open(tag);
    // The older table does the same job.
    if (tag_ == "GPOS" && !face_.table("kern").empty()) add("feature kern", "listed");
    const font::FeatureLists lists = font::read_feature_lists(table_, work_);
    for (const auto& [tags, features] : lists.systems) {
      if (tags != std::pair(font::default_script, font::default_language))
        add("script " + tag_text(tags.first) +
                (tags.second != font::default_language ? ", language " + tag_text(tags.second)
                                                       : ""),
            "listed");
      for (const std::uint32_t feature : features) {
        if (const std::uint32_t name = lists.features[feature].tag;
            with_rvrn || name != table_tag("rvrn"))
          add("feature " + tag_text(name), "listed");
      }
    }
  }

  const Font& font_;
  const FontFace& face_;
  font::WorkLimit work_;
  std::map<std::pair<unsigned, unsigned>, std::string> names_;
  std::string tag_;
  TableReader table_;
};

void compare_vertical_glyph_metrics(FontPair& fonts) {
  constexpr std::size_t most_listed = 1000;
  const FontLocation& place = fonts.diff.locations[0];
  const bool has_any =
      !FontFace::of(fonts.a).table("vmtx").empty() && !FontFace::of(fonts.b).table("vmtx").empty();
  if (!has_any || (fonts.has_same_ids && fonts.share({"vmtx", "VORG", "VVAR", "vhea"}))) return;
  const auto metrics_of = [](const Font& font, GlyphId glyph) {
    hb_position_t x = 0;
    hb_position_t y = 0;
    hb_font_get_glyph_v_origin(text::ShapingFont::of(font).get(), glyph, &x, &y);
    return std::array{-hb_font_get_glyph_v_advance(text::ShapingFont::of(font).get(), glyph), y};
  };
  std::size_t count = 0;
  for (const GlyphPair& pair : fonts.pairs) {
    if (!pair.a || !pair.b) continue;
    const std::array before = metrics_of(place.a, *pair.a);
    const std::array after = metrics_of(place.b, *pair.b);
    for (const std::size_t i : {0, 1}) {
      if (std::abs(before[i] * fonts.a_to_b() - after[i]) > fonts.options.max_deviation &&
          ++count <= most_listed)
        fonts.diff.tables.push_back({"vmtx",
                                     (i == 0 ? "advance of " : "origin of ") + fonts.name_of(pair),
                                     std::to_string(before[i]), std::to_string(after[i])});
    }
  }
  if (count > most_listed)
    fonts.diff.notes.push_back(counted(count - most_listed, "more change") +
                               " to glyphs' vertical metrics not listed.");
}

void note_unread_tables(FontPair& fonts) {
  std::vector<std::string> tags;
  for (const char* tag : {"BASE", "JSTF", "MATH", "meta", "morx", "mort", "feat", "trak", "Silf",
                          "Feat", "hdmx", "VDMX", "EBDT"}) {
    if (!fonts.share({tag})) tags.emplace_back(trimmed(tag));
  }
  if (!tags.empty())
    fonts.diff.notes.push_back("Not compared, though their bytes differ: " + join(tags, ", ") +
                               ".");
}

}  // namespace

void compare_tables(FontPair& fonts) {
  FontDiff& diff = fonts.diff;
  if (FontFace::of(fonts.a).has_tables() != FontFace::of(fonts.b).has_tables())
    return diff.notes.push_back("Tables are not compared between " + fonts.unlike_builds() + ".");
  const bool vary_alike = fonts.a.axes().empty() == fonts.b.axes().empty();
  const std::array sides{FieldReader(fonts.a, vary_alike).fields,
                         FieldReader(fonts.b, vary_alike).fields};
  Fields all = sides[0];
  all.insert(sides[1].begin(), sides[1].end());
  const std::string builds = fonts.unlike_builds();
  std::vector<std::string> naming;
  for (const auto& [key, either] : all) {
    const auto in = [&wanted = key](const Fields& fields) {
      return fields.contains(wanted) ? &fields.at(wanted) : nullptr;
    };
    const Field* a = in(sides[0]);
    const Field* b = in(sides[1]);
    const bool in_both = a != nullptr && b != nullptr;
    if (in_both && (a->length && b->length ? std::abs(*a->length * fonts.a_to_b() - *b->length) <=
                                                 fonts.options.max_deviation
                                           : a->value == b->value))
      continue;
    const auto value = [](const Field* field) {
      return field != nullptr ? std::optional(field->value) : std::nullopt;
    };
    const TableChange change{key.first, key.second, value(a), value(b)};
    const Weight weight = in_both ? std::max(a->weight, b->weight) : either.weight;
    if (weight == Weight::never) {
      diff.notes.push_back(key.first + " " + key.second + ": " + describe(change));
    } else if (weight == Weight::naming && !builds.empty()) {
      naming.push_back(key.first + " " + key.second + (in_both ? ": " + describe(change) : ""));
    } else {
      diff.tables.push_back(change);
    }
  }
  if (!naming.empty())
    diff.notes.push_back("Between " + builds + ", these do not count: " + first_few(naming, 12) +
                         ".");
  compare_vertical_glyph_metrics(fonts);
  note_unread_tables(fonts);
}

}  // namespace batten::diff
