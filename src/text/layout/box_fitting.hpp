#pragma once

#include <functional>

#include "text/layout/typesetter.hpp"

namespace batten::text {

/// Calls `set` with the shape that the options give or, for a `fit_box`, with one after another.
TextBlock set_block(const TextOptions& options,
                    const std::function<TextBlock(const BlockShape&)>& set);

}  // namespace batten::text
