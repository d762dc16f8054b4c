#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <iterator>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "output/staged_text.hpp"
#include "slabflux/error.hpp"
#include "text/words.hpp"

namespace slabflux::detail {
namespace {

struct Example {
  std::string_view name;
  std::string_view text;
};

constexpr Example examples[] = {
#include "embedded_examples.inc"
};

bool differs(const std::filesystem::path& file, std::string_view text) {
  std::error_code error;
  if (!std::filesystem::exists(file, error)) return false;
  if (std::filesystem::file_size(file, error) != text.size()) return true;
  std::ifstream stream(file, std::ios::binary);
  return std::string(std::istreambuf_iterator<char>(stream), {}) != text;
}

}  // namespace

void examples_command(const ExamplesOptions& options) {
  const std::filesystem::path folder = options.folder;
  for (const auto& [name, text] : examples) {
    if (!options.force && differs(folder / name, text)) {
      throw InputError(fmt::format(
          "{} exists, and is not the example; name another folder, or replace it with --force",
          (folder / name).string()));
    }
  }
  make_folder(folder);
  std::string written;
  for (const auto& [name, text] : examples) {
    make_folder((folder / name).parent_path());
    StagedText file(folder / name);
    file.write(text);
    file.commit();
    written += fmt::format("Wrote {}\n", printable((folder / name).string()));
  }
  print_result(written);
}

}  // namespace slabflux::detail
