#pragma once

#include "svg/tree/tree_builder.hpp"

namespace batten::svg {

/// The bytes of a data URL, or of a file that the surroundings allow. Otherwise nothing, and
/// `failure` says why. It never uses the network.
std::optional<std::string> read_resource(std::string_view url, const Surroundings& surroundings,
                                         std::string& failure);

/// A URL, short enough for a message.
std::string resource_name(std::string_view url);

}  // namespace batten::svg
