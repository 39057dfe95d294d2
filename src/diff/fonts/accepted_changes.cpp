#include "diff/fonts/accepted_changes.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "diff/fonts/wording.hpp"

namespace batten::diff {
namespace {

constexpr std::array<std::string_view, 8> kinds_of_line{"style", "glyph",  "kerning", "metric",
                                                        "word",  "layout", "hinting", "table"};

std::string with_single_spaces(std::string_view text) {
  return join(split(text, ascii_spaces), " ");
}

template <typename Visit>
void for_each_line(std::string_view text, const Visit& visit) {
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    visit(trimmed(text.substr(0, end)), number);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

// A line may stop after any of the first three. The first location goes without saying.
struct LineParts {
  std::string kind;
  std::string subject;
  std::size_t location = 0;
  std::string detail;
};

LineParts parts_of(const GlyphChange& glyph) {
  const bool names_character = glyph.unicode && !(glyph.glyph_a && glyph.glyph_b);
  return {"glyph", glyph.name + (names_character ? " " + code_point_label(*glyph.unicode) : ""),
          glyph.change.location,
          join(names_of(glyph.change.kinds), ", ") + "; " + describe(glyph.change)};
}
LineParts parts_of(const KerningChange& pair) {
  return {"kerning", pair.left + " " + pair.right, pair.location, from_to(pair.a, pair.b)};
}
LineParts parts_of(const MetricChange& metric) {
  return {"metric", metric.name, metric.location, from_to(metric.a, metric.b)};
}
LineParts parts_of(const WordChange& word) {
  return {"word", word.word, word.change.location, describe(word.change)};
}
LineParts parts_of(const LayoutChange& layout) {
  return {"layout", describe_specimen(layout), layout.location, layout.detail};
}
LineParts parts_of(const HintingChange& hinting) {
  return {"hinting", hinting.name, 0, describe_sizes(hinting.sizes)};
}
LineParts parts_of(const TableChange& table) {
  return {"table", table.table + " " + table.field, 0, describe(table)};
}

class LineWriter {
 public:
  explicit LineWriter(const FontDiff& diff) : diff_(diff) {}

  // From the broadest line that names the change to the whole one.
  std::array<std::string, 4> forms_of(const LineParts& parts) {
    const auto [place, is_new] = places_.try_emplace(parts.location);
    if (is_new && parts.location > 0)
      place->second = " at " + place_of(location_in(diff_, parts.location));
    const auto plain = [](const std::string& text) { return with_single_spaces(printable(text)); };
    const std::string subject = parts.kind + " " + parts.subject;
    return {parts.kind, plain(subject), plain(subject + place->second),
            plain(subject + place->second + " = " + parts.detail)};
  }

 private:
  const FontDiff& diff_;
  std::map<std::size_t, std::string> places_;
};

template <typename Diff, typename Visit>
void for_each_list(Diff& diff, const Visit& visit) {
  std::apply([&](auto&... list) { (visit(list), ...); },
             std::tie(diff.glyphs, diff.kerning, diff.metrics, diff.words, diff.layout,
                      diff.hinting, diff.tables));
}

}  // namespace

AcceptedChanges::AcceptedChanges(std::string_view text) {
  for_each_line(text, [&](std::string_view given, std::size_t number) {
    if (given.empty() || given[0] == '#' || given[0] == '[') return;
    std::string line = with_single_spaces(given);
    const std::string kind = ascii_lower(line.substr(0, line.find(' ')));
    if (std::count(kinds_of_line.begin(), kinds_of_line.end(), kind) == 0) {
      throw Error(ErrorCode::invalid_data, "accepted changes",
                  "line " + std::to_string(number) + " starts with '" + kind.substr(0, 40) +
                      "', and not with # or one of " + join(kinds_of_line, ", "));
    }
    lines_.emplace(line.replace(0, kind.size(), kind), number);
  });
}

void AcceptedChanges::take_out_of(FontDiff& diff) const {
  if (lines_.empty()) return;
  std::set<std::size_t> unused;
  for (const auto& [line, number] : lines_) unused.insert(number);
  LineWriter writer(diff);
  for_each_list(diff, [&](auto& changes) {
    std::erase_if(changes, [&](const auto& change) {
      const std::array forms = writer.forms_of(parts_of(change));
      bool is_named = false;
      for (const std::string& form : forms) {
        if (const auto line = lines_.find(form); line != lines_.end())
          is_named = true, unused.erase(line->second);
      }
      if (is_named) diff.accepted.push_back(forms.back());
      return is_named;
    });
  });
  // Pairs that were too many to list have no lines of their own.
  if (lines_.contains("kerning")) diff.kerning_omitted = 0;
  if (!diff.accepted.empty())
    diff.notes.push_back("Accepted: " + counted(diff.accepted.size(), "change") + ".");
  std::vector<std::string> numbers;
  numbers.reserve(unused.size());
  for (const std::size_t number : unused) numbers.push_back(std::to_string(number));
  if (!numbers.empty())
    diff.notes.push_back("Of the accepted changes, nothing matches line " + first_few(numbers, 8) +
                         ".");
}

std::vector<std::string> accept_lines(const FontDiff& diff) {
  std::vector<std::string> lines = diff.accepted;
  LineWriter writer(diff);
  for_each_list(diff, [&](const auto& changes) {
    for (const auto& change : changes) lines.push_back(writer.forms_of(parts_of(change)).back());
  });
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  return lines;
}

std::string accepted_for_style(std::string_view text, const std::string& style) {
  std::string kept;
  bool applies = true;
  for_each_line(text, [&](std::string_view line, std::size_t) {
    if (line.starts_with('['))
      applies = folded_name(line) == folded_name("[" + printable(style) + "]");
    kept.append(applies ? line : "") += '\n';
  });
  return kept;
}

}  // namespace batten::diff
