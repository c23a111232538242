// Reads dates as `--date-format` says, and proposes one.

#include "bourse/Backtest/Prices/Inference/Dates.h"

#include "bourse/Base/Command.h"
#include "bourse/Base/Numbers.h"

#include <algorithm>
#include <ctime>

namespace bourse::backtest {

using namespace std::chrono;

bool namesYear(std::string_view format) {
  for (size_t at = 0; at + 1 < format.size(); ++at)
    if (format[at] == '%' &&
        std::string_view("YyFDcxs").find(format[++at]) != format.npos)
      return true;
  return false;
}

static bool hasCode(std::string_view format, std::string_view codes) {
  return std::ranges::any_of(codes, [&](char code) {
    return format.find(concat('%', code)) != format.npos;
  });
}

std::optional<WrittenDate> parseFormatted(std::string_view cell,
                                          std::string_view format) {
  // The library would take this count to the machine's own zone.
  if (format == "%s")
    return parseEpoch(cell, 1e6);
  std::string text(cell), fraction;
  std::tm parts{};
  parts.tm_mday = 1;
  size_t mark = format.find("%f");
  const char *rest = strptime(
      text.c_str(), std::string(format.substr(0, mark)).c_str(), &parts);
  if (rest && mark != format.npos) {
    for (; isDigit(*rest); ++rest)
      fraction += *rest;
    rest = strptime(rest, std::string(format.substr(mark + 2)).c_str(), &parts);
  }
  if (!rest || *rest || parts.tm_mon < 0 || parts.tm_sec > 59)
    return std::nullopt;
  fraction.resize(6, '0');
  WrittenDate date{{parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday},
                   DateOrder::YearFirst,
                   hours(parts.tm_hour) + minutes(parts.tm_min) +
                       seconds(parts.tm_sec) +
                       microseconds(std::stoi(fraction)),
                   hasCode(format, "HIklTRrcX")};
  if (hasCode(format, "z"))
    date.offset = Offset(parts.tm_gmtoff);
  return date;
}

std::string suggestFormat(std::string_view cell) {
  std::string format;
  std::string left =
      cell.find_first_not_of("0123456789") == 4 ? "mdHMS" : "dmYHMS";
  auto addCode = [&](char code) {
    format += concat('%', code);
    return code;
  };
  for (size_t at = 0, end = 0; at < cell.size(); at = end) {
    auto isAlike = isDigit(cell[at]) ? isDigit : isLetter;
    while (end < cell.size() && isAlike(cell[end]))
      ++end;
    std::string_view run = cell.substr(at, end - at);
    if (run.empty()) {
      format += cell[end++];
    } else if (!isDigit(run.front())) {
      bool isMonth = parseMonth(toLower(run)) > 0;
      format += isMonth ? "%b" : run;
      if (isMonth)
        std::erase(left, 'm');
    } else if (run.size() > 4) {
      format += run.size() == 6 ? "%Y%m" : run.size() == 7 ? "%Y%j" : "%d%m%Y";
      left = "HMS";
    } else if (run.size() > 2) {
      std::erase(left, addCode(run.size() == 4 ? 'Y' : 'j'));
    } else if (!left.empty()) {
      addCode(left.front() == 'Y' ? 'y' : left.front());
      left.erase(0, 1);
    }
  }
  bool fits =
      namesYear(format) && format.size() < 60 && parseFormatted(cell, format);
  return "--date-format " + quoteForShell(fits ? format : "%d.%m.%Y");
}

} // namespace bourse::backtest
