// One parser for each type that an option can have.

#include <cstring>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "formats/values.hpp"
#include "text/options/option_table.hpp"

namespace batten::text {
namespace {

using formats::BadValue;

struct ValueParser {
  std::string_view text;
  limits::Range range;
  std::string_view choices;

  void operator()(bool& value) const {
    constexpr std::array<std::string_view, 4> names{"false", "true", "0", "1"};
    value = formats::index_of_choice(text, names) % 2 == 1;
  }
  void operator()(int& value) const {
    value = formats::to_integer(text, static_cast<int>(range.low), static_cast<int>(range.high));
  }
  void operator()(double& value) const { value = formats::to_number(text, range.low, range.high); }
  void operator()(std::string& value) const { value = text; }
  void operator()(PixelSize& value) const { value = formats::to_size(text); }
  void operator()(Color& value) const { value = formats::to_color(text); }

  void operator()(Point& value) const {
    const std::vector<double> xy = formats::to_numbers(text, 2, "X,Y");
    value = {within(xy[0], range), within(xy[1], range)};
  }

  void operator()(Transform& value) const {
    const std::vector<double> m = formats::to_numbers(text, 4, "a,b,c,d");
    if (m[0] * m[3] == m[1] * m[2])
      throw BadValue("it is singular, and would flatten the text to nothing");
    value = {m[0], m[1], m[2], m[3]};
  }

  void operator()(Anchor& value) const try {
    value = Anchor::named(text);
  } catch (const Error& error) {
    throw BadValue(std::strchr(error.what(), ' ') + 1);  // Without the subject.
  }

  // The colour may have commas of its own.
  void operator()(Shadow& value) const {
    std::size_t end = 0;
    for (int commas = 0; commas < 3 && end != std::string_view::npos; ++commas)
      end = text.find(',', end + (commas > 0 ? 1 : 0));
    const std::vector<double> n = formats::to_numbers(text.substr(0, end), 3, "DX,DY,BLUR[,COLOR]");
    value = {
        {n[0], n[1]},
        within(n[2], {0, 2 * limits::blur.high}),
        end == std::string_view::npos ? black : formats::to_color(trimmed(text.substr(end + 1)))};
  }

  template <typename Enum, typename = std::enable_if_t<std::is_enum_v<Enum>>>
  void operator()(Enum& value) const {
    value = static_cast<Enum>(formats::index_of_choice(text, split(choices, " ")));
  }

  template <typename Value>
  void operator()(std::optional<Value>& value) const {
    Value read{};
    (*this)(read);
    value = read;
  }

  static double within(double number, const limits::Range& limit) {
    return formats::to_number(format_number(number), limit.low, limit.high);
  }
};

}  // namespace

template <typename Options>
void parse_option(const Option<Options>& option, std::string_view text, Options& options) {
  if (option.parse != nullptr) return option.parse(text, options);
  if (option.member.index() == 0) throw BadValue("it cannot be given as text");
  constexpr limits::Range any{-formats::any_finite, formats::any_finite};
  option.visit(options, ValueParser{text, option.range.value_or(any), option.choices});
}

template void parse_option(const Option<TextOptions>&, std::string_view, TextOptions&);
template void parse_option(const Option<RenderOptions>&, std::string_view, RenderOptions&);

}  // namespace batten::text
