#include <fmt/format.h>
#include <zlib.h>

#include <bit>
#include <cmath>

#include "equilibrium/table/packed_table.hpp"
#include "slabflux/error.hpp"
#include "text/limits.hpp"

namespace slabflux::detail {
namespace {

using Bytes = std::vector<unsigned char>;

constexpr std::uint32_t table_magic = 0x4C544653;  // "SFTL"
constexpr std::uint32_t table_version = 1;
constexpr std::size_t fields_of_a_line = 3 + std::tuple_size_v<PackedSolid>;
constexpr std::size_t most_bytes = 64 + 5 * fields_of_a_line * limits::rock_table_lines;
constexpr double millionth = 1e-6;

[[noreturn]] void refuse_table(std::string_view cause) {
  throw InputError(fmt::format(
      "this table is cut off or altered ({}); copy the file again, or make it anew with "
      "slabflux-tabulate",
      cause));
}

Bytes from_base64(std::string_view text) {
  static constexpr auto digits = [] {
    constexpr std::string_view alphabet =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::array<int, 256> values{};
    values.fill(-2);
    for (const char blank : std::string_view(" \t\r\n=")) values[blank] = -1;
    for (std::size_t i = 0; i < alphabet.size(); ++i) values[alphabet[i]] = static_cast<int>(i);
    return values;
  }();
  Bytes bytes;
  bytes.reserve(text.size());
  unsigned pending = 0;
  unsigned bits = 0;
  for (const char c : text) {
    const int digit = digits[static_cast<unsigned char>(c)];
    if (digit == -2) refuse_table("its data have a stray character");
    if (digit < 0) continue;
    pending = pending << 6U | static_cast<unsigned>(digit);
    if ((bits += 6) >= 8) bytes.push_back(static_cast<unsigned char>(pending >> (bits -= 8)));
  }
  return bytes;
}

Bytes inflated(const Bytes& packed) {
  for (std::size_t room = 8 * packed.size() + 4096;; room *= 4) {
    Bytes bytes(std::min(room, most_bytes));
    uLongf size = bytes.size();
    uLong used = packed.size();
    const int status = uncompress2(bytes.data(), &size, packed.data(), &used);
    if (status == Z_OK && used == packed.size()) {
      bytes.resize(size);
      return bytes;
    }
    if (status != Z_BUF_ERROR || size < room) refuse_table("its data do not unpack");
  }
}

class ByteReader {
 public:
  explicit ByteReader(const Bytes& bytes) : next_(bytes.data()), end_(next_ + bytes.size()) {}

  [[nodiscard]] std::size_t left() const { return end_ - next_; }

  template <class Word>
  Word little_endian() {
    Word word = 0;
    for (unsigned i = 0; i < sizeof(Word); ++i) word |= static_cast<Word>(byte()) << (8 * i);
    return word;
  }

  /// Seven bits a byte, lowest first, with the sign in the lowest bit.
  std::int64_t signed_number() {
    std::int64_t word = 0;
    for (unsigned shift = 0; shift < 35; shift += 7) {
      const unsigned part = byte();
      word |= static_cast<std::int64_t>(part & 0x7FU) << shift;
      if (part < 0x80) return (word >> 1) ^ -(word & 1);
    }
    refuse_table("a number is too long");
  }

 private:
  unsigned byte() {
    if (next_ == end_) refuse_table("its data end early");
    return *next_++;
  }

  const unsigned char* next_;
  const unsigned char* end_;
};

TableAxis read_axis(ByteReader& in, double least, double most) {
  const auto count = in.little_endian<std::uint32_t>();
  const auto low = std::bit_cast<double>(in.little_endian<std::uint64_t>());
  const auto high = std::bit_cast<double>(in.little_endian<std::uint64_t>());
  if (count < 2 || count > limits::rock_table_axis ||
      !(low >= least && high >= low + 1e-6 && high <= most)) {
    refuse_table("its grid is impossible");
  }
  return {low, high, static_cast<int>(count)};
}

/// Reads one field for lines `0` to `count - 1`. Each value is stored less that of the node before.
template <class Store>
void read_field(ByteReader& in, std::size_t nodes, std::size_t count,
                std::pair<std::int64_t, std::int64_t> allowed, Store store) {
  for (std::size_t line = 0; line < count; ++line) {
    std::int64_t value = 0;
    for (std::size_t node = 0; node < nodes; ++node) {
      value += in.signed_number();
      if (value < allowed.first || value > allowed.second) refuse_table("a value is impossible");
      store(node * count + line, value);
    }
  }
}

void check_order(const TieLines& table) {
  for (auto first = table.lines.begin(); first != table.lines.end(); first += table.per_node) {
    const TieLine& last = first[table.per_node - 1];
    if (first->b != 0 || first->y != 0 || last.a != 0 || last.y != 1 ||
        !std::ranges::is_sorted(first, first + table.per_node, {}, &TieLine::y)) {
      refuse_table("its lines do not run from pure H2O to pure CO2");
    }
  }
}

std::vector<double> least_contents(const TieLines& table) {
  std::vector<double> least(table.lines.size() / table.per_node, INFINITY);
  for (std::size_t i = 0; i < table.lines.size(); ++i) {
    double& own = least[i / table.per_node];
    own = std::min(own, table.lines[i].a + table.lines[i].b);
  }
  const std::size_t row = table.temperature.count;
  for (std::size_t i = 0; i + row + 1 < least.size(); ++i) {
    least[i] = std::min({least[i], least[i + 1], least[i + row], least[i + row + 1]});
  }
  return least;
}

}  // namespace

TieLines unpack_table(std::string_view text, std::uint32_t checksum) {
  const Bytes bytes = inflated(from_base64(text));
  if (crc32(0, bytes.data(), bytes.size()) != checksum) refuse_table("its checksum is wrong");
  ByteReader in(bytes);
  if (in.little_endian<std::uint32_t>() != table_magic) refuse_table("it is not a table");
  if (in.little_endian<std::uint32_t>() != table_version) {
    throw InputError("this table is in a newer format than this slabflux reads; upgrade slabflux");
  }
  TieLines table{read_axis(in, 1e-6, 100), read_axis(in, 1, 1e4)};
  const std::size_t nodes = table.pressure.count * table.temperature.count;
  const std::size_t count = in.little_endian<std::uint32_t>();
  if (count < 2 || nodes * (count + 1) > limits::rock_table_lines ||
      nodes * count * fields_of_a_line > in.left()) {
    refuse_table("its size is impossible");
  }
  table.per_node = static_cast<int>(count);
  table.lines.resize(nodes * count);
  table.solids.resize(nodes * (count + 1));
  for (const auto part : {&TieLine::a, &TieLine::b, &TieLine::y}) {
    read_field(in, nodes, count, {0, part == &TieLine::y ? 1'000'000 : 10'000'000},
               [&](std::size_t i, std::int64_t value) {
                 table.lines[i].*part = static_cast<double>(value) * millionth;
               });
  }
  for (std::size_t part = 0; part < std::tuple_size_v<PackedSolid>; ++part) {
    read_field(in, nodes, count + 1, {part == 0 ? 100 : 0, part == 0 ? 30'000 : 1000},
               [&](std::size_t i, std::int64_t value) {
                 table.solids[i][part] = static_cast<std::uint16_t>(value);
               });
  }
  if (in.left() > 0) refuse_table("its data go on too long");
  check_order(table);
  table.sure_to_hold = least_contents(table);
  return table;
}

}  // namespace slabflux::detail
