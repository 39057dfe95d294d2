#include "svg/css/units.hpp"

#include <numbers>

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/scanner.hpp"
#include "svg/xml/limits.hpp"

namespace batten::svg {
namespace {

std::optional<double> length_of_unit(std::string_view unit, const Units& units) {
  // A drawing's small, large and dynamic viewports are all the same.
  if (unit.size() > 2 && unit[1] == 'v' && is_one_of(unit.substr(0, 1), "s l d"))
    unit.remove_prefix(1);
  const Point view = units.root_viewport;
  // With no font at hand, CSS takes an ex and a ch as half an em.
  return keyword<double>(unit, {{"px", 1},
                                {"pt", 96.0 / 72},
                                {"pc", 16},
                                {"in", 96},
                                {"mm", 96 / 25.4},
                                {"cm", 96 / 2.54},
                                {"q", 96 / 101.6},
                                {"em", units.font_size},
                                {"ex", units.font_size / 2},
                                {"ch", units.font_size / 2},
                                {"ic", units.font_size},
                                {"rem", units.root_font_size},
                                {"rex", units.root_font_size / 2},
                                {"rch", units.root_font_size / 2},
                                {"ric", units.root_font_size},
                                {"vw", view.x / 100},
                                {"vi", view.x / 100},
                                {"vh", view.y / 100},
                                {"vb", view.y / 100},
                                {"vmin", std::min(view.x, view.y) / 100},
                                {"vmax", std::max(view.x, view.y) / 100}});
}

// Recursive descent. After an error it goes on with zeros, and the result is dropped.
class Calculator {
 public:
  Calculator(std::string_view text, const Units& units, std::optional<double> whole)
      : scanner_(text), units_(units), whole_(whole) {}

  std::optional<Quantity> read() {
    const Quantity result = operand(0);
    if (!ok_ || !scanner_.at_end() || !(std::abs(result.value) < largest_number))
      return std::nullopt;
    return result;
  }

 private:
  void require(bool condition) { ok_ = ok_ && condition; }

  Quantity with_unit(double number, const std::string& unit) {
    if (unit.empty()) return {number, Dimension::number};
    if (unit == "%")
      return whole_ ? Quantity{number * (*whole_ / 100), Dimension::length}
                    : Quantity{number, Dimension::percentage};
    if (const auto factor = length_of_unit(unit, units_))
      return {number * *factor, Dimension::length};
    const auto factor = keyword<double>(
        unit, {{"deg", 1}, {"rad", 180 / std::numbers::pi}, {"turn", 360}, {"grad", 0.9}});
    require(factor.has_value());
    return {number * factor.value_or(0), Dimension::angle};
  }

  Quantity operand(int depth) {
    if (const std::optional<double> number = scanner_.number())
      return with_unit(*number, ascii_lower(scanner_.unit()));
    const std::string name = ascii_lower(scanner_.unit());
    if (depth > 0 && (name == "pi" || name == "e"))
      return {name == "e" ? std::numbers::e : std::numbers::pi};
    require(depth < max_syntax_depth && scanner_.rest().starts_with('(') && scanner_.take('('));
    if (!ok_) return {};
    Quantity result = sum(depth + 1);
    std::size_t count = 1;
    const double least = result.value;
    for (; ok_ && scanner_.take(','); ++count) {
      const Quantity next = sum(depth + 1);
      require(next.dimension == result.dimension);
      result.value = name == "min" || (name == "clamp" && count == 2)
                         ? std::min(result.value, next.value)
                         : std::max(result.value, next.value);
    }
    if (name == "clamp") result.value = std::max(result.value, least);
    require(scanner_.take(')'));
    require(name == "min" || name == "max" || (name == "clamp" && count == 3) ||
            ((name == "calc" || (name.empty() && depth > 0)) && count == 1));
    return result;
  }

  Quantity product(int depth) {
    Quantity result = operand(depth);
    while (ok_) {
      // Looks ahead, as a sum needs to see the blank before its sign.
      Scanner ahead = scanner_;
      const bool divides = ahead.take('/');
      if (!divides && !ahead.take('*')) break;
      scanner_ = ahead;
      const Quantity next = operand(depth);
      result.value = divides ? result.value / next.value : result.value * next.value;
      if (next.dimension == Dimension::number) continue;
      require(result.dimension == (divides ? next.dimension : Dimension::number));
      result.dimension = divides ? Dimension::number : next.dimension;
    }
    return result;
  }

  Quantity sum(int depth) {
    const auto at_blank = [](const Scanner& scanner) {
      return !scanner.rest().empty() && trimmed(scanner.rest().substr(0, 1)).empty();
    };
    Quantity result = product(depth);
    while (ok_ && at_blank(scanner_)) {
      const bool subtracts = scanner_.take('-');
      if (!subtracts && !scanner_.take('+')) break;
      require(at_blank(scanner_));
      const Quantity next = product(depth);
      require(next.dimension == result.dimension);
      result.value += subtracts ? -next.value : next.value;
    }
    return result;
  }

  Scanner scanner_;
  const Units& units_;
  std::optional<double> whole_;
  bool ok_ = true;
};

}  // namespace

std::optional<Quantity> parse_quantity(std::string_view text, const Units& units,
                                       std::optional<double> whole) {
  return text.empty() ? std::nullopt : Calculator(text, units, whole).read();
}

std::optional<double> Units::length(std::string_view text, Side side) const {
  const double whole = side == Side::width    ? viewport.x
                       : side == Side::height ? viewport.y
                                              : std::sqrt(dot(viewport, viewport) / 2);
  const std::optional<Quantity> quantity = parse_quantity(text, *this, whole);
  if (!quantity || quantity->dimension == Dimension::angle) return std::nullopt;
  return quantity->value;
}

std::optional<double> parse_fraction(std::string_view text) {
  const std::optional<Quantity> quantity = parse_quantity(text, {});
  if (!quantity || quantity->dimension == Dimension::length ||
      quantity->dimension == Dimension::angle)
    return std::nullopt;
  return std::clamp(quantity->value / (quantity->dimension == Dimension::number ? 1 : 100), 0.0,
                    1.0);
}

}  // namespace batten::svg
