#include "svg/tree/gradients.hpp"

#include "base/geometry.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/tree/omissions.hpp"

namespace batten::svg {
namespace {

class GradientReader {
 public:
  GradientReader(Document& document, const TemplateChain& chain, const Units& units)
      : document_(document), units_(units), chain_(chain) {}

  std::optional<Paint> read(const Rect& bounds, double opacity) {
    Gradient gradient{.stops = stops()};
    if (gradient.stops.empty()) return std::nullopt;
    const Style style = style_in_place(document_, chain_.nodes()[0], units_);
    note_style_omissions(document_, style);
    gradient.transform = chain_.transform(document_, "gradientTransform", style);
    const std::string_view spread = chain_.attribute("spreadMethod");
    gradient.extend = spread == "repeat"    ? Extend::repeat
                      : spread == "reflect" ? Extend::reflect
                                            : Extend::pad;
    if (chain_.attribute("gradientUnits") != "userSpaceOnUse") {
      units_.viewport = {1, 1};
      gradient.transform = unit_square_to(bounds) * gradient.transform;
    }
    if (gradient.stops.size() == 1 || !read_shape(gradient))
      return Paint{gradient.stops.back().color, opacity};
    if (style.mixes_in_linear_light) document_.note_unsupported("color-interpolation: linearRGB");
    return is_invertible(gradient.transform) ? std::optional(Paint{std::move(gradient), opacity})
                                             : std::nullopt;
  }

 private:
  [[nodiscard]] double length(const char* name, Side side, const char* fallback) const {
    return units_.length(chain_.attribute(name, true), side)
        .value_or(units_.length(fallback, side).value_or(0));
  }

  // False if the gradient has no extent, and is its last colour throughout.
  bool read_shape(Gradient& gradient) const {
    if (local_name(chain_.nodes()[0]) == "linearGradient") {
      const LinearGradient line{
          {length("x1", Side::width, "0"), length("y1", Side::height, "0")},
          {length("x2", Side::width, "100%"), length("y2", Side::height, "0")}};
      gradient.shape = line;
      return line.start != line.end;
    }
    const Point center{length("cx", Side::width, "50%"), length("cy", Side::height, "50%")};
    const Point focus{units_.length(chain_.attribute("fx", true), Side::width).value_or(center.x),
                      units_.length(chain_.attribute("fy", true), Side::height).value_or(center.y)};
    const double radius = length("r", Side::diagonal, "50%");
    gradient.shape =
        RadialGradient{focus, std::max(length("fr", Side::diagonal, "0"), 0.0), center, radius};
    return radius > 0;
  }

  std::vector<GradientStop> stops() {
    std::vector<GradientStop> found;
    for (auto node = chain_.nodes().begin(); node != chain_.nodes().end() && found.empty();
         ++node) {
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
  const TemplateChain& chain_;
};

}  // namespace

std::optional<Paint> read_gradient(Document& document, const TemplateChain& chain,
                                   const Units& units, const Rect& bounds, double opacity) {
  return GradientReader(document, chain, units).read(bounds, opacity);
}

}  // namespace batten::svg
