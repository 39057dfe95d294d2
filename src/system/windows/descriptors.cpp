#include "system/windows/descriptors.hpp"

#include <algorithm>

#include <fcntl.h>
#include <io.h>

namespace batten::system {

void throw_last_error(const std::string& name, const char* action) {
  const std::error_code error(static_cast<int>(::GetLastError()), std::system_category());
  const std::error_condition usual = error.default_error_condition();
  throw Error(
      ErrorCode::io, name.empty() ? "''" : name,
      std::string("cannot ") + action + ": " +
          (usual.category() == std::generic_category() ? usual.message() : error.message()));
}

// Others may rename or delete the file while it is open, as on other systems.
Descriptor::Descriptor(const std::filesystem::path& path, DWORD access, DWORD creation,
                       const std::string& name, DWORD flags) {
  const char* action = (access & GENERIC_WRITE) != 0 ? "write" : "read";
  HANDLE file =
      ::CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                    nullptr, creation, flags, nullptr);
  if (file == INVALID_HANDLE_VALUE) throw_last_error(name, action);
  number_ = ::_open_osfhandle(reinterpret_cast<std::intptr_t>(file), _O_NOINHERIT);
  if (number_ >= 0) return;
  ::CloseHandle(file);
  throw_io(name, action, EMFILE);
}

Descriptor::Descriptor(int standard, const std::string& name) : number_(::_dup(standard)) {
  if (number_ < 0) throw_io(name, standard == 0 ? "read" : "write");
  ::_setmode(number_, _O_BINARY);
}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::_close(number_);
}

HANDLE Descriptor::handle() const {
  return reinterpret_cast<HANDLE>(::_get_osfhandle(number_));
}

int standard_descriptor(const std::filesystem::path& path) {
  const std::wstring name = path.generic_wstring();
  return name == L"/dev/stdin" ? 0 : name == L"/dev/stdout" ? 1 : name == L"/dev/stderr" ? 2 : -1;
}

bool write_all(int descriptor, std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const int count = ::_write(descriptor, bytes.data(),
                               static_cast<unsigned>(std::min<std::size_t>(bytes.size(), 1 << 24)));
    if (count <= 0) return false;
    bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace batten::system
