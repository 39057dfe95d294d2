#pragma once

#include "paint/picture.hpp"
#include "svg/document.hpp"

namespace batten::svg {

struct Drawing {
  Picture picture;
  Point size;
};

/// Resolves a document's styles and references into a picture of it at its own size.
Drawing build_drawing(Document& document);

}  // namespace batten::svg
