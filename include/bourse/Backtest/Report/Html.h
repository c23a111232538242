// Pieces of HTML that the report is built from.
#ifndef BOURSE_BACKTEST_REPORT_HTML_H
#define BOURSE_BACKTEST_REPORT_HTML_H

#include <string>
#include <string_view>
#include <vector>

#include "bourse/Base/Text.h"

namespace bourse::backtest {

using namespace base;

/// Makes `text` safe in an element or a quoted attribute.
std::string escapeHtml(std::string_view text);

/// An element around `text`, which is escaped; `attributes` is not.
std::string element(std::string_view tag, std::string_view text,
                    std::string_view attributes = "");

/// A remark in small print, or nothing for no text.
std::string note(std::string_view text);

/// The attribute that shows `text` on hover or touch.
std::string tip(std::string_view text);

/// The attribute that tints a cell red at -1, not at all at 0 and green at 1.
std::string tint(double strength);

/// The attribute that places an element a share of the way from the left.
std::string placeAt(double share);

/// A table that scrolls when it is too large. `rows` is HTML.
std::string table(std::string_view id, const std::vector<std::string> &headings,
                  std::string_view rows);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_REPORT_HTML_H
