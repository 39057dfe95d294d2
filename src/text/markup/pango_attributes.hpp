#pragma once

#include <stdexcept>
#include <utility>

#include "batten/spans.hpp"

namespace batten::text {

/// What an element of Pango's markup inherits, where its own values are relative to that.
struct MarkupContext {
  double dpi = 96;
  double scale = 1;  // Since the last size that was given outright.
  std::optional<Color> foreground{};
  std::optional<Color> background{};
};

using MarkupAttributes = std::vector<std::pair<std::string_view, std::string>>;

/// What is wrong with an element, without its position.
class MarkupFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The style of an element. It also brings the context up to date.
TextSpan span_of_element(std::string_view name, const MarkupAttributes& attributes,
                         MarkupContext& context);

}  // namespace batten::text
