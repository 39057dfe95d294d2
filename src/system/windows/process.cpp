#include "system/process.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "system/files.hpp"
#include "system/windows/descriptors.hpp"

// After windows.h, which it needs.
#include <shellapi.h>

namespace batten::system {
namespace {

HANDLE handle_of(Stream stream) {
  return ::GetStdHandle(stream == Stream::input    ? STD_INPUT_HANDLE
                        : stream == Stream::output ? STD_OUTPUT_HANDLE
                                                   : STD_ERROR_HANDLE);
}

std::string as_utf8(const wchar_t* wide) {
  const auto convert = [&](char* room, int size) {
    return ::WideCharToMultiByte(CP_UTF8, 0, wide, -1, room, size, nullptr, nullptr);
  };
  std::string text(static_cast<std::size_t>(convert(nullptr, 0)), '\0');
  convert(text.data(), static_cast<int>(text.size()));
  text.pop_back();
  return text;
}

// Windows also matches short names, by which *.svg finds a.svgz. This asks whether the long name
// has the pattern's ending too.
bool ends_as_pattern(std::wstring_view name, std::wstring_view pattern) {
  const std::wstring_view ending = pattern.substr(pattern.find_last_of(L"*?") + 1);
  const auto size = static_cast<int>(ending.size());
  return name.size() >= ending.size() &&
         ::CompareStringOrdinal(name.data() + name.size() - ending.size(), size, ending.data(),
                                size, TRUE) == CSTR_EQUAL;
}

}  // namespace

std::vector<std::string> program_arguments(int count, char** /*words*/) {
  const std::unique_ptr<wchar_t*, decltype(&::LocalFree)> words(
      ::CommandLineToArgvW(::GetCommandLineW(), &count), ::LocalFree);
  std::vector<std::string> arguments;
  for (int i = 1; words && i < count; ++i) arguments.push_back(as_utf8(words.get()[i]));
  return arguments;
}

std::vector<std::string> expand_wildcards(const std::string& argument) {
  const std::size_t name_start = argument.find_last_of("/\\:") + 1;
  if (argument.find_first_of("*?", name_start) == std::string::npos) return {argument};
  const std::filesystem::path pattern = utf8_path(argument);
  WIN32_FIND_DATAW found{};
  HANDLE first = ::FindFirstFileW(pattern.c_str(), &found);
  if (first == INVALID_HANDLE_VALUE) return {argument};
  const std::unique_ptr<void, decltype(&::FindClose)> search(first, ::FindClose);
  std::vector<std::string> files;
  do {
    if ((found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) == 0 &&
        ends_as_pattern(found.cFileName, pattern.native()))
      files.push_back(argument.substr(0, name_start) + as_utf8(found.cFileName));
  } while (::FindNextFileW(search.get(), &found) != 0);
  if (files.empty()) return {argument};
  std::ranges::sort(files);
  return files;
}

void prepare_standard_streams() {
  // The console outlives the program, so it gets its code page back.
  static const UINT before = ::GetConsoleOutputCP();
  if (::SetConsoleOutputCP(CP_UTF8) != 0) std::atexit([] { ::SetConsoleOutputCP(before); });
  for (const Stream stream : {Stream::output, Stream::error}) {
    if (DWORD mode = 0; ::GetConsoleMode(handle_of(stream), &mode) != 0)
      ::SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }
}

bool is_terminal(Stream stream) {
  DWORD mode = 0;
  return ::GetConsoleMode(handle_of(stream), &mode) != 0;
}

TerminalSize terminal_size(Stream stream) {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (::GetConsoleScreenBufferInfo(handle_of(stream), &screen) == 0) return {};
  return {screen.srWindow.Right - screen.srWindow.Left + 1,
          screen.srWindow.Bottom - screen.srWindow.Top + 1};
}

void forget_environment_variable(const char* name) {
  ::_putenv((name + std::string("=")).c_str());
}

// Neither is needed: a mapped file cannot shrink here, and the heap takes no hints.
void exit_on_lost_mapping(const char* /*message*/, int /*status*/) {}
void tune_allocator_for_short_run() {}

}  // namespace batten::system
