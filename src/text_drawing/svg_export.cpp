#include "batten/error.hpp"
#include "batten/png.hpp"
#include "batten/text.hpp"
#include "formats/markup.hpp"
#include "image/image_limits.hpp"
#include "text_drawing/layout_outlines.hpp"

namespace batten {

std::string layout_to_svg(const TextLayout& layout, const RenderOptions& options) {
  if (options.lcd != Lcd::none || options.mono || options.blend != Blend::srgb) {
    throw Error(ErrorCode::invalid_argument, "SVG",
                "lcd, mono and blend are about pixels, and do not apply to it");
  }
  constexpr int decimals = 3;
  const TextFrame frame = frame_layout(layout, options);
  LayoutInk ink(layout, frame.to_image, options);
  std::string svg = svg_opening(frame.width, frame.height, options.background);
  if (options.stroke > 0) {
    svg += R"(<path fill="none" stroke-linejoin="round" stroke-width=")" +
           format_number(options.stroke) + '"' + svg_paint("stroke", options.stroke_color) +
           " d=\"";
    for (const Path& contour :
         silhouette_of(ink, inflated({0, 0, frame.width, frame.height}, options.stroke)))
      svg += svg_path_data(contour, decimals);
    svg += "\"/>\n";
  }
  svg += "<path" + svg_paint("fill", options.foreground) + " d=\"" +
         svg_path_data(fitted_outlines(ink), decimals) + "\"/>\n";
  if (ink.has_color_glyphs()) {
    check_image_size(frame.width, frame.height, PixelFormat::rgba,
                     "colour glyphs in SVG are an image, so use a smaller size");
    Canvas canvas(static_cast<int>(frame.width), static_cast<int>(frame.height));
    ink.draw_color_glyphs(canvas);
    svg += "<image width=\"" + format_number(frame.width) + "\" height=\"" +
           format_number(frame.height) + R"(" href="data:image/png;base64,)" +
           base64(encode_png(canvas.image())) + "\"/>\n";
    if (options.warning) options.warning("colour glyphs are embedded in the SVG as an image");
  }
  if (options.canvas && options.warning) ink.check_visible(frame);
  ink.report_warnings(options.warning);
  return svg + "</svg>\n";
}

}  // namespace batten
