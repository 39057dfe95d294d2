#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace batten::test {

/// Opens a page with a script added, which ends by making the body "seen:", JSON that is encoded as
/// for a URL, and ":".
nlohmann::json seen_in_chromium(const std::string& html, const std::string& script_file);

}  // namespace batten::test
