#pragma once

#include <string>

#include "text/source.hpp"

namespace slabflux::detail {

/// The text from `start` on, at the same offsets, in a form that yaml-cpp reads rightly. Refuses
/// what it would misread, and what is too large, since it may queue every token before its first
/// event.
std::string screened_yaml(const Place& start);

[[noreturn]] void fail_too_many_values(const Place& place);

}  // namespace slabflux::detail
