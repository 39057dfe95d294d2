#include "text_options.hpp"

#include "base/ascii.hpp"
#include "text/options/option_table.hpp"

namespace batten::python {

template <>
inline constexpr std::string_view names_of<Underline> = "none single double";
template <>
inline constexpr std::string_view names_of<ScriptPosition> = "normal sub super";

namespace {

// As on the command line, or as a list of those.
std::string read_features(Keywords& keywords) {
  const py::object value = keywords.take("features");
  if (!value) return "";
  const Given given{value, "features"};
  if (py::isinstance<py::dict>(value)) {
    std::string features;
    for (const auto& [tag, setting] : given.as<std::vector<Variation>>())
      features += tag + "=" + format_number(setting) + ",";
    return features;
  }
  return given.is_text() ? given.as<std::string>()
                         : join(given.as<std::vector<std::string>>(), ",");
}

TextSpan read_span(py::handle value) {
  if (!py::isinstance<py::dict>(value)) Given{value, "a span"}.refuse("a dict");
  Keywords keywords(py::reinterpret_borrow<py::dict>(value), "span");
  TextSpan span{.end = SIZE_MAX, .features = read_features(keywords)};
  if (const py::object lines = keywords.take("underline")) {
    const Given given{lines, "underline"};
    span.underline = given.is_text()    ? given.as<Underline>()
                     : given.as<bool>() ? Underline::single
                                        : Underline::none;
  }
  keywords.read("start", span.begin)
      .read("end", span.end)
      .read("font", span.font)
      .read("family", span.family)
      .read("weight", span.weight)
      .read("italic", span.italic)
      .read("variations", span.variations)
      .read("size", span.size)
      .read("scale", span.scale)
      .read("rise", span.rise)
      .read("position", span.position)
      .read("language", span.language)
      .read("letter_spacing", span.letter_spacing)
      .read("foreground", span.foreground)
      .read("background", span.background)
      .read("underline_color", span.underline_color)
      .read("strikethrough", span.strikethrough)
      .read("strikethrough_color", span.strikethrough_color)
      .read("stretch", span.stretch)
      .read("line_height", span.line_height)
      .read("absolute_line_height", span.absolute_line_height)
      .finish();
  return span;
}

double read_size(const Given& given, double dpi) {
  if (!given.is_text()) return given.as<double>();
  const auto text = given.as<std::string>();
  const auto points =
      text.ends_with("pt") ? parse_number<double>(text.substr(0, text.size() - 2)) : std::nullopt;
  if (!points) given.refuse("a number, or points such as '12pt'");
  return *points * dpi / 72;
}

Shadow read_shadow(const Given& given) {
  const py::tuple parts =
      given.is_text() ? py::tuple(given.value.attr("split")(",", 3)) : given.items();
  if (parts.size() < 3 || parts.size() > 4)
    throw Error(ErrorCode::invalid_argument, "shadow",
                "it must be (dx, dy, blur) or (dx, dy, blur, colour)");
  py::object first = parts[py::slice(0, 3, 1)];
  if (given.is_text()) first = py::str(",").attr("join")(first);
  const auto n = Given{first, "shadow"}.numbers(3, 3, "(dx, dy, blur)");
  return {{n[0], n[1]}, n[2], parts.size() > 3 ? Given{parts[3], "shadow"}.as<Color>() : black};
}

template <typename Holder>
void read_table(std::span<const text::Option<Holder>> table, Keywords& keywords, Holder& options) {
  for (const text::Option<Holder>& option : table) {
    if (option.has(text::own_keyword)) continue;
    option.visit(options, [&]<typename Value>(Value& field) {
      const py::object value = keywords.take(option.name);
      if (!value) return;
      const Given given{value, option.name};
      if constexpr (std::is_enum_v<Value>)
        field = static_cast<Value>(given.choice(option.choices));
      else if constexpr (std::is_same_v<Value, std::optional<Anchor>>)
        field = Anchor::named(given.as<std::string>());
      else if constexpr (std::is_same_v<Value, std::optional<Shadow>>)
        field = read_shadow(given);
      else
        field = given.as<Value>();
    });
  }
}

// In the names of _core.pyi.
template <typename Value>
std::string annotation_for(std::string_view choices) {
  if constexpr (is_optional<Value>) return annotation_for<typename Value::value_type>(choices);
  if (std::is_enum_v<Value>) return "Literal[\"" + join(split(choices, " "), "\", \"") + "\"]";
  if (std::is_same_v<Value, bool>) return "bool";
  if (std::is_same_v<Value, int>) return "int";
  if (std::is_same_v<Value, double>) return "float";
  if (std::is_same_v<Value, Color>) return "_Color";
  if (std::is_same_v<Value, Shadow>) return "_Shadow";
  return std::is_same_v<Value, std::string> || std::is_same_v<Value, Anchor> ? "str" : "_Numbers";
}

// The table's help is written for the command line, where other options begin with two hyphens.
std::string with_keywords(std::string help) {
  for (std::size_t at = 0; (at = help.find("--")) != std::string::npos;) {
    for (help.erase(at, 2); at < help.size() && help[at] != ' '; ++at) {
      if (help[at] == '-') help[at] = '_';
    }
  }
  return help;
}

template <typename Holder>
std::vector<KeywordInfo> keywords_in(std::span<const text::Option<Holder>> table) {
  std::vector<KeywordInfo> all;
  const Holder defaults;
  for (const text::Option<Holder>& option : table) {
    if (option.has(text::own_keyword)) continue;
    option.visit(defaults, [&]<typename Value>(const Value& /*field*/) {
      all.push_back(
          {option.name, annotation_for<Value>(option.choices), with_keywords(option.help)});
    });
  }
  return all;
}

}  // namespace

std::vector<KeywordInfo> text_keywords() {
  return keywords_in(text::text_option_table());
}

std::vector<KeywordInfo> render_keywords() {
  return keywords_in(text::render_option_table());
}

TextIndex::TextIndex(std::string_view text) {
  for (std::size_t i = 0; i <= text.size(); ++i) {
    if (i == text.size() || (text[i] & 0xC0) != 0x80) starts_.push_back(i);
  }
}

TextOptions read_text_options(Keywords& keywords) {
  TextOptions o;
  read_table(text::text_option_table(), keywords, o);
  if (const py::object size = keywords.take("size")) o.size = read_size({size, "size"}, o.dpi);
  if (const py::object fonts = keywords.take("fallback_fonts"))
    o.fallback_fonts = read_fonts({fonts, "fallback_fonts"});
  o.system_fonts = !keywords.get("no_system_fonts", false);
  o.features = read_features(keywords);
  if (const py::object spans = keywords.take("spans")) {
    for (const py::handle span : Given{spans, "spans"}.items()) o.spans.push_back(read_span(span));
  }
  return o;
}

RenderOptions read_render_options(Keywords& keywords, const std::filesystem::path& background) {
  RenderOptions o;
  read_table(text::render_option_table(), keywords, o);
  o.transform = Transform::rotate(keywords.get("rotate", 0.0)) * o.transform;
  if (const py::object crop = keywords.take("crop"))
    o.crop_to_ink = Given{crop, "crop"}.choice("none ink") == 1;
  if (const py::object image = keywords.take("background_image"))
    o.background_image =
        std::make_shared<const Image>(ConstImageView(Pixels({image, "background_image"}).view()));
  if (!background.empty())
    o.background_image =
        std::make_shared<const Image>(without_gil([&] { return read_image(background); }));
  if ((o.origin || o.anchor) && !o.canvas && !o.background_image)
    throw Error(ErrorCode::invalid_argument, o.origin ? "origin" : "anchor",
                "it needs a canvas or a background image");
  return o;
}

}  // namespace batten::python
