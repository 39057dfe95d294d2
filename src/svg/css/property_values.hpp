// Readers of properties' values, which come in lower case. Each gives nothing for an invalid one.
#pragma once

#include "svg/css/style.hpp"

namespace batten::svg {

std::optional<ColorSource> parse_color_source(std::string_view text, const Style& style);
std::optional<PaintSource> parse_paint(std::string_view text, const Style& style);
/// The colour in the background shorthand.
std::optional<ColorSource> parse_background(std::string_view text, const Style& style);
/// Whether color-scheme allows only a dark one.
std::optional<bool> parse_color_scheme(std::string_view text, const Style& style);

/// A length that may not be negative. One that is calculated is raised to 0.
std::optional<double> parse_extent(std::string_view text, const Style& style);
std::optional<double> parse_miter_limit(std::string_view text, const Style& style);
std::optional<std::vector<double>> parse_dashes(std::string_view text, const Style& style);
std::optional<double> parse_font_size(std::string_view text, const Style& style);
/// One word of the font shorthand as a size. There a plain number but 0 is a weight.
std::optional<double> parse_size_in_font(std::string_view word, const Style& style);
/// The size in the font shorthand.
std::optional<double> parse_font(std::string_view text, const Style& style);

std::optional<Display> parse_display(std::string_view text, const Style& style);
std::optional<BlendMode> parse_blend_mode(std::string_view text, const Style& style);
std::optional<PaintOrder> parse_paint_order(std::string_view text, const Style& style);
/// Whether what overflows is shown. As in Chromium, the value for x decides on both axes.
std::optional<bool> parse_overflow(std::string_view text, const Style& style);

/// Whether the value has a url() or a gradient in it.
bool has_image(std::string_view text);

}  // namespace batten::svg
