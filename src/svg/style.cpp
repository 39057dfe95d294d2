#include "svg/style.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "svg/scanner.hpp"

namespace batten::svg {
namespace {

template <typename Value>
std::optional<Value> keyword(std::string_view text,
                             std::initializer_list<std::pair<std::string_view, Value>> words) {
  const std::string lower = ascii_lower(text);
  for (const auto& [word, value] : words) {
    if (lower == word) return value;
  }
  return std::nullopt;
}

// An invalid value leaves the property as it was.
template <typename Value>
void set_if(Value& property, std::optional<Value> value) {
  if (value) property = std::move(*value);
}

std::optional<double> at_least(double least, std::optional<double> value) {
  return value >= least ? value : std::nullopt;
}

std::optional<PaintSource> parse_paint(std::string_view text) {
  PaintSource paint;
  if (text.starts_with("url(")) {
    paint.reference = text.substr(0, text.find(')') + 1);
    text = trimmed(text.substr(paint.reference.size()));
  }
  const std::string lower = ascii_lower(text);
  if (lower.empty() || lower == "none")
    return text.empty() && paint.reference.empty() ? std::nullopt : std::optional(paint);
  paint.is_current_color = lower == "currentcolor";
  paint.color = parse_svg_color(text, black);
  return paint.color ? std::optional(paint) : std::nullopt;
}

std::optional<std::vector<double>> parse_dashes(std::string_view text, const Units& units) {
  std::vector<double> dashes;
  if (text == "none") return dashes;
  for (const std::string_view part : split(text, ", \t\r\n")) {
    const auto dash = at_least(0, units.length(part, Side::diagonal));
    if (!dash) return std::nullopt;
    dashes.push_back(*dash);
  }
  return dashes;
}

std::optional<double> parse_font_size(std::string_view text, Units units) {
  units.viewport = {units.font_size, units.font_size};
  const auto named = keyword<double>(text, {{"xx-small", 9},
                                            {"x-small", 10},
                                            {"small", 13},
                                            {"medium", 16},
                                            {"large", 18},
                                            {"x-large", 24},
                                            {"xx-large", 32},
                                            {"smaller", units.font_size / 1.2},
                                            {"larger", units.font_size * 1.2}});
  return named ? named : at_least(0, units.length(text, Side::width));
}

// Copies the parent's value for "inherit", and else reads one.
void apply_property(std::string_view name, std::string_view text, const InheritedStyle& parent,
                    InheritedStyle& style) {
  const bool inherit = text == "inherit";
  const auto apply = [&](auto& property, const auto& inherited, auto value) {
    if (inherit) property = inherited;
    set_if(property, std::move(value));
  };
  const auto fill_rule = [&] {
    return keyword<FillRule>(text,
                             {{"nonzero", FillRule::non_zero}, {"evenodd", FillRule::even_odd}});
  };
  StrokeStyle& line = style.line;
  if (name == "color") apply(style.color, parent.color, parse_svg_color(text, parent.color));
  if (name == "fill") apply(style.fill, parent.fill, parse_paint(text));
  if (name == "stroke") apply(style.stroke, parent.stroke, parse_paint(text));
  if (name == "fill-opacity") apply(style.fill_opacity, parent.fill_opacity, parse_fraction(text));
  if (name == "stroke-opacity")
    apply(style.stroke_opacity, parent.stroke_opacity, parse_fraction(text));
  if (name == "fill-rule") apply(style.fill_rule, parent.fill_rule, fill_rule());
  if (name == "clip-rule") apply(style.clip_rule, parent.clip_rule, fill_rule());
  if (name == "stroke-width")
    apply(line.width, parent.line.width, at_least(0, style.units.length(text, Side::diagonal)));
  if (name == "stroke-miterlimit")
    apply(
        line.miter_limit, parent.line.miter_limit,
        at_least(1, parse_number<double>(text) < 1e38 ? parse_number<double>(text) : std::nullopt));
  if (name == "stroke-dasharray")
    apply(line.dashes, parent.line.dashes, parse_dashes(text, style.units));
  if (name == "stroke-dashoffset")
    apply(line.dash_offset, parent.line.dash_offset, style.units.length(text, Side::diagonal));
  if (name == "stroke-linecap")
    apply(line.cap, parent.line.cap,
          keyword<LineCap>(
              text,
              {{"butt", LineCap::butt}, {"round", LineCap::round}, {"square", LineCap::square}}));
  if (name == "stroke-linejoin")
    apply(line.join, parent.line.join,
          keyword<LineJoin>(text, {{"miter", LineJoin::miter},
                                   {"round", LineJoin::round},
                                   {"bevel", LineJoin::bevel}}));
  if (name == "visibility")
    apply(style.visible, parent.visible,
          keyword<bool>(text, {{"visible", true}, {"hidden", false}, {"collapse", false}}));
  if (name == "paint-order")
    apply(style.stroke_first, parent.stroke_first,
          inherit ? std::nullopt : std::optional(text.find("stroke") < text.find("fill")));
  if (name == "marker" || name.starts_with("marker-"))
    style.has_markers = style.has_markers || text.starts_with("url(");
}

}  // namespace

std::optional<double> Units::length(std::string_view text, Side side) const {
  Scanner scanner(text);
  const std::optional<double> number = scanner.number();
  const std::string_view unit = scanner.unit();
  if (!number || !scanner.at_end()) return std::nullopt;
  if (unit.empty()) return number;
  const double whole = side == Side::width    ? viewport.x
                       : side == Side::height ? viewport.y
                                              : std::sqrt(dot(viewport, viewport) / 2);
  const auto [least, most] = std::minmax(root_viewport.x, root_viewport.y);
  // With no font at hand, CSS takes an ex and a ch as half an em.
  const auto factor = keyword<double>(unit, {{"px", 1},
                                             {"%", whole / 100},
                                             {"pt", 96.0 / 72},
                                             {"pc", 16},
                                             {"in", 96},
                                             {"mm", 96 / 25.4},
                                             {"cm", 96 / 2.54},
                                             {"q", 96 / 101.6},
                                             {"em", font_size},
                                             {"ex", font_size / 2},
                                             {"ch", font_size / 2},
                                             {"ic", font_size},
                                             {"rem", root_font_size},
                                             {"vw", root_viewport.x / 100},
                                             {"vh", root_viewport.y / 100},
                                             {"vmin", least / 100},
                                             {"vmax", most / 100}});
  return factor && std::abs(*number * *factor) < 1e38 ? std::optional(*number * *factor)
                                                      : std::nullopt;
}

std::string_view Style::value(std::string_view name, std::string_view fallback) const {
  const auto found = std::find_if(own.rbegin(), own.rend(),
                                  [name](const auto& entry) { return entry.first == name; });
  return found != own.rend() ? found->second : fallback;
}

Style compute_style(Document& document, pugi::xml_node node, const Style& parent) {
  Style style{static_cast<const InheritedStyle&>(parent), document.properties_of(node)};
  document.spend(parent.line.dashes.size());
  // Other lengths may be in ems.
  set_if(style.units.font_size, parse_font_size(style.value("font-size"), parent.units));
  if (node == document.root()) style.units.root_font_size = style.units.font_size;
  for (auto& [name, text] : style.own) {
    if (text.find("var(") != std::string_view::npos) document.note_unsupported("CSS variables");
    apply_property(name, text, parent, style);
    if (text == "inherit") text = parent.value(name);
  }
  return style;
}

Style style_in_place(Document& document, pugi::xml_node node, const Units& units) {
  Style top;
  top.units = {units.viewport, units.root_viewport};
  return compute_style(
      document, node,
      node == document.root() ? top : style_in_place(document, node.parent(), units));
}

std::optional<double> parse_fraction(std::string_view text) {
  Scanner scanner(text);
  const std::optional<double> number = scanner.number();
  const double whole = scanner.take('%') ? 100 : 1;
  return number && scanner.at_end() ? std::optional(std::clamp(*number / whole, 0.0, 1.0))
                                    : std::nullopt;
}

std::optional<Color> parse_svg_color(std::string_view text, Color current) {
  if (ascii_lower(text) == "currentcolor") return current;
  return parse_color(text.substr(0, text.find("icc-color(")));
}

}  // namespace batten::svg
