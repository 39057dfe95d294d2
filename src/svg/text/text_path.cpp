#include "svg/text/text_path.hpp"

#include <algorithm>

#include "base/geometry.hpp"
#include "raster/outline/bounds.hpp"
#include "spline/cubic_measures.hpp"
#include "svg/css/css_shapes.hpp"
#include "svg/css/scanner.hpp"
#include "svg/css/shapes.hpp"
#include "svg/tree/omissions.hpp"
#include "svg/tree/templates.hpp"

namespace batten::svg {
namespace {

constexpr std::size_t steps_in_a_curve = 64;

}  // namespace

TextPath::TextPath(Document& document, const Style& style)
    : is_reversed_(style.attribute("side") == "right") {
  Path path = parse_path_data(style.attribute("path"));
  double claimed = 0;
  if (const pugi::xml_node node =
          path.segments().empty() ? document.linked_from(style.node) : pugi::xml_node()) {
    const Style own = as_bare_shape(style_in_place(document, node, style.units));
    note_style_omissions(document, own);
    path = shape_of(document.tag_of(node), own).value_or(Path());
    const Transform transform = transform_of(own, raster::tight_bounds(path, {}));
    path = is_drawable(transform) ? path.transformed(transform) : Path();
    claimed = own.path_length;
  }
  document.spend(path.segments().size() * steps_in_a_curve * 4);
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    for (const Segment& segment : path.drawn_part(i)) {
      const spline::Cubic& curve = curves_.emplace_back(spline::to_cubic(segment));
      for (std::size_t step = 0; step < steps_in_a_curve; ++step)
        distances_.push_back(
            distances_.back() +
            length(curve.velocity((static_cast<double>(step) + 0.5) / steps_in_a_curve)) /
                steps_in_a_curve);
    }
  }
  Units units = style.units;
  units.viewport.x = claimed > 1e-30 ? claimed : distances_.back();
  start_offset_ = units.length(style.attribute("startOffset"), Side::width).value_or(0) *
                  (claimed > 1e-30 ? distances_.back() / claimed : 1);
}

std::optional<Transform> TextPath::frame_at(double distance) const {
  if (curves_.empty() || !(distance >= 0 && distance <= distances_.back())) return std::nullopt;
  if (is_reversed_) distance = distances_.back() - distance;
  const auto after = std::upper_bound(distances_.begin() + 1, distances_.end() - 1, distance);
  const auto step = static_cast<std::size_t>(after - distances_.begin()) - 1;
  const double share = *after > after[-1] ? (distance - after[-1]) / (*after - after[-1]) : 0;
  const spline::Cubic& curve = curves_[step / steps_in_a_curve];
  const double t = (static_cast<double>(step % steps_in_a_curve) + share) / steps_in_a_curve;
  // A curve may come to rest at its ends.
  const Point velocity = curve.velocity(std::clamp(t, 1e-6, 1 - 1e-6));
  const Point along =
      (length(velocity) > 0 ? unit(velocity) : Point{1, 0}) * (is_reversed_ ? -1 : 1);
  const Point place = curve.at(t);
  return Transform{along.x, along.y, -along.y, along.x, place.x, place.y};
}

}  // namespace batten::svg
