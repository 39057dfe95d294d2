#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>

#include "batten/paint.hpp"
#include "batten/stroke.hpp"
#include "svg/css/document.hpp"
#include "svg/css/text_style.hpp"
#include "svg/css/units.hpp"

namespace batten::svg {

struct Style;
struct UndrawnProperty;
struct Variables;

struct ColorSource {
  Color value = black;
  std::string_view text{};  // Kept if it depends on currentcolor, and read again where it is used.
};

enum class ContextPaint { no, fill, stroke };

struct PaintSource {
  std::string_view reference{};        // A url(), which is tried first.
  std::optional<ColorSource> color{};  // Nothing for none.
  ContextPaint context = ContextPaint::no;

  [[nodiscard]] bool is_none() const {
    return reference.empty() && !color && context == ContextPaint::no;
  }
};

/// A value that is written one way as an attribute and another way in CSS.
struct TwoWayValue {
  std::string_view text{};
  bool is_css = false;
};

enum class Display { shown, contents, none };

/// The box that a transform or a clip is laid out in. CSS's other boxes come to one of these.
enum class ReferenceBox { view, fill, stroke };

enum class MaskMode { match_source, alpha, luminance };

enum class PaintStep : std::uint8_t { fill, stroke, markers };
using PaintOrder = std::array<PaintStep, 3>;

/// The element whose paints context-fill and context-stroke stand for: a <use>, or a marker's
/// shape.
struct PaintContext {
  const Style* style = nullptr;
  Rect bounds{};
  std::size_t frame = 0;
  mutable bool is_used = false;
  mutable bool needs_frame = false;  // A gradient or a pattern was taken from it.
};

/// A declaration that would have won in a browser, and that Batten cannot follow.
struct Unmet {
  std::string what;
  std::string_view longhand{};
  bool is_inherited = false;  // Its property is.
  bool is_from_parent = false;
};

/// The properties that an element takes from its parent unless it sets them.
struct InheritedStyle {
  Units units{};
  std::shared_ptr<const Variables> variables{};
  const PaintContext* context = nullptr;
  Color color = black;
  bool is_dark = false;
  PaintSource fill{.color = ColorSource{}};
  PaintSource stroke{};
  double fill_opacity = 1;
  double stroke_opacity = 1;
  FillRule fill_rule = FillRule::non_zero;
  FillRule clip_rule = FillRule::non_zero;
  StrokeStyle line{};
  PaintOrder paint_order{PaintStep::fill, PaintStep::stroke, PaintStep::markers};
  bool visible = true;
  bool antialiased = true;
  bool mixes_in_linear_light = false;
  bool filters_in_linear_light = true;
  bool has_crisp_images = false;
  TextStyle text{};
  unsigned outer_decorations = 0;  // Of the elements around it.
  DecorationStyle outer_decoration{};
  std::string_view marker_start = "none";
  std::string_view marker_mid = "none";
  std::string_view marker_end = "none";
  /// Properties that ask for what Batten does not draw. Only the inherited ones are passed on.
  std::vector<const UndrawnProperty*> undrawn{};
};

/// An element's computed style. Lengths, shapes and references that depend on a box or on another
/// element stay as text, which is known to be valid, until they are used.
struct Style : InheritedStyle {
  pugi::xml_node node{};
  Display display = Display::shown;
  double opacity = 1;
  BlendMode blend_mode = BlendMode::source_over;
  bool is_isolated = false;
  bool shows_overflow = true;
  bool has_vector_effect = false;
  ColorSource stop_color{};
  double stop_opacity = 1;
  ColorSource flood_color{};
  double flood_opacity = 1;
  bool masks_by_alpha = false;
  MaskMode mask_mode = MaskMode::match_source;
  unsigned decorations = 0;
  DecorationStyle decoration{};
  Baseline alignment_baseline = Baseline::automatic;
  BaselineShift baseline_shift{};
  UnicodeBidi unicode_bidi = UnicodeBidi::normal;
  ColorSource background{transparent};
  TwoWayValue d{};
  double path_length = 0;  // How long the author takes the path to be; 0 for its true length.
  std::string_view x{};
  std::string_view y{};
  std::string_view cx{};
  std::string_view cy{};
  std::string_view r{};
  std::string_view rx{};
  std::string_view ry{};
  std::string_view width{};
  std::string_view height{};
  TwoWayValue transform{};
  std::string_view translate = "none";
  std::string_view rotate = "none";
  std::string_view scale = "none";
  std::string_view transform_origin = "0 0";
  ReferenceBox transform_box = ReferenceBox::view;
  std::string_view clip_path = "none";
  std::string_view filter = "none";
  std::string_view mask = "none";
  std::string_view animation = "none";
  std::vector<Unmet> unmet{};

  /// For those attributes that are no property.
  [[nodiscard]] std::string_view attribute(const char* name) const;
  [[nodiscard]] Color resolve(const ColorSource& source) const;
};

/// Each property takes its strongest declaration that can be used.
Style compute_style(Document& document, pugi::xml_node node, const Style& parent);

/// Custom properties for a style that has no element, such as a font's palette.
std::shared_ptr<const Variables> make_variables(
    std::map<std::string_view, std::optional<std::string_view>> values);

/// The style of an element where it stands, for those that are referred to and not drawn there.
Style style_in_place(Document& document, pugi::xml_node node, const Units& units);

}  // namespace batten::svg
