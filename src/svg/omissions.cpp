#include "svg/omissions.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "svg/css_syntax.hpp"

namespace batten::svg {
namespace {

bool has_elements(pugi::xml_node node) {
  return !node.find_child([](pugi::xml_node child) { return child.type() == pugi::node_element; })
              .empty();
}

bool shows_text(Document& document, const Style& style) {
  if (style.display == Display::none) return false;
  const bool is_painted = (!style.fill.is_none() && style.fill_opacity > 0) ||
                          (!style.stroke.is_none() && style.stroke_opacity > 0);
  if (style.visible && is_painted && (has_text(style.node) || local_name(style.node) == "tref"))
    return true;
  return std::any_of(style.node.begin(), style.node.end(), [&](pugi::xml_node child) {
    document.spend(4);
    return is_one_of(document.tag_of(child),
                     "tspan textPath a tref altGlyph flowPara flowSpan flowDiv") &&
           shows_text(document, compute_style(document, child, style));
  });
}

// Whether a filter can paint where its element paints nothing.
bool makes_ink(Document& document, pugi::xml_node filter, const Rect& bounds) {
  const bool has_area = has_points(bounds) && bounds.width() > 0 && bounds.height() > 0;
  if (!document.href_of(filter).empty()) return true;
  if (!has_area && std::string_view(filter.attribute("filterUnits").value()) != "userSpaceOnUse")
    return false;
  return std::any_of(filter.begin(), filter.end(), [&](pugi::xml_node step) {
    document.spend(32);
    const std::string_view tag = document.tag_of(step);
    // A matrix does so by the constant that it adds to alpha.
    const auto matrix = split(step.attribute("values").value(), ", \t\r\n");
    document.spend(matrix.size());
    return is_one_of(tag,
                     "feFlood feImage feTurbulence feDiffuseLighting feSpecularLighting "
                     "feComponentTransfer") ||
           !step.attribute("k4").empty() || !step.attribute("bias").empty() ||
           (matrix.size() == 20 && parse_number<double>(matrix[19]) != 0);
  });
}

}  // namespace

pugi::xml_node find_url(Document& document, std::string_view text) {
  const std::optional<std::string> url = url_of(text);
  return url ? document.find(*url) : pugi::xml_node();
}

void note_style_omissions(Document& document, const Style& style) {
  for (const std::string& declaration : style.unmet) document.note_unsupported(declaration);
  if (style.animation == "none") return;
  for (const std::string_view name : split(style.animation, ", \t\r\n\"'")) {
    if (document.sheet().has_keyframes(ascii_lower(name)))
      document.note_unsupported("animation (@keyframes)");
  }
}

bool note_content_omission(Document& document, const Style& style) {
  const std::string_view tag = document.tag_of(style.node);
  const auto is_zero = [&](std::string_view side) {
    return style.units.length(side, Side::width) == 0;
  };
  const bool has_room = style.visible && !is_zero(style.width) && !is_zero(style.height);
  const bool shows = tag == "image" ? has_room && !trimmed(document.href_of(style.node)).empty()
                     : tag == "foreignObject"
                         ? has_room && (has_elements(style.node) || has_text(style.node))
                         : (tag == "text" || tag == "flowRoot") && shows_text(document, style);
  if (shows) document.note_unsupported("<" + std::string(tag) + ">");
  return shows;
}

void note_marker_omission(Document& document, const Style& style, const Path& path) {
  const auto is_drawn = [&](std::string_view text) {
    const pugi::xml_node marker = find_url(document, text);
    return document.tag_of(marker) == "marker" && has_elements(marker);
  };
  const std::string_view tag = local_name(style.node);
  // A lone move is a vertex too, though it leaves nothing in the path.
  const bool has_ends = !path.segments().empty() || !path.dots().empty() || !style.d.text.empty();
  if (!has_ends || !is_one_of(tag, "path line polyline polygon")) return;
  const bool has_middle = path.contour_count() + path.dots().size() > 1 ||
                          (path.contour_count() == 1 && path.drawn_part(0).size() > 1);
  if (is_drawn(style.marker_start) || is_drawn(style.marker_end) ||
      (has_middle && is_drawn(style.marker_mid)))
    document.note_unsupported("markers");
}

// Browsers draw an element plainly if its filter or its mask is missing.
void note_effect_omissions(Document& document, const Style& style, const Rect& bounds,
                           bool has_ink) {
  if (style.filter != "none") {
    for (const std::string_view word : words_of(style.filter)) {
      const pugi::xml_node filter = find_url(document, word);
      if (!word.starts_with("url(") ? has_ink
                                    : document.tag_of(filter) == "filter" &&
                                          (has_ink || makes_ink(document, filter, bounds)))
        document.note_unsupported("filters");
    }
  }
  if (has_ink && style.mask != "none" &&
      (!url_of(style.mask) || document.tag_of(find_url(document, style.mask)) == "mask"))
    document.note_unsupported("masks");
}

}  // namespace batten::svg
