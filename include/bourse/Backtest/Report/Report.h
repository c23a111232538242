// The HTML report: one file that needs no network.
#ifndef BOURSE_RUNTIME_MARKET_REPORT_REPORT_H
#define BOURSE_RUNTIME_MARKET_REPORT_REPORT_H

#include <string>

namespace bourse::rt {

struct Results;
class Sweep;

/// With a `sweep`, `results` are those of its best combination.
std::string formatReport(const Results &results, const Sweep *sweep);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_REPORT_REPORT_H
