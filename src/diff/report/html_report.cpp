#include <map>

#include "base/utf8.hpp"
#include "batten/png.hpp"
#include "diff/report/report.hpp"
#include "embedded/report_css.hpp"
#include "embedded/report_html.hpp"
#include "embedded/report_js.hpp"
#include "formats/json_writer.hpp"
#include "formats/markup.hpp"
#include "raster/outline/bounds.hpp"

namespace batten::diff {
namespace {

// Past this, changes are listed without pictures, so that the page still opens quickly.
constexpr std::size_t most_picture_bytes = std::size_t{32} << 20;

// Of one cause's kerning pairs or strings. The JSON has them all.
constexpr std::size_t most_alike_rows = 100;

// Returns the bytes that the pictures took.
std::size_t write_pictures(const ReportItem& item, formats::JsonWriter& json) {
  std::size_t size = 0;
  const auto field = [&](const char* name, const std::string& text) {
    json.field(name, text);
    size += text.size();
  };
  if (const std::optional<ImagePair> images = item.images ? item.images() : std::nullopt) {
    json.key("box").array(
        std::initializer_list<int>{0, 0, images->difference.width(), images->difference.height()});
    field("before", formats::base64(images->before));
    field("after", formats::base64(images->after));
    json.key("regions").array(images->regions, [&](const PixelRect& box) {
      json.array(std::initializer_list<int>{box.x, box.y, box.width, box.height});
    });
    field("overlay", formats::base64(encode_png(images->difference)));
  } else if (item.outlines) {
    const OutlinePair pair = item.outlines();
    const Rect box = united(pair.lines(), united(raster::tight_bounds(pair.before, {}),
                                                 raster::tight_bounds(pair.after, {})));
    json.key("box").array(
        std::initializer_list<double>{box.left, -box.bottom, box.width(), box.height()});
    json.field("advances", Point{pair.advance_before, pair.advance_after});
    field("before", formats::svg_path_data(pair.before, 1));
    field("after", formats::svg_path_data(pair.after, 1));
  }
  return size;
}

std::string report_data(const Report& report) {
  formats::JsonWriter json(0);
  std::size_t picture_bytes = 0;
  json.object([&] {
    json.field("title", printable(report.title))
        .field("verdict", printable(report.verdict + " " + report.note));
    const auto write_text = [&](const std::string& text) { json.value(printable(text)); };
    json.key("causes")
        .array(report.causes, write_text)
        .key("notes")
        .array(report.remarks, write_text);
    json.field("total", report.items.size());
    std::map<std::size_t, std::size_t> listed;
    json.key("items").array(report.items, [&](const ReportItem& item) {
      const bool is_repetitive = item.kinds[0] == "kerning" || item.kinds[0] == "position" ||
                                 item.kinds[0] == "substitution";
      if (is_repetitive && !report.causes.empty() && ++listed[item.group] > most_alike_rows) return;
      json.object([&] {
        json.field("cause", item.group)
            .field("name", printable(item.name))
            .field("detail", printable(item.detail))
            .key("kinds")
            .array(item.kinds);
        if (picture_bytes < most_picture_bytes) picture_bytes += write_pictures(item, json);
      });
    });
  });
  // Inside a script element, only "<" can end the data, and in JSON it stands only in strings.
  std::string safe;
  for (const char c : json.finish()) c == '<' ? safe += "\\u003c" : safe += c;
  return safe;
}

}  // namespace

std::string write_html(const Report& report) {
  std::string_view rest = embedded::report_html();
  std::string page;
  const auto fill = [&](std::string_view slot, std::string_view content) {
    const std::size_t at = rest.find(slot);
    page.append(rest.substr(0, at)).append(content);
    rest.remove_prefix(at + slot.size());
  };
  fill("{{style}}", embedded::report_css());
  fill("{{data}}", report_data(report));
  fill("{{script}}", embedded::report_js());
  return page.append(rest);
}

}  // namespace batten::diff
