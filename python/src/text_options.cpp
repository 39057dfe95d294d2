#include "text_options.hpp"

#include "base/ascii.hpp"

namespace batten::python {

template <>
inline constexpr std::string_view names_of<Direction> = "auto ltr rtl ttb btt";
template <>
inline constexpr std::string_view names_of<Align> = "start end left right center justify";
template <>
inline constexpr std::string_view names_of<VerticalAlign> = "top middle bottom";
template <>
inline constexpr std::string_view names_of<WordBreak> = "normal keep-all";
template <>
inline constexpr std::string_view names_of<Orientation> = "upright mixed";
template <>
inline constexpr std::string_view names_of<Lcd> = "none rgb bgr";
template <>
inline constexpr std::string_view names_of<Blend> = "srgb linear";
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

}  // namespace

TextIndex::TextIndex(std::string_view text) {
  for (std::size_t i = 0; i <= text.size(); ++i) {
    if (i == text.size() || (text[i] & 0xC0) != 0x80) starts_.push_back(i);
  }
}

TextOptions read_text_options(Keywords& keywords) {
  TextOptions o;
  keywords.read("dpi", o.dpi);
  if (const py::object size = keywords.take("size")) o.size = read_size({size, "size"}, o.dpi);
  if (const py::object fonts = keywords.take("fallback_fonts"))
    o.fallback_fonts = read_fonts({fonts, "fallback_fonts"});
  o.system_fonts = !keywords.get("no_system_fonts", false);
  o.features = read_features(keywords);
  keywords.read("strict", o.strict)
      .read("markup", o.markup)
      .read("direction", o.direction)
      .read("orientation", o.orientation)
      .read("script", o.script)
      .read("language", o.language)
      .read("width", o.width)
      .read("align", o.align)
      .read("line_height", o.line_height)
      .read("letter_spacing", o.letter_spacing)
      .read("word_spacing", o.word_spacing)
      .read("word_break", o.word_break)
      .read("balance", o.balance)
      .read("max_lines", o.max_lines)
      .read("tab_size", o.tab_size)
      .read("fit_box", o.fit_box)
      .read("valign", o.valign)
      .read("min_size", o.min_size)
      .read("max_size", o.max_size)
      .read("fit", o.fit)
      .read("hinting", o.hinting)
      .read("snap", o.snap)
      .read("embolden", o.embolden)
      .read("slant", o.slant)
      .read("underline", o.underline)
      .read("strikethrough", o.strikethrough)
      .read("auto_optical_size", o.auto_optical_size);
  if (const py::object spans = keywords.take("spans")) {
    for (const py::handle span : Given{spans, "spans"}.items()) o.spans.push_back(read_span(span));
  }
  return o;
}

RenderOptions read_render_options(Keywords& keywords) {
  RenderOptions o;
  keywords.read("foreground", o.foreground)
      .read("background", o.background)
      .read("margin", o.margin)
      .read("stroke", o.stroke)
      .read("stroke_color", o.stroke_color)
      .read("palette", o.palette)
      .read("canvas", o.canvas)
      .read("origin", o.origin)
      .read("transform", o.transform)
      .read("lcd", o.lcd)
      .read("blend", o.blend)
      .read("mono", o.mono)
      .read("keep_strokes", o.keep_strokes)
      .read("threads", o.threads);
  o.transform = Transform::rotate(keywords.get("rotate", 0.0)) * o.transform;
  if (const py::object crop = keywords.take("crop"))
    o.crop_to_ink = Given{crop, "crop"}.choice("none ink") == 1;
  if (const py::object anchor = keywords.take("anchor"))
    o.anchor = Anchor::named(Given{anchor, "anchor"}.as<std::string>());
  if (const py::object shadow = keywords.take("shadow")) o.shadow = read_shadow({shadow, "shadow"});
  if (const py::object image = keywords.take("background_image"))
    o.background_image =
        std::make_shared<const Image>(ConstImageView(Pixels({image, "background_image"}).view()));
  if ((o.origin || o.anchor) && !o.canvas && !o.background_image)
    throw Error(ErrorCode::invalid_argument, o.origin ? "origin" : "anchor",
                "it needs a canvas or a background image");
  return o;
}

}  // namespace batten::python
