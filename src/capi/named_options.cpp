#include "capi/handles.hpp"
#include "formats/values.hpp"
#include "text/drawing/render.hpp"
#include "text/options/option_table.hpp"

using namespace batten;
using namespace batten::capi;

namespace {

template <typename Options>
const text::Option<Options>* option_named(std::span<const text::Option<Options>> table,
                                          const std::string& name) {
  const auto found =
      std::find_if(table.begin(), table.end(), [&](const auto& row) { return name == row.name; });
  return found != table.end() ? &*found : nullptr;
}

bool set_text_option(TextOptions& options, const std::string& name, const char* value) {
  const text::Option<TextOptions>* option = option_named(text::text_option_table(), name);
  if (option == nullptr) return false;
  if (value != nullptr) {
    text::parse_option(*option, value, options);
  } else {
    std::visit(
        [&](auto member) {
          if constexpr (std::is_member_pointer_v<decltype(member)>)
            options.*member = TextOptions().*member;
        },
        option->member);
  }
  return true;
}

}  // namespace

bool NamedRenderOptions::set(const std::string& name, const char* value) {
  const std::span table = text::render_option_table();
  const text::Option<RenderOptions>* option = option_named(table, name);
  if (option == nullptr) return false;
  const auto row = static_cast<std::size_t>(option - table.data());
  if (value == nullptr) {
    values_.erase(row);
  } else {
    RenderOptions trial;
    text::parse_option(*option, value, trial);
    values_[row] = value;
  }
  return true;
}

RenderOptions NamedRenderOptions::over(RenderOptions options) const {
  for (const auto& [row, value] : values_)
    text::parse_option(text::render_option_table()[row], value, options);
  return options;
}

TextOptions batten::capi::text_options_of(const batten_style* style) {
  return text::allowing_for(required(style, "style").drawing.over({}), style->options);
}

batten_status batten_style_set_option(batten_style* style, const char* name, const char* value) {
  return guarded([&] {
    batten_style& own = required(style, "style");
    std::string field = &required(name, "name");
    std::replace(field.begin(), field.end(), '-', '_');
    try {
      if (!set_text_option(own.options, field, value) && !own.drawing.set(field, value))
        throw Error(ErrorCode::not_found, name, "there is no such option");
    } catch (const formats::BadValue& bad) {
      throw Error(ErrorCode::invalid_argument, name, bad.what());
    }
  });
}
