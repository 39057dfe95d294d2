#include "system/process.hpp"

#include <cstdlib>
#include <memory>

#include "system/windows/descriptors.hpp"

// After windows.h, which it needs.
#include <shellapi.h>

namespace batten {
namespace {

HANDLE handle_of(Stream stream) {
  return ::GetStdHandle(stream == Stream::input    ? STD_INPUT_HANDLE
                        : stream == Stream::output ? STD_OUTPUT_HANDLE
                                                   : STD_ERROR_HANDLE);
}

}  // namespace

std::vector<std::string> program_arguments(int count, char** /*words*/) {
  const std::unique_ptr<wchar_t*, decltype(&::LocalFree)> words(
      ::CommandLineToArgvW(::GetCommandLineW(), &count), ::LocalFree);
  std::vector<std::string> arguments;
  for (int i = 1; words && i < count; ++i) {
    const auto convert = [&](char* room, int size) {
      return ::WideCharToMultiByte(CP_UTF8, 0, words.get()[i], -1, room, size, nullptr, nullptr);
    };
    std::string& word = arguments.emplace_back(static_cast<std::size_t>(convert(nullptr, 0)), '\0');
    convert(word.data(), static_cast<int>(word.size()));
    word.pop_back();
  }
  return arguments;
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

}  // namespace batten
