#include "svg/paint_servers.hpp"

#include "base/geometry.hpp"
#include "svg/css_syntax.hpp"
#include "svg/omissions.hpp"
#include "svg/transforms.hpp"

namespace batten::svg {
namespace {

// A gradient takes whatever it does not give from the one that it links to, and so on.
class GradientReader {
 public:
  GradientReader(Document& document, pugi::xml_node node, const Units& units)
      : document_(document), units_(units) {
    for (; is_gradient(node) && std::find(chain_.begin(), chain_.end(), node) == chain_.end();
         node = document.linked_from(node)) {
      if (chain_.size() == max_svg_depth)
        document.exceed(std::to_string(max_svg_depth) + " linked gradients");
      document.spend(16 + chain_.size());
      chain_.push_back(node);
    }
  }

  [[nodiscard]] bool exists() const { return !chain_.empty(); }
  [[nodiscard]] bool is_relative() const { return attribute("gradientUnits") != "userSpaceOnUse"; }

  std::optional<Paint> read(const Rect& bounds, double opacity) {
    Gradient gradient{.stops = stops()};
    if (gradient.stops.empty()) return std::nullopt;
    const Style style = style_in_place(document_, chain_[0], units_);
    gradient.transform =
        (style.transform.is_css ? parse_css_transform(style.transform.text, style.units)
                                : parse_transform(attribute("gradientTransform")))
            .value_or(Transform{});
    const std::string_view spread = attribute("spreadMethod");
    gradient.extend = spread == "repeat"    ? Extend::repeat
                      : spread == "reflect" ? Extend::reflect
                                            : Extend::pad;
    if (is_relative()) {
      units_.viewport = {1, 1};
      gradient.transform = unit_square_to(bounds) * gradient.transform;
    }
    if (gradient.stops.size() == 1 || !read_shape(gradient))
      return Paint{gradient.stops.back().color, opacity};
    if (style.mixes_in_linear_light) document_.note_unsupported("color-interpolation: linearRGB");
    return is_drawable(gradient.transform) ? std::optional(Paint{std::move(gradient), opacity})
                                           : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_gradient(pugi::xml_node node) const {
    return document_.tag_of(node) == "linearGradient" || document_.tag_of(node) == "radialGradient";
  }

  [[nodiscard]] std::string_view attribute(const char* name, bool same_kind_only = false) const {
    for (const pugi::xml_node node : chain_) {
      const pugi::xml_attribute found = node.attribute(name);
      if (!found.empty() && (!same_kind_only || local_name(node) == local_name(chain_[0])))
        return found.value();
    }
    return "";
  }

  [[nodiscard]] double length(const char* name, Side side, const char* fallback) const {
    return units_.length(attribute(name, true), side)
        .value_or(units_.length(fallback, side).value_or(0));
  }

  // False if the gradient has no extent, and is its last colour throughout.
  bool read_shape(Gradient& gradient) const {
    if (local_name(chain_[0]) == "linearGradient") {
      const LinearGradient line{
          {length("x1", Side::width, "0"), length("y1", Side::height, "0")},
          {length("x2", Side::width, "100%"), length("y2", Side::height, "0")}};
      gradient.shape = line;
      return line.start != line.end;
    }
    const Point center{length("cx", Side::width, "50%"), length("cy", Side::height, "50%")};
    const Point focus{units_.length(attribute("fx", true), Side::width).value_or(center.x),
                      units_.length(attribute("fy", true), Side::height).value_or(center.y)};
    const double radius = length("r", Side::diagonal, "50%");
    gradient.shape =
        RadialGradient{focus, std::max(length("fr", Side::diagonal, "0"), 0.0), center, radius};
    return radius > 0;
  }

  std::vector<GradientStop> stops() {
    std::vector<GradientStop> found;
    for (auto node = chain_.begin(); node != chain_.end() && found.empty(); ++node) {
      if (node->first_child().empty()) continue;
      const Style parent = style_in_place(document_, *node, units_);
      for (const pugi::xml_node child : node->children()) {
        document_.spend(1);
        if (document_.tag_of(child) != "stop") continue;
        const Style style = compute_style(document_, child, parent);
        note_style_omissions(document_, style);
        Color color = style.resolve(style.stop_color);
        color.alpha =
            static_cast<std::uint8_t>(floor_to_int(color.alpha * style.stop_opacity + 0.5));
        found.push_back({parse_fraction(style.attribute("offset")).value_or(0), color});
      }
    }
    return found;
  }

  Document& document_;
  Units units_;
  std::vector<pugi::xml_node> chain_;
};

}  // namespace

bool is_drawable(const Transform& transform) {
  return is_finite(transform) && determinant(transform) != 0;
}

std::optional<Paint> resolve_paint(Document& document, const PaintSource& source, double opacity,
                                   const Style& style, const Rect& bounds) {
  if (source.context != ContextPaint::no) {
    if (style.context == nullptr) return std::nullopt;
    const Style& user = *style.context;
    std::optional<Paint> paint =
        resolve_paint(document, source.context == ContextPaint::fill ? user.fill : user.stroke,
                      opacity, user, bounds);
    if (paint && std::holds_alternative<Gradient>(paint->source))
      document.note_unsupported(
          "a gradient that context-fill or context-stroke spreads over a <use>");
    return paint;
  }
  const pugi::xml_node server = find_url(document, source.reference);
  GradientReader gradient(document, server, style.units);
  if (gradient.exists() && (!gradient.is_relative() || (bounds.width() > 0 && bounds.height() > 0)))
    return gradient.read(bounds, opacity);
  if (const std::string_view tag = document.tag_of(server);
      is_one_of(tag, "pattern meshgradient hatch solidcolor")) {
    document.note_unsupported("<" + std::string(tag) + ">");
  }
  if (!source.color) return std::nullopt;
  document.spend(source.color->text.size());
  return Paint{style.resolve(*source.color), opacity};
}

}  // namespace batten::svg
