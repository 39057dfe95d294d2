#include <array>
#include <cstdio>
#include <new>

#include "capi/handles.hpp"

namespace batten::capi {
namespace {

// Fixed, so that reporting a lack of memory needs none.
thread_local std::array<char, 1024> last_message{};

batten_status keep(const char* message, batten_status status) {
  static_cast<void>(std::snprintf(last_message.data(), last_message.size(), "%s", message));
  return status;
}

batten_status status_for(ErrorCode code) {
  switch (code) {
    case ErrorCode::invalid_argument:
      return BATTEN_INVALID_ARGUMENT;
    case ErrorCode::io:
      return BATTEN_IO_ERROR;
    case ErrorCode::invalid_font:
      return BATTEN_INVALID_FONT;
    case ErrorCode::invalid_text:
      return BATTEN_INVALID_TEXT;
    case ErrorCode::invalid_data:
      return BATTEN_INVALID_DATA;
    case ErrorCode::not_found:
      return BATTEN_NOT_FOUND;
    case ErrorCode::limit_exceeded:
      return BATTEN_LIMIT_EXCEEDED;
  }
  return BATTEN_INTERNAL_ERROR;
}

}  // namespace

batten_status status_of_current_exception() noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return keep(error.what(), status_for(error.code()));
  } catch (const std::bad_alloc&) {
    return keep("memory: there is not enough", BATTEN_OUT_OF_MEMORY);
  } catch (const std::exception& error) {
    return keep(error.what(), BATTEN_INTERNAL_ERROR);
  } catch (...) {
    return keep("an unknown exception", BATTEN_INTERNAL_ERROR);
  }
}

}  // namespace batten::capi

const char* batten_last_error(void) {
  return batten::capi::last_message.data();
}

const char* batten_buffer_data(const batten_buffer* buffer) {
  return buffer != nullptr ? buffer->bytes.c_str() : "";
}

size_t batten_buffer_size(const batten_buffer* buffer) {
  return buffer != nullptr ? buffer->bytes.size() : 0;
}

void batten_buffer_destroy(batten_buffer* buffer) {
  delete buffer;
}
