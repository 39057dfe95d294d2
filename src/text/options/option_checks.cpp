#include <algorithm>

#include "base/messages.hpp"
#include "text/options/option_table.hpp"

namespace batten::text {
namespace {

struct RangeCheck {
  const char* name = "";
  limits::Range range{};

  void number(double value, const char* part = "") const {
    if (value >= range.low && value <= range.high) return;
    std::string subject = std::string(name) + part;
    std::replace(subject.begin(), subject.end(), '_', ' ');
    throw_out_of_range(subject.c_str(), value, range.low, range.high);
  }

  template <typename Value>
  void operator()(const Value& value) const {
    if constexpr (std::is_arithmetic_v<Value>) {
      number(value);
    } else if constexpr (std::is_same_v<Value, Point>) {
      number(value.x);
      number(value.y);
    } else if constexpr (std::is_same_v<Value, PixelSize>) {
      number(value.width, " width");
      number(value.height, " height");
    } else if constexpr (requires { value.has_value(); }) {
      if (value) (*this)(*value);
    }
  }
};

template <typename Options>
void check_table(std::span<const Option<Options>> table, const Options& options) {
  for (const Option<Options>& option : table) {
    if (option.range && !option.has(own_check))
      option.visit(options, RangeCheck{option.name, *option.range});
  }
}

}  // namespace

void check_ranges(const TextOptions& options) {
  check_table(text_option_table(), options);
}

void check_ranges(const RenderOptions& options) {
  check_table(render_option_table(), options);
}

}  // namespace batten::text
