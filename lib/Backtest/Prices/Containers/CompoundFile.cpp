#include "bourse/Backtest/Prices/Containers/CompoundFile.h"

#include <set>

namespace bourse::backtest {

/// Larger numbers mark the end of a chain, or no entry.
static constexpr uint32_t lastNumber = 0xFFFFFFFA;
static constexpr size_t entrySize = 128, miniSectorSize = 64;

namespace {
/// Sectors, and a table that gives each the next of its chain.
struct Sectors {
  std::string_view get(uint32_t number) const {
    if (size_t{number} * size >= bytes.size())
      throw BadBytes();
    return bytes.substr(size_t{number} * size, size);
  }
  std::string follow(uint32_t first) const {
    std::string chain;
    for (uint32_t number = first; number <= lastNumber;
         number = readAt<uint32_t>(table, size_t{number} * 4))
      if ((chain += get(number)).size() > bytes.size())
        throw BadBytes();
    return chain;
  }

  std::string_view bytes;
  size_t size;
  std::string table{};
};
} // namespace

/// The header lists the table's first sectors, and a chain of its own the rest.
static Sectors openSectors(std::string_view file) {
  constexpr size_t listStart = 76, headerSize = 512;
  auto shift = readAt<uint16_t>(file, 30);
  if ((shift != 9 && shift != 12) || file.size() < size_t{1} << shift)
    throw BadBytes();
  Sectors sectors{file.substr(size_t{1} << shift), size_t{1} << shift};
  std::string list(file.substr(listStart, headerSize - listStart));
  size_t count = readAt<uint32_t>(file, 44);
  if (count > file.size() / sectors.size)
    throw BadBytes();
  for (auto next = readAt<uint32_t>(file, 68); list.size() < 4 * count;) {
    std::string_view more = sectors.get(next);
    next = readAt<uint32_t>(more, sectors.size - 4);
    list += more.substr(0, sectors.size - 4);
  }
  for (size_t index = 0; index < count; ++index)
    sectors.table += sectors.get(readAt<uint32_t>(list, 4 * index));
  return sectors;
}

static std::string getName(std::string_view entry) {
  std::string name;
  for (size_t at = 0; at < 64 && entry[at]; at += 2)
    name += entry[at];
  return toLower(name);
}

std::optional<std::string> readStream(std::string_view file,
                                      std::string_view name) {
  Sectors sectors = openSectors(file);
  std::string directory = sectors.follow(readAt<uint32_t>(file, 48));
  // The top's entries are a tree. Further down may be embedded documents.
  std::set<uint32_t> seen;
  for (std::vector pending = {readAt<uint32_t>(directory, 76)};
       !pending.empty();) {
    uint32_t number = pending.back();
    pending.pop_back();
    if (number > lastNumber || !seen.insert(number).second)
      continue;
    size_t start = number * entrySize,
           size = readAt<uint32_t>(directory, start + 120);
    pending.push_back(readAt<uint32_t>(directory, start + 68));
    pending.push_back(readAt<uint32_t>(directory, start + 72));
    if (getName(std::string_view(directory).substr(start)) != name)
      continue;
    auto first = readAt<uint32_t>(directory, start + 116);
    std::string stream;
    if (size >= readAt<uint32_t>(file, 56)) {
      stream = sectors.follow(first);
    } else {
      std::string small = sectors.follow(readAt<uint32_t>(directory, 116));
      stream = Sectors{small, miniSectorSize,
                       sectors.follow(readAt<uint32_t>(file, 60))}
                   .follow(first);
    }
    if (stream.size() < size)
      throw BadBytes();
    stream.resize(size);
    return stream;
  }
  return std::nullopt;
}

} // namespace bourse::backtest
