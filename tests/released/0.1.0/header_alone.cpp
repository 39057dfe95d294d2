// Compiled once for each header, with that alone included and, say, FONT_HPP defined. Each block
// names what a header declared, and turns on the blocks of the headers that it included.

// A forward declaration would not do for a caller.
template <typename... Types>
constexpr bool complete = ((alignof(Types) > 0) && ...);

// NOLINTBEGIN(misc-unused-using-decls)

#ifdef BATTEN_HPP
#define ATLAS_HPP
#define CANVAS_HPP
#define COLOR_HPP
#define COMPARE_FONTS_HPP
#define COMPARE_IMAGES_HPP
#define ERROR_HPP
#define FONT_HPP
#define IMAGE_HPP
#define INSTALLED_FONTS_HPP
#define LAYOUT_HPP
#define MASK_HPP
#define PATH_HPP
#define PNG_HPP
#define RASTERIZER_HPP
#define REPORT_HPP
#define SNAPSHOT_HPP
#define SPLINE_HPP
#define STROKE_HPP
#define SVG_HPP
#define TEXT_HPP
#define VERSION_HPP
#endif

#ifdef ATLAS_HPP
#define FONT_HPP
#define IMAGE_HPP
static_assert(complete<batten::AtlasType, batten::AtlasOptions, batten::AtlasGlyph,
                       batten::AtlasKerning, batten::Atlas>);
using batten::make_atlas, batten::to_json, batten::to_bmfont, batten::read_charset;
#endif

#ifdef ERROR_HPP
static_assert(complete<batten::ErrorCode, batten::Error>);
#endif

#ifdef INSTALLED_FONTS_HPP
#define FONT_HPP
using batten::find_installed_font;
#endif

#ifdef PNG_HPP
#define IMAGE_HPP
static_assert(complete<batten::PngOptions>);
using batten::encode_png, batten::write_png, batten::decode_png, batten::read_png;
#endif

#ifdef REPORT_HPP
#define COMPARE_FONTS_HPP
#define COMPARE_IMAGES_HPP
using batten::to_summary, batten::to_json, batten::to_junit, batten::to_html,
    batten::to_contact_sheet;
#endif

#ifdef COMPARE_FONTS_HPP
#define FONT_HPP
static_assert(complete<batten::FontCompareOptions, batten::ChangeKind, batten::FontLocation,
                       batten::ShapeChange, batten::GlyphChange, batten::WordChange,
                       batten::KerningChange, batten::MetricChange, batten::FontDiff>);
using batten::compare_fonts;
#endif

#ifdef SNAPSHOT_HPP
#define COMPARE_IMAGES_HPP
#define TEXT_HPP
static_assert(complete<batten::SnapshotRecipe, batten::SnapshotOptions>);
using batten::record_snapshot, batten::check_snapshot, batten::update_snapshot;
#endif

#ifdef COMPARE_IMAGES_HPP
#define IMAGE_HPP
#define RECT_HPP
static_assert(complete<batten::ImageCompareOptions, batten::ImageDiff, batten::ImageStatus,
                       batten::ImageChange, batten::ImageSetDiff>);
using batten::compare_images, batten::draw_difference, batten::compare_png_files,
    batten::compare_folders;
#endif

#ifdef SPLINE_HPP
#define RECT_HPP
#define SEGMENT_HPP
static_assert(complete<batten::EndKind, batten::SplineEnd<double>, batten::SplineOptions<double>,
                       batten::CubicSpline<double>, batten::Spline, batten::Curve,
                       batten::Parameter, batten::CurveOptions>);
using batten::curve_through;
#endif

#ifdef SVG_HPP
#define CANVAS_HPP
static_assert(complete<batten::Svg, batten::SvgOptions>);
using batten::render_svg;
#endif

#ifdef TEXT_HPP
#define CANVAS_HPP
#define IMAGE_HPP
#define LAYOUT_HPP
static_assert(complete<batten::Lcd, batten::Blend, batten::RenderOptions, batten::TextFrame>);
using batten::frame_layout, batten::render_layout, batten::layout_to_svg, batten::draw_layout,
    batten::layout_to_path, batten::render_text;
#endif

#ifdef CANVAS_HPP
#define IMAGE_HPP
#define PAINT_HPP
#define PATH_HPP
#define STROKE_HPP
static_assert(complete<batten::CanvasOptions, batten::Canvas>);
#endif

#ifdef IMAGE_HPP
#define COLOR_HPP
static_assert(complete<batten::PixelFormat, batten::ImageView, batten::Image>);
using batten::bytes_per_pixel;
#endif

#ifdef LAYOUT_HPP
#define FONT_HPP
#define RASTERIZER_HPP
#define RECT_HPP
static_assert(complete<batten::Direction, batten::Align, batten::TextOptions, batten::PlacedGlyph,
                       batten::TextLine, batten::TextLayout>);
using batten::layout_text, batten::layout_glyphs, batten::ink_bounds;
#endif

#ifdef PAINT_HPP
#define COLOR_HPP
#define TRANSFORM_HPP
static_assert(
    complete<batten::BlendMode, batten::Extend, batten::GradientStop, batten::LinearGradient,
             batten::RadialGradient, batten::SweepGradient, batten::Gradient, batten::Paint>);
#endif

#ifdef COLOR_HPP
static_assert(complete<batten::Color>);
using batten::black, batten::white, batten::transparent, batten::parse_color;
#endif

#ifdef RASTERIZER_HPP
#define FONT_HPP
#define MASK_HPP
#define RECT_HPP
#define TRANSFORM_HPP
static_assert(complete<batten::Hinting, batten::GlyphOptions, batten::GlyphMask,
                       batten::RasterizerOptions, batten::Rasterizer>);
#endif

#ifdef FONT_HPP
#define PATH_HPP
static_assert(complete<batten::GlyphId, batten::Variation, batten::FontOptions, batten::FontMetrics,
                       batten::Axis, batten::NamedInstance, batten::Font>);
#endif

#ifdef MASK_HPP
#define PATH_HPP
#define TRANSFORM_HPP
static_assert(complete<batten::MaskView, batten::FillOptions>);
using batten::fill_path;
#endif

#ifdef STROKE_HPP
#define PATH_HPP
static_assert(complete<batten::LineCap, batten::LineJoin, batten::StrokeStyle>);
using batten::stroke_outline;
#endif

#ifdef PATH_HPP
#define RECT_HPP
#define SEGMENT_HPP
static_assert(complete<batten::Fit, batten::FillRule, batten::Path, batten::PathBuilder>);
#endif

#ifdef RECT_HPP
static_assert(complete<batten::Rect, batten::PixelSize, batten::PixelRect>);
#endif

#ifdef SEGMENT_HPP
#define POINT_HPP
static_assert(complete<batten::Segment>);
#endif

#ifdef TRANSFORM_HPP
#define POINT_HPP
static_assert(complete<batten::Transform>);
#endif

#ifdef POINT_HPP
static_assert(complete<batten::Point>);
#endif

#ifdef VERSION_HPP
using batten::version, batten::rasterizer_revision, batten::simd_kernel;
#endif

// NOLINTEND(misc-unused-using-decls)
