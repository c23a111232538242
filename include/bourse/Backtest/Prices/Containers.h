// Takes tables out of archives, workbooks and JSON, as delimited text.
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_H

#include <map>
#include <string>
#include <vector>

namespace bourse::backtest {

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
};

/// What may still be unpacked of one file.
struct Allowance {
  /// Fails past the limit.
  void spend(const std::string &path, size_t bytes);

  size_t spent = 0;
};

/// The files in a zip by name, or under an empty name what a gzip holds.
using Members = std::map<std::string, std::string>;

// Each of these throws an error in `path` for damaged bytes.
Members unpack(const std::string &path, std::string_view bytes,
               Allowance &allowance);
std::vector<Sheet> readXlsx(const std::string &path, const Members &members,
                            Allowance &allowance);
std::vector<Sheet> readXls(const std::string &path, std::string_view bytes,
                           Allowance &allowance);
std::vector<Sheet> readJson(const std::string &path, std::string_view text,
                            Allowance &allowance);

/// Loads a shared library when a file first needs it, so that a built program
/// starts without it.
void *findFunction(const std::string &path, const char *library,
                   const char *package, const char *name);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_H
