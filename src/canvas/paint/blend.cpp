// The formulas of the W3C's Compositing and Blending Level 1.

#include "canvas/paint/blend.hpp"

#include <algorithm>

namespace batten::canvas {
namespace {

float lowest(Float4 c) {
  return std::min({c[0], c[1], c[2]});
}
float highest(Float4 c) {
  return std::max({c[0], c[1], c[2]});
}
float luminosity_of(Float4 c) {
  return 0.3F * c[0] + 0.59F * c[1] + 0.11F * c[2];
}

Float4 with_luminosity(Float4 c, float luminosity) {
  c += luminosity - luminosity_of(c);
  const float low = lowest(c);
  const float high = highest(c);
  if (low < 0) c = luminosity + (c - luminosity) * (luminosity / (luminosity - low));
  if (high > 1 && high > luminosity)
    c = luminosity + (c - luminosity) * ((1 - luminosity) / (high - luminosity));
  return c;
}

Float4 with_saturation_of(Float4 c, Float4 model) {
  const float range = highest(c) - lowest(c);
  return range > 0 ? (c - lowest(c)) * ((highest(model) - lowest(model)) / range) : Float4{};
}

Float4 hard_light(Float4 s, Float4 b) {
  return s <= 0.5F ? 2 * s * b : 1 - 2 * (1 - s) * (1 - b);
}

Float4 soft_light(Float4 s, Float4 b) {
  const Float4 lifted = b <= 0.25F ? ((16 * b - 12) * b + 4) * b : lane_sqrt(b);
  return s <= 0.5F ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (lifted - b);
}

// `part` of `whole`, up to 1, where none of nothing is 0.
Float4 share_of(Float4 part, Float4 whole) {
  return lane_min(part / lane_max(whole, Float4{} + 1e-20F), Float4{} + 1);
}

// Of straight colours.
Float4 mixed(Float4 s, Float4 b, BlendMode mode) {
  switch (mode) {
    case BlendMode::screen:
      return s + b - s * b;
    case BlendMode::overlay:
      return hard_light(b, s);
    case BlendMode::darken:
      return lane_min(s, b);
    case BlendMode::lighten:
      return lane_max(s, b);
    case BlendMode::color_dodge:
      return share_of(b, 1 - s);
    case BlendMode::color_burn:
      return 1 - share_of(1 - b, s);
    case BlendMode::hard_light:
      return hard_light(s, b);
    case BlendMode::soft_light:
      return soft_light(s, b);
    case BlendMode::difference:
      return lane_abs(s - b);
    case BlendMode::exclusion:
      return s + b - 2 * s * b;
    case BlendMode::hue:
      return with_luminosity(with_saturation_of(s, b), luminosity_of(b));
    case BlendMode::saturation:
      return with_luminosity(with_saturation_of(b, s), luminosity_of(b));
    case BlendMode::color:
      return with_luminosity(s, luminosity_of(b));
    case BlendMode::luminosity:
      return with_luminosity(b, luminosity_of(s));
    default:
      return s * b;
  }
}

}  // namespace

Premultiplied blend(Premultiplied source, Premultiplied backdrop, BlendMode mode) {
  const float sa = source[3];
  const float ba = backdrop[3];
  switch (mode) {
    case BlendMode::clear:
      return Float4{};
    case BlendMode::source:
      return source;
    case BlendMode::destination:
      return backdrop;
    case BlendMode::source_over:
      return source + backdrop * (1 - sa);
    case BlendMode::destination_over:
      return source * (1 - ba) + backdrop;
    case BlendMode::source_in:
      return source * ba;
    case BlendMode::destination_in:
      return backdrop * sa;
    case BlendMode::source_out:
      return source * (1 - ba);
    case BlendMode::destination_out:
      return backdrop * (1 - sa);
    case BlendMode::source_atop:
      return source * ba + backdrop * (1 - sa);
    case BlendMode::destination_atop:
      return source * (1 - ba) + backdrop * sa;
    case BlendMode::exclusive_or:
      return source * (1 - ba) + backdrop * (1 - sa);
    case BlendMode::plus:
      return lane_min(source + backdrop, Float4{} + 1);
    default:
      break;
  }
  Float4 both = mixed(share_of(source, Float4{} + sa), share_of(backdrop, Float4{} + ba), mode);
  both[3] = 1;
  return source * (1 - ba) + backdrop * (1 - sa) + both * (sa * ba);
}

bool ignores_clear_source(BlendMode mode) {
  return blend(Float4{}, Float4{} + 1, mode)[3] == 1;
}

}  // namespace batten::canvas
