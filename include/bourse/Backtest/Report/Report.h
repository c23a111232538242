// The HTML report: one file that needs no network.
#ifndef BOURSE_BACKTEST_REPORT_REPORT_H
#define BOURSE_BACKTEST_REPORT_REPORT_H

#include "bourse/Backtest/Results/Results.h"

namespace bourse::backtest {

std::string formatReport(const Result &result);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_REPORT_REPORT_H
