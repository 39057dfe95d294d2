// One row for each field of TextOptions and RenderOptions. The library's checks, the program, the
// C API, Python and snapshots all walk these rows, and the stubs and the manual are made from them.
// CONTRIBUTING.md shows how to add one.
#pragma once

#include <array>
#include <span>
#include <variant>

#include "batten/limits.hpp"
#include "batten/text.hpp"

namespace batten::text {

template <typename Options, typename... Values>
using MemberOfAny = std::variant<std::monostate, Values Options::*...>;

/// A field of any type that an option can have. It is empty for a field that holds fonts, pixels or
/// functions, which each interface passes in its own way.
template <typename Options>
using OptionMember =
    MemberOfAny<Options, bool, int, double, std::optional<double>, std::string, Point,
                std::optional<Point>, std::optional<PixelSize>, Color, Transform,
                std::optional<Anchor>, std::optional<Shadow>, Direction, Align, VerticalAlign,
                WordBreak, Orientation, Fit, Hinting, Lcd, Blend>;

/// How an option departs from the usual.
enum OptionTrait : unsigned {
  own_check = 1,    ///< Its range depends on something else, so the code that uses it checks it.
  own_keyword = 2,  ///< Python takes it under another name, or in more forms.
  unrecorded = 4,   ///< A snapshot neither stores nor uses it.
  appends = 8,      ///< On the command line it may be repeated, and its lists add up.
};

/// The headings of --help, in their order.
inline constexpr std::array option_groups{"Shaping", "Paragraphs", "Fitting a box", "Style",
                                          "Image"};

template <typename Options>
struct Option {
  /// The field's own name. It is stored in snapshots, so it never changes.
  const char* name = "";
  OptionMember<Options> member{};
  /// Under which heading `batten text` takes it, with hyphens for underscores. Null if the command
  /// has it with those that other commands share, as it has --size.
  const char* group = nullptr;
  const char* value_name = "";  ///< As --help shows it.
  const char* help = "";
  /// Of each of its numbers. Without one, any finite number will do.
  std::optional<limits::Range> range{};
  /// An enumeration's names between spaces, in the order of its values. Snapshots store them too.
  const char* choices = "";
  unsigned traits = 0;
  /// Reads its value from text, if the parser for its type will not do.
  void (*parse)(std::string_view text, Options& options) = nullptr;

  [[nodiscard]] bool has(OptionTrait trait) const { return (traits & trait) != 0; }

  /// Calls `use` with the field, if it is a plain value.
  template <typename Holder, typename Use>
  void visit(Holder& options, const Use& use) const {
    std::visit(
        [&](auto pointer) {
          if constexpr (std::is_member_pointer_v<decltype(pointer)>) use(options.*pointer);
        },
        member);
  }
};

std::span<const Option<TextOptions>> text_option_table();
std::span<const Option<RenderOptions>> render_option_table();

/// Sets an option from its value as the command line has it; a switch is true or false. Throws
/// `formats::BadValue`.
template <typename Options>
void parse_option(const Option<Options>& option, std::string_view text, Options& options);

/// Throws `invalid_argument` for the first option that is outside its range.
void check_ranges(const TextOptions& options);
void check_ranges(const RenderOptions& options);

}  // namespace batten::text
