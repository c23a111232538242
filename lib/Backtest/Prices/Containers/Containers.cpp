#include "bourse/Backtest/Prices/Containers/Containers.h"

#include <dlfcn.h>

namespace bourse::backtest {

void Sheet::addCell(std::string_view cell) {
  if (isInRow)
    text += ',';
  isInRow = true;
  if (cell.find_first_of(",;|\"\t\r\n") == cell.npos) {
    text += cell;
    return;
  }
  text += '"';
  for (char c : cell)
    text.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  text += '"';
}

void Allowance::spend(const std::string &path, size_t bytes) {
  if ((spent += bytes) > maxPriceFileSize)
    failIn(path, "unpacked, the file is larger than the limit of ",
           maxPriceFileSize >> 20, " MiB");
}

bool isArchive(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B") || bytes.starts_with("PK\x03\x04");
}

bool isCompoundFile(std::string_view bytes) {
  return bytes.starts_with("\xD0\xCF\x11\xE0");
}

void *findFunction(const std::string &path, const char *library,
                   const char *package, const char *name) {
  void *handle = dlopen(library, RTLD_LAZY);
  void *function = handle ? dlsym(handle, name) : nullptr;
  if (!function)
    failIn(path, "reading this file needs ", library,
           "; install it (on Debian: apt-get install ", package,
           "), or save the file as CSV");
  return function;
}

} // namespace bourse::backtest
