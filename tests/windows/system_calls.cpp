// Runs src/system under Wine. Windows's own wide functions say what is really on the disk.

#include <cstdio>
#include <iostream>
#include <set>

#include "system/charset.hpp"
#include "system/files.hpp"
#include "system/process.hpp"
#include "system/windows/descriptors.hpp"

namespace {

using namespace batten;
using namespace batten::system;
namespace fs = std::filesystem;

int failures = 0;

void expect(bool holds, const char* claim) {
  if (!holds) std::cerr << "failed: " << claim << '\n', ++failures;
}

std::string error_of(const std::function<void()>& action) try {
  action();
  return "";
} catch (const Error& error) {
  return error.what();
}

std::string contents_of(const wchar_t* name) {
  std::string text(1 << 20, '\0');
  std::FILE* file = ::_wfopen(name, L"rb");
  if (file == nullptr) return "no file";
  text.resize(std::fread(text.data(), 1, text.size(), file));
  std::fclose(file);
  return text;
}

std::ptrdiff_t files_here() {
  return std::distance(fs::directory_iterator("."), fs::directory_iterator());
}

void check_files() {
  const fs::path name = utf8_path("Δ😀.txt");
  const wchar_t* wide = L"\u0394\U0001F600.txt";
  const std::string bytes = "a\r\nb\n\x1A!";
  write_file(name, bytes_of(bytes));
  expect(contents_of(wide) == bytes, "a UTF-8 name is a wide one, and bytes are not translated");
  expect(read_file(name, 99).text() == bytes && read_start(name) == bytes, "it is read back");
  expect(error_of([&] { read_file(name, 3); }).starts_with("Δ😀.txt: it is larger"),
         "a limit names the file");
  expect(
      error_of([] { read_file(utf8_path("é"), 9); }) == "é: cannot read: No such file or directory",
      "a missing file is named");
  expect(are_one_file(name, utf8_path("./Δ😀.TXT")) && !are_one_file(name, "."),
         "files are told by their identity");

  { const StagedFile dropped(name, bytes_of("new")); }
  expect(contents_of(wide) == bytes && files_here() == 1,
         "a file that is not committed leaves nothing");
  const std::string large(300'000, 'x');
  GrowingFile growing(name);
  growing.append(bytes_of(large));
  expect(contents_of(wide) == bytes, "a growing file waits for its commit");
  growing.commit();
  expect(map_file(name, 1 << 20).text() == large,
         "it then replaces the old one, and can be mapped");
  write_successor("copy", bytes_of(large), name);
  sync_folder(".");
  expect(have_same_contents(name, "copy"), "a successor is whole");

  ::SetFileAttributesW(wide, FILE_ATTRIBUTE_READONLY);
  expect(error_of([&] { write_file(name, {}); }).ends_with("Permission denied") &&
             contents_of(wide) == large,
         "a read-only file stays");
  ::SetFileAttributesW(wide, FILE_ATTRIBUTE_NORMAL);
  expect(!error_of([] { write_file("none/a", {}); }).empty(), "a missing folder is an error");
  expect(is_stream("NUL") && !is_stream(name) &&
             error_of([] { write_file("NUL", bytes_of("a")); }).empty(),
         "NUL is a stream");
}

void check_wildcards() {
  using Names = std::vector<std::string>;
  fs::create_directories("art/folder.svg");
  for (const char* name : {"art/b.svg", "art/Δ.svg", "art/ab.SVG", "art/c.svgz", "art/d.png"})
    write_file(utf8_path(name), {});
  expect(expand_wildcards("art/*.svg") == Names{"art/ab.SVG", "art/b.svg", "art/Δ.svg"},
         "a star gives the files with that ending, in order");
  expect(expand_wildcards("art\\?.png") == Names{"art\\d.png"}, "a question mark is a character");
  expect(expand_wildcards("art/*").size() == 5, "a star alone gives every file");
  for (const char* argument : {"art/*.pdf", "none/*.svg", "art/B.svg", "-", "art/f*.svg"})
    expect(expand_wildcards(argument) == Names{argument}, "any other argument stays as it is");
}

// It runs itself with its input and output redirected.
void check_streams(const std::string& program) {
  const std::string bytes = "a\r\nb\n\x1A!";
  write_file("in", bytes_of(bytes));
  expect(std::system(('"' + program + "\" echo <in >out").c_str()) == 0 &&
             contents_of(L"out") == bytes,
         "standard streams are binary");
}

}  // namespace

int main(int count, char** words) try {
  const std::vector<std::string> arguments = program_arguments(count, words);
  prepare_standard_streams();
  if (arguments.at(0) == "echo") {
    write_standard_output(read_standard_input(99).bytes);
    return is_terminal(Stream::output) ? 1 : 0;
  }
  expect(arguments[0] == "Δ é 😀", "arguments are UTF-8");
  expect(CharsetConverter("CP932").decode(0x8ABF) == U'漢' &&
             CharsetConverter("JOHAB").decode(0x8861) == U'가' &&
             CharsetConverter("CP932").decode(0x81) == 0,
         "double-byte characters are decoded");
  std::set<std::size_t> jobs;
  for_each_job(3, 1, {}, [&](std::size_t job) { jobs.insert(job); });
  expect(jobs.size() == 3, "all jobs run");

  const std::string program = fs::absolute(words[0]).string();
  fs::remove_all("scratch");
  fs::create_directory("scratch");
  fs::current_path("scratch");
  check_files();
  check_wildcards();
  check_streams(program);
  return failures;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
