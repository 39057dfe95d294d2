#include "svg/css/conditions.hpp"

#include <functional>
#include <span>

#include "base/ascii.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/scanner.hpp"
#include "svg/css/undrawn_properties.hpp"

namespace batten::svg {
namespace {

using Truth = std::optional<bool>;
using FeatureTest = std::function<Truth(std::string_view)>;

Truth negated(Truth truth) {
  return truth ? Truth(!*truth) : truth;
}

// "Or" if `decisive` is true, and else "and".
Truth combined(Truth a, Truth b, bool decisive) {
  if (a == decisive || b == decisive) return decisive;
  return a && b ? a : std::nullopt;
}

// Tests in parentheses, after "not" or joined by "and" or "or".
Truth evaluate(std::span<const std::string_view> words, const FeatureTest& test, int depth) {
  if (words.size() == 2 && words[0] == "not")
    return negated(evaluate(words.subspan(1), test, depth));
  if (words.size() % 2 == 0 || depth == max_syntax_depth) return std::nullopt;
  Truth result;
  for (std::size_t i = 0; i < words.size(); i += 2) {
    const std::optional<Function> group = function_of(words[i]);
    if (!group || (i > 0 && (words[i - 1] != words[1] || !is_one_of(words[1], "and or"))))
      return std::nullopt;
    const std::vector<std::string_view> inner = words_of(group->arguments);
    const bool is_nested = !inner.empty() && (inner[0] == "not" || inner[0].starts_with('('));
    const Truth next = !group->name.empty() ? std::nullopt
                       : is_nested          ? evaluate(inner, test, depth + 1)
                                            : test(group->arguments);
    result = i == 0 ? next : combined(result, next, words[1] == "or");
  }
  return result;
}

// A feature's own value, or a length, ratio or resolution to compare it with.
std::optional<double> media_value(std::string_view text, Point viewport) {
  if (const auto own = keyword<double>(text, {{"width", viewport.x},
                                              {"height", viewport.y},
                                              {"aspect-ratio", viewport.x / viewport.y},
                                              {"resolution", 1},
                                              {"-webkit-device-pixel-ratio", 1},
                                              {"color", 8},
                                              {"color-index", 0},
                                              {"monochrome", 0},
                                              {"grid", 0}}))
    return own;
  Scanner scanner(text);
  if (const std::optional<double> number = scanner.number()) {
    const auto per_px =
        keyword<double>(scanner.rest(), {{"dppx", 1}, {"x", 1}, {"dpi", 96}, {"dpcm", 96 / 2.54}});
    if (per_px) return *number / *per_px;
    if (scanner.take('/')) return *number / scanner.number().value_or(1);
  }
  return Units{viewport, viewport}.length(text, Side::width);
}

// Such as "width >= 10px" or "1px < width < 2px".
Truth media_range(std::string_view text, Point viewport) {
  Truth result = true;
  std::optional<double> left;
  for (std::string_view sign;;) {
    const std::size_t end = std::min(text.find_first_of("<=>"), text.size());
    const std::optional<double> right = media_value(trimmed(text.substr(0, end)), viewport);
    if (!right) return std::nullopt;
    if (left && sign.find(*left < *right ? '<' : *left > *right ? '>' : '=') == std::string::npos)
      result = false;
    if (end == text.size()) return left ? result : Truth(*right != 0);
    left = right;
    sign = text.substr(end, text.find_first_not_of("<=>", end) - end);
    text.remove_prefix(end + sign.size());
  }
}

Truth media_feature(std::string_view text, Point viewport) {
  std::string name(trimmed(take_until(text, ":")));
  const std::string_view value = trimmed(text);
  if (const auto own = keyword<std::string_view>(
          name, {{"orientation", viewport.x > viewport.y ? "landscape" : "portrait"},
                 {"prefers-color-scheme", "light"},
                 {"prefers-contrast", "no-preference"},
                 {"prefers-reduced-motion", "no-preference"},
                 {"prefers-reduced-transparency", "no-preference"},
                 {"forced-colors", "none"},
                 {"-ms-high-contrast", "no-preference"},
                 {"inverted-colors", "none"},
                 {"color-gamut", "srgb"},
                 {"dynamic-range", "standard"},
                 {"scripting", "none"},
                 {"hover", "none"},
                 {"any-hover", "none"},
                 {"pointer", "none"},
                 {"any-pointer", "none"}}))
    return value.empty() ? !is_one_of(*own, "none no-preference") : value == *own;
  if (value.empty()) return media_range(name, viewport);
  const std::size_t least = name.find("min-");
  const std::size_t most = name.find("max-");
  if (least != most) name.erase(std::min(least, most), 4);
  name += least < most ? ">=" : most < least ? "<=" : "=";
  return media_range(name.append(value), viewport);
}

Truth media_query(std::string_view query, Point viewport) {
  const FeatureTest test = [&](std::string_view text) { return media_feature(text, viewport); };
  const std::vector<std::string_view> words = words_of(query);
  const std::size_t type = words.size() > 1 && is_one_of(words[0], "not only") ? 1 : 0;
  if (words.empty()) return false;
  if (words[type].starts_with('(')) return evaluate(words, test, 0);
  Truth result = is_one_of(words[type], "all screen");
  if (words.size() > type + 1) {
    if (words[type + 1] != "and") return false;
    result = combined(result, evaluate(std::span(words).subspan(type + 2), test, 0), false);
  }
  return words[0] == "not" ? negated(result) : result;
}

}  // namespace

std::optional<bool> media_matches(std::string_view queries, Point viewport) {
  const std::string folded = folded_value(trimmed(queries));
  Truth result = folded.empty();
  for (const std::string_view query : items_of(folded))
    result = combined(result, media_query(query, viewport), true);
  return result;
}

std::optional<bool> is_supported(std::string_view condition) {
  const auto test = [](std::string_view text) -> Truth {
    const auto properties = properties_named(trimmed(take_until(text, ":")));
    if (properties.empty() || is_beyond_batten(properties[0].name, text)) return std::nullopt;
    Style scratch;
    return properties.back().read(trimmed(text), scratch);
  };
  const std::string folded = folded_value(condition);
  return evaluate(words_of(folded), test, 0);
}

}  // namespace batten::svg
