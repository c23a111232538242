// Reads the options about price files.

#include "bourse/Backtest/Prices/Inference/PriceOptions.h"

#include "bourse/Backtest/Prices/Containers/Encodings.h"
#include "bourse/Backtest/Prices/Zones.h"
#include "bourse/Base/Encoding.h"
#include "bourse/Base/Numbers.h"

namespace bourse::backtest {

/// The name in upper case and the number of `NAME=NUMBER`; or else NaN.
static std::pair<std::string, double> splitSetting(std::string_view text) {
  size_t equals = text.rfind('=');
  if (equals == 0 || equals == text.npos)
    return {"", notANumber};
  return {toUpper(text.substr(0, equals)),
          parseNumber(text.substr(equals + 1)).value_or(notANumber)};
}

void PriceOptions::addMultiplierTo(Options &options) {
  options.add("--multiplier SYMBOL=N",
              "one contract is worth N times its price",
              [this](std::string_view text) {
                auto [symbol, factor] = splitSetting(text);
                if (!(factor > 0))
                  Options::reject("--multiplier", text,
                                  "a symbol and a number above 0, as in ES=50");
                multipliers[symbol] = factor;
              });
}

static ColumnChoice parseChoice(std::string_view text) {
  size_t equals = text.find('=');
  std::optional<Role> role = findRole(toLower(trim(text.substr(0, equals))));
  if (!role || equals == text.npos)
    Options::reject(
        "--column", text,
        "ROLE=HEADING, where ROLE is date, time, symbol, open, high, "
        "low, close, adjusted, volume, dividend or split");
  ColumnChoice choice{role.value_or(Role::Close),
                      std::string(trim(text.substr(equals + 1)))};
  if (choice.column.empty() && choice.role == Role::Date)
    Options::reject("--column", text, "a column, since prices need dates");
  return choice;
}

static Time::duration parseLength(std::string_view text) {
  using namespace std::chrono;
  static constexpr seconds units[] = {1s, 1min, 1h, 24h};
  size_t unit =
      text.empty() ? text.npos : std::string_view("smhd").find(text.back());
  double count = parseNumber(text.substr(0, text.size() - 1)).value_or(0);
  if (unit == text.npos || !isWhole(count) || count < 1 || count > 1e5 ||
      (unit < 3 && units[unit] * count > 24h))
    Options::reject(
        "--bars", text,
        "a length such as 30s, 5m or 4h, up to a day, or whole days as in 1d");
  return units[unit] * static_cast<int64_t>(count);
}

void PriceOptions::addTo(Options &options) {
  options.add(
      "--series FILE",
      "dated figures that are no stock; also NAME=FILE or a folder",
      [this](std::string_view text) { seriesSources.emplace_back(text); });
  options.add("--delay NAME=DAYS", "how many days late a series is published",
              [this](std::string_view text) {
                constexpr double mostDays = 100000;
                auto [name, days] = splitSetting(text);
                if (!isWhole(days) || days < 0 || days > mostDays)
                  Options::reject("--delay", text,
                                  "a series and a whole number of days, as in "
                                  "CPI=14");
                delays[name] = static_cast<int>(days);
              });
  options.add("--column ROLE=HEADING",
              "settle which column is the date, the close and so on",
              [this](std::string_view text) {
                ColumnChoice choice = parseChoice(toUtf8(std::string(text)));
                std::erase_if(columns, [&](const ColumnChoice &earlier) {
                  return earlier.role == choice.role;
                });
                columns.push_back(choice);
              });
  options.add(
      "--date-format CODES", "settle how dates are written, as in %d.%m.%Y",
      [this](std::string_view text) {
        if (!namesYear(dateFormat = text))
          Options::reject("--date-format", text,
                          "the codes of strptime with a year among them, "
                          "such as %d.%m.%Y");
      });
  options.add("--bars LENGTH", "make bars such as 1m of trades or shorter bars",
              [this](std::string_view text) { barLength = parseLength(text); });
  options.choice<DateOrder>("--date-order dmy|mdy|ymd",
                            "settle dates such as 01/02/2021", dateOrder);
  options.choice<DecimalMark>("--decimal point|comma",
                              "settle numbers such as 1.234", decimalMark);
  options.choice<Duplicates>("--duplicates first|last",
                             "settle two rows for one time", duplicates);
  options.add(
      "--encoding NAME", "settle the encoding of a file that is not Unicode",
      [this](std::string_view name) {
        if (!isEncodingName(encoding = name))
          Options::reject(
              "--encoding", name,
              "a name such as GBK, Big5, Shift-JIS, EUC-KR or Windows-1251");
      });
  options.flag("--raw-prices", "ignore adjusted closes and splits",
               keepsRawPrices);
  options.add(
      "--zone SYMBOL=ZONE", "the time zone of a file that has none",
      [this](std::string_view text) {
        size_t equals = text.rfind('=');
        if (equals == 0 || equals == text.npos ||
            !isZoneName(text.substr(equals + 1)))
          Options::reject("--zone", text,
                          "a symbol and a zone that /usr/share/zoneinfo has, "
                          "as in SPY=America/New_York");
        zones[toUpper(text.substr(0, equals))] = text.substr(equals + 1);
      });
}

} // namespace bourse::backtest
