#include "svg/tree/filters.hpp"

#include "svg/css/css_syntax.hpp"
#include "svg/css/filter_functions.hpp"
#include "svg/css/property_values.hpp"
#include "svg/css/scanner.hpp"
#include "svg/tree/omissions.hpp"
#include "svg/tree/templates.hpp"

namespace batten::svg {
namespace {

constexpr std::size_t most_filters_in_a_list = 32;

float filter_number(double value) {
  return static_cast<float>(std::clamp(value, -1e9, 1e9));
}

canvas::ColorMatrix matrix_for(const Style& style) {
  const std::string_view type = style.attribute("type");
  const std::vector<double> values = parse_numbers(style.attribute("values"));
  if (type == "saturate")
    return saturation_matrix(values.size() == 1 ? std::max(values[0], 0.0) : 1);
  if (type == "hueRotate") return hue_matrix(values.size() == 1 ? values[0] : 0);
  if (type == "luminanceToAlpha")
    return {{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.2125F, 0.7154F, 0.0721F, 0, 0}};
  canvas::ColorMatrix matrix = saturation_matrix(1);
  if (values.size() == matrix.numbers.size())
    std::ranges::transform(values, matrix.numbers.begin(), filter_number);
  return matrix;
}

double number_in(const Style& style, const char* name, double fallback) {
  const std::optional<Quantity> number = parse_quantity(style.attribute(name), {});
  return number && number->dimension == Dimension::number ? number->value : fallback;
}

canvas::Filter::Operation composite_for(const Style& style) {
  const std::string_view name = style.attribute("operator");
  const auto k = [&](const char* which) { return filter_number(number_in(style, which, 0)); };
  if (name == "arithmetic")
    return canvas::Combination{
        .product = k("k1"), .first = k("k2"), .second = k("k3"), .constant = k("k4")};
  using enum BlendMode;
  return keyword<BlendMode>(name, {{"in", source_in},
                                   {"out", source_out},
                                   {"atop", source_atop},
                                   {"xor", exclusive_or},
                                   {"lighter", plus}})
      .value_or(source_over);
}

Color flood_of(const Style& style) {
  Color color = style.resolve(style.flood_color);
  color.alpha = static_cast<std::uint8_t>(floor_to_int(color.alpha * style.flood_opacity + 0.5));
  return color;
}

class FilterReader {
 public:
  FilterReader(Document& document, const Rect& region, const std::optional<Rect>& relative_to)
      : document_(document),
        region_(region),
        relative_to_(relative_to),
        filter_{{{.region = region}}} {}

  // Nothing if some primitive is not supported.
  std::optional<canvas::Filter> read(const Style& holder) {
    note_style_omissions(document_, holder);
    bool is_whole = true;
    for (const pugi::xml_node child : holder.node.children()) {
      document_.spend(4);
      const std::string_view tag = document_.tag_of(child);
      if (!tag.starts_with("fe") || tag == "feMergeNode" || tag.starts_with("feFunc")) continue;
      const Style style = compute_style(document_, child, holder);
      note_style_omissions(document_, style);
      if (!add_primitive(tag, style)) {
        document_.note_unsupported("filters with <" + std::string(tag.substr(0, 40)) + ">");
        is_whole = false;
      }
      last_ = filter_.steps.size() - 1;
      if (const std::string_view name = style.attribute("result"); !name.empty())
        results_[name] = last_;
    }
    if (last_ == 0) add({transparent, {}, region_});
    return is_whole ? std::optional(std::move(filter_)) : std::nullopt;
  }

 private:
  std::size_t add(canvas::Filter::Step step) {
    constexpr std::size_t work_for_a_step = 256;
    document_.spend(work_for_a_step);
    filter_.steps.push_back(std::move(step));
    return filter_.steps.size() - 1;
  }

  // A name that no earlier primitive has stands for the last result, as no name does.
  std::size_t input(pugi::xml_node node, const char* attribute) {
    const std::string_view name = node.attribute(attribute).value();
    if (name == "SourceGraphic") return 0;
    if (name == "SourceAlpha")
      return add({canvas::ColorMatrix{{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0}},
                  {0},
                  region_});
    if (const auto found = results_.find(name); found != results_.end()) return found->second;
    if (name.empty() || !is_one_of(name, "BackgroundImage BackgroundAlpha FillPaint StrokePaint"))
      return last_;
    document_.note_unsupported("the filter input " + std::string(name));
    return add({transparent, {}, region_});
  }

  [[nodiscard]] Point scaled(Point lengths) const {
    return relative_to_ ? linear_part(unit_square_to(*relative_to_))(lengths) : lengths;
  }

  [[nodiscard]] Point deviation_of(const Style& style, double fallback) const {
    std::vector<double> numbers = parse_numbers(style.attribute("stdDeviation"));
    if (numbers.empty() || numbers.size() > 2) numbers = {fallback};
    return numbers.front() < 0 || numbers.back() < 0 ? Point{}
                                                     : scaled({numbers.front(), numbers.back()});
  }

  [[nodiscard]] Point offset_in(const Style& style, double fallback) const {
    return scaled({number_in(style, "dx", fallback), number_in(style, "dy", fallback)});
  }

  // What it does not give is as the union of its inputs' regions.
  [[nodiscard]] Rect region_for(const Style& style, const std::vector<std::size_t>& inputs) const {
    Rect usual = no_bounds;
    for (const std::size_t index : inputs) usual = united(usual, filter_.steps[index].region);
    if (!has_points(usual)) usual = region_;
    Units units = style.units;
    if (relative_to_) units.viewport = {1, 1};
    const Transform to_user = relative_to_ ? unit_square_to(*relative_to_) : Transform{};
    const auto given = [&](const char* name, Side side, double scale, double shift,
                           double fallback) {
      const std::optional<double> length = units.length(style.attribute(name), side);
      return length ? *length * scale + shift : fallback;
    };
    const Point corner{given("x", Side::width, to_user.a, to_user.e, usual.left),
                       given("y", Side::height, to_user.d, to_user.f, usual.top)};
    const Rect own = intersection(
        region_,
        {corner.x, corner.y, corner.x + given("width", Side::width, to_user.a, 0, usual.width()),
         corner.y + given("height", Side::height, to_user.d, 0, usual.height())});
    return has_area(own) ? own : no_bounds;
  }

  bool add_primitive(std::string_view tag, const Style& style) {
    std::vector<std::size_t> inputs;
    if (tag != "feFlood" && tag != "feMerge") inputs.push_back(input(style.node, "in"));
    if (tag == "feBlend" || tag == "feComposite") inputs.push_back(input(style.node, "in2"));
    for (const pugi::xml_node child : style.node.children()) {
      document_.spend(4);
      if (tag == "feMerge" && document_.tag_of(child) == "feMergeNode")
        inputs.push_back(input(child, "in"));
    }
    canvas::Filter::Step step{{}, inputs, region_for(style, inputs), style.filters_in_linear_light};
    if (tag == "feFlood") step.operation = flood_of(style);
    if (tag == "feGaussianBlur") step.operation = canvas::Filter::Blur{deviation_of(style, 0)};
    if (tag == "feOffset") step.operation = canvas::Filter::Offset{offset_in(style, 0)};
    if (tag == "feColorMatrix") step.operation = matrix_for(style);
    if (tag == "feComposite") step.operation = composite_for(style);
    if (tag == "feBlend")
      step.operation =
          parse_blend_mode(style.attribute("mode"), style).value_or(BlendMode::source_over);
    if (tag == "feDropShadow") {
      document_.spend(1024);
      add_drop_shadow(filter_, inputs[0], offset_in(style, 2), deviation_of(style, 2),
                      flood_of(style), step);
    } else if (tag == "feMerge") {
      std::size_t below = inputs.size() < 2 ? add({transparent, {}, step.region}) : inputs[0];
      for (const std::size_t above : std::span(inputs).subspan(inputs.size() < 2 ? 0 : 1))
        below = add({BlendMode::source_over, {above, below}, step.region, step.in_linear_light});
    } else if (std::holds_alternative<canvas::Filter::Source>(step.operation)) {
      return false;
    } else {
      add(std::move(step));
    }
    return true;
  }

  Document& document_;
  Rect region_;
  std::optional<Rect>
      relative_to_;  // The element's bounds, if primitives' lengths are shares of those.
  canvas::Filter filter_;
  std::map<std::string_view, std::size_t> results_;
  std::size_t last_ = 0;
};

// Browsers draw an element plainly if its filter is missing.
void apply_filter_element(Document& document, std::string_view reference, const Units& units,
                          const Rect& bounds, canvas::Picture& picture) {
  const TemplateChain chain(document, find_url(document, reference), "filter");
  if (!chain.exists()) return;
  const pugi::xml_node holder = chain.with_content();
  const std::optional<Rect> region = chain.region("filterUnits", bounds, units, "-10%", "120%");
  const bool is_relative = chain.attribute("primitiveUnits") == "objectBoundingBox";
  if (!region || holder.empty() || (is_relative && !has_area(bounds))) {
    picture = {};
    return;
  }
  std::optional<canvas::Filter> filter =
      FilterReader(document, *region, is_relative ? std::optional(bounds) : std::nullopt)
          .read(style_in_place(document, holder, units));
  if (filter) picture.filter(std::move(*filter));
}

}  // namespace

void apply_filters(Document& document, const Style& style, const Rect& bounds,
                   canvas::Picture& picture) {
  const std::vector<std::string_view> words = words_of(style.filter);
  if (words.size() > most_filters_in_a_list)
    document.exceed(std::to_string(most_filters_in_a_list) + " filters on one element");
  for (const std::string_view word : words) {
    document.spend(1024);
    std::optional<canvas::Filter> function = parse_filter_function(word, style);
    function ? picture.filter(std::move(*function))
             : apply_filter_element(document, word, style.units, bounds, picture);
  }
}

}  // namespace batten::svg
