#include "base/messages.hpp"

#include "batten/error.hpp"

namespace batten {

void throw_out_of_range(const char* subject, double value, double low, double high) {
  throw Error(ErrorCode::invalid_argument, subject,
              format_number(value) + " is outside the range " + format_number(low) + " to " +
                  format_number(high));
}

}  // namespace batten
