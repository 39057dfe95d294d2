#include "svg/css/standard_properties.hpp"

#include "base/ascii.hpp"

namespace batten::svg {
namespace {

constexpr std::string_view standard_names =
    // SVG 1.1 and SVG 2.
    "alignment-baseline baseline-shift buffered-rendering clip clip-path clip-rule color "
    "color-interpolation color-interpolation-filters color-profile color-rendering cursor cx "
    "cy d direction display dominant-baseline enable-background fill fill-opacity fill-rule "
    "filter flood-color flood-opacity glyph-orientation-horizontal glyph-orientation-vertical "
    "height image-rendering inline-size kerning lighting-color marker marker-end marker-mid "
    "marker-start opacity overflow paint-order pointer-events r rx ry shape-image-threshold "
    "shape-inside shape-margin shape-padding shape-rendering shape-subtract stop-color "
    "stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin "
    "stroke-miterlimit stroke-opacity stroke-width text-anchor text-overflow text-rendering "
    "vector-effect visibility width x y z-index path-length shape-outside "
    // Drafts of SVG 2, SVG Strokes, and Fill and Stroke.
    "fill-break fill-color fill-image fill-origin fill-position fill-repeat fill-size solid-color "
    "solid-opacity stroke-align stroke-alignment stroke-break stroke-color stroke-dash-corner "
    "stroke-dash-justify stroke-dashadjust stroke-dashcorner stroke-image stroke-origin "
    "stroke-position stroke-repeat stroke-size text-decoration-fill text-decoration-stroke "
    // Colour adjustment.
    "color-adjust dynamic-range-limit forced-color-adjust print-color-adjust "
    // Masking, filter effects and compositing.
    "backdrop-filter background-blend-mode isolation mask mask-border mask-border-mode "
    "mask-border-outset mask-border-repeat mask-border-slice mask-border-source "
    "mask-border-width mask-clip mask-composite mask-image mask-mode mask-origin "
    "mask-position mask-repeat mask-size mask-type mix-blend-mode "
    // Transforms and motion paths.
    "backface-visibility offset offset-anchor offset-distance offset-path offset-position "
    "offset-rotate perspective perspective-origin rotate scale transform transform-box "
    "transform-origin transform-style translate zoom "
    // Fonts.
    "font font-family font-feature-settings font-kerning font-language-override "
    "font-optical-sizing font-palette font-size font-size-adjust font-stretch font-style "
    "font-synthesis font-synthesis-position font-synthesis-small-caps font-synthesis-style "
    "font-synthesis-weight font-variant font-variant-alternates font-variant-caps "
    "font-variant-east-asian font-variant-emoji font-variant-ligatures font-variant-numeric "
    "font-variant-position font-variation-settings font-weight font-width "
    // Text.
    "hanging-punctuation hyphenate-character hyphenate-limit-chars hyphens letter-spacing "
    "line-break overflow-wrap tab-size text-align text-align-all text-align-last "
    "text-autospace text-indent text-justify text-spacing text-spacing-trim text-transform "
    "text-wrap text-wrap-mode text-wrap-style white-space white-space-collapse "
    "white-space-trim word-break word-spacing word-wrap hyphenate-limit-last "
    "hyphenate-limit-lines hyphenate-limit-zone line-padding text-group-align "
    "word-space-transform wrap-after wrap-before wrap-inside "
    // Text decoration.
    "text-decoration text-decoration-color text-decoration-inset text-decoration-line "
    "text-decoration-skip text-decoration-skip-ink text-decoration-style "
    "text-decoration-thickness text-emphasis text-emphasis-color text-emphasis-position "
    "text-emphasis-skip text-emphasis-style text-shadow text-underline-offset "
    "text-underline-position text-decoration-skip-box text-decoration-skip-self "
    "text-decoration-skip-spaces "
    // Writing modes and inline layout.
    "baseline-source initial-letter initial-letter-align initial-letter-wrap inline-sizing "
    "line-fit-edge line-height text-box text-box-edge text-box-trim text-combine-upright "
    "text-orientation unicode-bidi vertical-align writing-mode "
    // Images, overflow and containment.
    "content-visibility image-orientation object-fit object-position object-view-box "
    "overflow-block overflow-inline overflow-x overflow-y overflow-clip-margin scroll-behavior "
    // A box's own paint and spacing.
    "background background-color background-image border border-image border-image-source "
    "border-style border-top border-top-style border-right border-right-style border-bottom "
    "border-bottom-style border-left border-left-style border-block border-block-style "
    "border-block-start border-block-start-style border-block-end border-block-end-style "
    "border-inline border-inline-style border-inline-start border-inline-start-style "
    "border-inline-end border-inline-end-style border-radius border-top-left-radius "
    "border-top-right-radius border-bottom-left-radius border-bottom-right-radius "
    "border-start-start-radius border-start-end-radius border-end-start-radius "
    "border-end-end-radius box-shadow outline outline-style padding padding-top padding-right "
    "padding-bottom padding-left padding-block padding-block-start padding-block-end "
    "padding-inline padding-inline-start padding-inline-end "
    // What browsers still take with a prefix.
    "-webkit-backface-visibility -webkit-border-radius -webkit-box-reflect "
    "-webkit-font-feature-settings -webkit-mask-box-image -webkit-mask-clip "
    "-webkit-mask-composite -webkit-mask-origin -webkit-mask-position -webkit-mask-repeat "
    "-webkit-mask-size -webkit-opacity -webkit-text-orientation -webkit-text-security "
    "-webkit-writing-mode -webkit-box-shadow -webkit-mask-box-image-source "
    "-webkit-border-top-left-radius -webkit-border-top-right-radius "
    "-webkit-border-bottom-left-radius -webkit-border-bottom-right-radius "
    "-webkit-text-fill-color -webkit-text-stroke -webkit-text-stroke-color "
    "-webkit-text-stroke-width";

}  // namespace

std::vector<std::string_view> standard_properties() {
  return split(standard_names, " ");
}

}  // namespace batten::svg
