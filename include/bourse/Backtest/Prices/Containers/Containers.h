// Takes tables of cells out of archives and workbooks, as delimited text.
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_CONTAINERS_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_CONTAINERS_H

#include "bourse/Base/Error.h"

#include <map>
#include <string>
#include <vector>

namespace bourse::backtest {

using namespace base;

inline constexpr size_t maxPriceFileSize = size_t{2} << 30;

/// The file is sound, but no document that could hold a table.
struct OtherDocument : Error {};

/// A table that has been turned into comma-separated text, a line for each row.
struct Sheet {
  void addCell(std::string_view cell);
  void endRow() {
    text += '\n';
    isInRow = false;
  }

  std::string name;
  /// Set if what surrounds the table names it.
  std::string symbol;
  std::string text;
  bool isInRow = false;
  bool isHidden = false;
  /// Whether its day numbers count from 1904, and not from 1900.
  bool startsIn1904 = false;
  /// By column, the lines of the formulas that have no stored value.
  std::map<int, std::vector<uint32_t>> bareFormulas;
};

/// What may still be unpacked of one file.
struct Allowance {
  /// Fails past the limit.
  void spend(const std::string &path, size_t bytes);

  size_t spent = 0;
};

/// The files in a zip by name, or under an empty name what a gzip holds.
using Members = std::map<std::string, std::string>;

bool isArchive(std::string_view bytes);
bool isCompoundFile(std::string_view bytes);
/// Whether the zip is an office document, and no mere folder of files.
bool isPackage(const Members &members);

// Each of these throws an error in `path` for damaged bytes.
Members unpack(const std::string &path, std::string_view bytes,
               Allowance &allowance);
std::vector<Sheet> readXlsx(const std::string &path, const Members &members,
                            Allowance &allowance);
std::vector<Sheet> readXls(const std::string &path, std::string_view bytes,
                           Allowance &allowance);

/// Throws an `OtherDocument` with advice if the bytes are of a known format
/// that cannot be read.
void refuseForeignFormat(const std::string &path, const std::string &name,
                         std::string_view bytes);

/// Loads a shared library when a file first needs it, so that a built program
/// starts without it.
void *findFunction(const std::string &path, const char *library,
                   const char *package, const char *name);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_CONTAINERS_H
