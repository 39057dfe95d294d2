#include "base/messages.hpp"

#include "batten/error.hpp"

namespace batten {

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string first_few(std::vector<std::string> names, std::size_t most, std::size_t count) {
  count = std::max(count, names.size());
  names.resize(std::min(names.size(), most));
  return join(names, ", ") +
         (count > names.size() ? " and " + std::to_string(count - names.size()) + " more" : "");
}

void throw_out_of_range(const char* subject, double value, double low, double high) {
  throw Error(ErrorCode::invalid_argument, subject,
              format_number(value) + " is outside the range " + format_number(low) + " to " +
                  format_number(high));
}

}  // namespace batten
