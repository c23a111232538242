// The report's tables, as HTML.
#ifndef BOURSE_BACKTEST_REPORT_SECTIONS_H
#define BOURSE_BACKTEST_REPORT_SECTIONS_H

#include "bourse/Backtest/Results/Results.h"

namespace bourse::backtest {

std::string formatMonths(const Result &result);
std::string formatFills(const Result &result);
std::string formatDrawdowns(const Result &result);
std::string formatProfits(const Result &result);
std::string formatFolds(const Result &result);

/// The verdict on luck, and the warnings.
std::string formatCaveats(const Result &result);
std::string formatHistogram(const Verdict &verdict);

std::string formatRanking(const SweepTable &sweep);
std::string formatHeatMap(const SweepTable &sweep);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_REPORT_SECTIONS_H
