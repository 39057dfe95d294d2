#include "batten/error.hpp"
#include "batten/png.hpp"
#include "canvas/image/image_limits.hpp"
#include "formats/markup.hpp"
#include "text/drawing/layout_outlines.hpp"
#include "text/drawing/render.hpp"

namespace batten {

using namespace text;

namespace {

constexpr int svg_decimals = 3;

std::string svg_image(const Image& image, const Transform& to_frame) {
  return "<image x=\"" + format_number(to_frame.e) + "\" y=\"" + format_number(to_frame.f) +
         "\" width=\"" + format_number(image.width() * to_frame.a) + "\" height=\"" +
         format_number(image.height() * to_frame.d) + R"(" href="data:image/png;base64,)" +
         formats::base64(encode_png(image)) + "\"/>\n";
}

std::string svg_fill(LayoutInk& ink, const InkPart& part, Color color) {
  return "<path" + formats::svg_paint("fill", color) + " d=\"" +
         formats::svg_path_data(fitted_outlines(ink, part), svg_decimals) + "\"/>\n";
}

std::string svg_stroke(LayoutInk& ink, const InkPart& whole, const Rect& visible, double width,
                       Color color) {
  if (width == 0) return "";
  std::string svg = R"(<path fill="none" stroke-linejoin="round" stroke-width=")" +
                    format_number(width) + '"' + formats::svg_paint("stroke", color) + " d=\"";
  for (const Path& contour : silhouette_of(ink, whole, inflated(visible, width)))
    svg += formats::svg_path_data(contour, svg_decimals);
  return svg + "\"/>\n";
}

std::string svg_shadow(const TextLayout& layout, const TextFrame& frame,
                       const RenderOptions& options, const Shadow& shadow) {
  LayoutInk ink(layout, Transform::translate(shadow.offset.x, shadow.offset.y) * frame.to_image,
                options);
  const Rect region = inflated({0, 0, frame.width, frame.height}, 2 * shadow.blur);
  const Color color{shadow.color.red, shadow.color.green, shadow.color.blue};
  const InkPart whole = whole_ink_of(layout);
  if (ink.has_color_glyphs() && options.warning)
    options.warning("colour glyphs have no shadow in the SVG");
  return R"(<filter id="shadow" color-interpolation-filters="sRGB" filterUnits="userSpaceOnUse" x=")" +
         format_number(region.left) + "\" y=\"" + format_number(region.top) + "\" width=\"" +
         format_number(region.width()) + "\" height=\"" + format_number(region.height()) +
         R"("><feGaussianBlur stdDeviation=")" + format_number(shadow.blur / 2) +
         "\"/></filter>\n<g filter=\"url(#shadow)\" opacity=\"" +
         formats::decimal(shadow.color.alpha / 255.0, svg_decimals) + "\">\n" +
         svg_stroke(ink, whole, region, options.stroke, color) + svg_fill(ink, whole, color) +
         "</g>\n";
}

}  // namespace

std::string layout_to_svg(const TextLayout& layout, const RenderOptions& options) {
  if (options.lcd != Lcd::none || options.mono || options.blend != Blend::srgb) {
    throw Error(ErrorCode::invalid_argument, "SVG",
                "lcd, mono and blend are about pixels, and do not apply to it");
  }
  const TextFrame frame = frame_layout(layout, options);
  LayoutInk ink(layout, frame.to_image, options);
  std::string svg = formats::svg_opening(frame.width, frame.height, options.background);
  if (const Image* image = options.background_image.get())
    svg += svg_image(*image, covering(*image, frame));
  const std::vector<InkPart> parts = ink_parts_of(layout, options.foreground);
  const auto add_parts = [&](bool backgrounds) {
    for (const InkPart& part : parts) {
      if (part.is_background == backgrounds)
        svg += svg_fill(ink, part, part.color.value_or(options.foreground));
    }
  };
  add_parts(true);
  if (options.shadow) svg += svg_shadow(layout, frame, options, *options.shadow);
  svg += svg_stroke(ink, whole_ink_of(layout), {0, 0, frame.width, frame.height}, options.stroke,
                    options.stroke_color);
  add_parts(false);
  if (ink.has_color_glyphs()) {
    canvas::check_image_size(frame.width, frame.height, PixelFormat::rgba,
                             "colour glyphs in SVG are an image, so use a smaller size");
    Canvas canvas(static_cast<int>(frame.width), static_cast<int>(frame.height));
    ink.draw_color_glyphs(canvas);
    svg += svg_image(canvas.image(), {});
    if (options.warning) options.warning("colour glyphs are embedded in the SVG as an image");
  }
  if ((options.canvas || options.background_image) && options.warning) ink.check_visible(frame);
  ink.report_warnings(options.warning);
  return svg + "</svg>\n";
}

}  // namespace batten
