#include "bourse/Backtest/Prices/Containers/Pieces.h"

#include "bourse/Backtest/Prices/Containers/Containers.h"

#include <cstring>
#include <unistd.h>
#include <utility>

namespace bourse::backtest {

static constexpr size_t pieceSize = 4 << 20;

Pieces::Pieces(std::string name)
    : path(std::move(name)), file(path == "-" ? fdopen(dup(STDIN_FILENO), "r")
                                              : std::fopen(path.c_str(), "re"),
                                  std::fclose) {
  if (!file)
    failIn(path, "cannot read the file: ", std::strerror(errno));
}

bool Pieces::readMore() {
  size_t size = pending.size();
  if (size > maxPriceFileSize)
    failIn(path, "the file is larger than the limit of ",
           maxPriceFileSize >> 20, " MiB");
  pending.resize(size + pieceSize);
  size_t count = std::fread(&pending[size], 1, pieceSize, file.get());
  if (std::ferror(file.get()))
    failIn(path, "cannot read the file: ", std::strerror(errno));
  pending.resize(size + count);
  return count == pieceSize;
}

std::string Pieces::next() {
  while (readMore()) {
    size_t end = pending.rfind('\n');
    if (end == pending.npos)
      end = pending.rfind('\r', pending.size() - 2);
    // A stray quotation mark must not hold all the rest back.
    if (end != pending.npos &&
        (pending.size() > 4 * pieceSize ||
         std::count(pending.data(), &pending[end], '"') % 2 == 0)) {
      std::string piece = std::exchange(pending, pending.substr(end + 1));
      piece.resize(end + 1);
      return piece;
    }
  }
  return std::exchange(pending, {});
}

void Pieces::appendRest(std::string &bytes) {
  pending.insert(0, bytes);
  while (readMore()) {
  }
  bytes = std::exchange(pending, {});
}

} // namespace bourse::backtest
