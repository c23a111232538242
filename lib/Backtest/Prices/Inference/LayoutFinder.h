// The steps by which a table's columns get their roles.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_LAYOUTFINDER_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_LAYOUTFINDER_H

#include "bourse/Backtest/Prices/Inference/Evidence.h"
#include "bourse/Backtest/Prices/Inference/Layout.h"
#include "bourse/Backtest/Prices/Inference/Survey.h"

namespace bourse::backtest {

/// The user's choices come first, then the headings, and then the values.
class LayoutFinder {
public:
  LayoutFinder(std::string_view path, std::string_view text,
               const PriceOptions &options)
      : path(path), options(options), survey(Survey::take(text, options)),
        layout{.rows = survey.starts.front(), .dates = survey.dates} {}

  Layout run();

private:
  // Layout.cpp: where the table starts, and what the user has chosen.
  /// Sets the header, if there is one, and the sample.
  void findTable();
  const Row *findTickerRow(size_t index) const;
  size_t findFirstPrices(size_t from) const;
  void findChosen();
  void applyChosen();
  bool hasChosen(Role role) const { return chosen.contains(role); }
  void findTrades();

  // HeadedColumns.cpp: what a header says.
  void readHeader();
  std::multimap<int, int> rank(Role role, std::string_view symbol = "") const;
  void readPrices();
  bool readQuotes();
  void readSymbolHeadings();
  void readVolumeParts();
  void borrowClose();
  void findActions();
  void findPriceUnit();

  // DateColumns.cpp.
  void findDateColumn();
  bool findDateParts();
  void inferDate();

  // PlainColumns.cpp: what the values say.
  void inferColumns();
  bool inferBar(std::span<const int> numbers, int first);
  void inferExtras(int sixth);
  bool inferTrades(int first, int count);
  void inferMissingPrices();
  /// Those that hold numbers, and have no role yet.
  std::vector<int> listSpareNumbers() const;

  /// "add A or B", for the first few of `columns`.
  std::string offer(Role role, std::span<const int> columns) const;
  template <typename... Parts>
  [[noreturn]] void failAt(const Row &row, const Parts &...parts) const {
    throw UnclearColumns{
        {concat(parts...), Failure, {}, concat(path, ':', row.line)}};
  }

  std::string_view path;
  const PriceOptions &options;
  const Survey survey;
  Layout layout;
  /// The header is empty if there is none. The sample is the first row of
  /// prices.
  Row header, sample;
  /// Each column's symbol, if a second header names them.
  std::optional<Row> tickers;
  std::vector<std::optional<Heading>> headings;
  /// By `--column`; none, or one for each symbol.
  std::map<Role, std::vector<int>> chosen;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_LAYOUTFINDER_H
