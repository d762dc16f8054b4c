#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "slabflux/error.hpp"
#include "text/words.hpp"

namespace slabflux::detail::fuzz {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// libFuzzer reports the exception, since nothing catches it.
inline void require(bool holds, const char* rule) {
  if (!holds) throw std::logic_error(rule);
}

/// A reader may refuse its input only with an InputError that names `source` and is safe to print.
template <class Read>
void read_or_refuse(std::string_view source, Read read) {
  try {
    read();
  } catch (const InputError& error) {
    std::string_view message = error.what();
    require(message.starts_with(source), "an error names its source");
    while (!message.empty()) {
      const std::string_view line = message.substr(0, message.find('\n'));
      require(printable(line) == line, "an error is printable");
      message.remove_prefix(line.size() < message.size() ? line.size() + 1 : line.size());
    }
  }
}

}  // namespace slabflux::detail::fuzz
