#pragma once

#include "batten/installed_fonts.hpp"
#include "text/matching/font_catalog.hpp"

namespace batten::text {

/// Opens an installed face, with `options` on top of the instance that the entry names.
Font open_installed(const CatalogEntry& entry, FontOptions options);

}  // namespace batten::text
