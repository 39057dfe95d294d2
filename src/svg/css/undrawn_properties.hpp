// Standard properties and values that Batten does not draw, and must not pass over in silence.
#pragma once

#include "svg/css/property_table.hpp"

namespace batten::svg {

/// The elements on which a property shows.
enum class ShowsOn {
  anything,
  root,      // Which alone is a box of the page.
  viewport,  // An element that clips what overflows it.
  image,
  turned_over,     // An element that is rotated out of the plane.
  over_depth,      // An element with a child that leaves the plane.
  text,            // Characters, which inherit it.
  decorated_text,  // Those with a line under, over or through them.
  part_of_text,    // A part of a text, which does not pass it on.
  unbroken_text,   // A text that was not saved with a position for each line.
};

struct UndrawnProperty {
  std::string_view name;
  ShowsOn shows_on;

  [[nodiscard]] bool is_inherited() const {
    return shows_on == ShowsOn::text || shows_on == ShowsOn::decorated_text ||
           name == "image-orientation";
  }
};

/// Adds each standard property that the table lacks, unless it is harmless. Where one asks for
/// something, it puts itself in `Style::undrawn`.
void define_undrawn_properties(PropertyTable& table);

/// Whether a property is known to change nothing in a still picture, or nothing by itself.
bool is_harmless(std::string_view property);

/// Whether a value that could not be used is one that CSS allows. Any other is an error, which CSS
/// drops in silence.
bool is_beyond_batten(std::string_view property, std::string_view text);

}  // namespace batten::svg
