#include "bourse/Backtest/Prices/Inference/Dates.h"

#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

#include <algorithm>
#include <cmath>

using namespace std::chrono;

namespace bourse::backtest {

static constexpr std::string_view digitCharacters = "0123456789";

static bool isDigits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, isDigit);
}

/// The value of at most nine digits.
static int toInt(std::string_view digits) {
  int value = 0;
  for (char digit : digits)
    value = value * 10 + (digit - '0');
  return value;
}

std::optional<Time> WrittenDate::resolve(DateOrder fileOrder) const {
  auto [y, m, d] = numbers;
  DateOrder chosen = order.value_or(fileOrder);
  if (chosen != DateOrder::YearFirst)
    std::swap(y, d);
  if (chosen == DateOrder::MonthFirst)
    std::swap(m, d);
  if (hasShortYear)
    y += y < 50 ? 2000 : 1900;
  if (y < 1000 || y > 2999 || m > 12 || d > 31)
    return std::nullopt;
  year_month_day date = year(y) / m / d;
  if (!date.ok())
    return std::nullopt;
  return sys_days(date) + timeOfDay;
}

bool WrittenDate::isPlausible() const {
  return resolve(DateOrder::DayFirst) || resolve(DateOrder::MonthFirst) ||
         resolve(DateOrder::YearFirst);
}

/// Removes the leading digits of `text` and returns them.
static std::string_view takeDigits(std::string_view &text) {
  std::string_view digits(text.begin(),
                          std::ranges::find_if_not(text, isDigit));
  text.remove_prefix(digits.size());
  return digits;
}

/// Gives the roundest time that has these digits, as far as they go.
static std::optional<microseconds> parseFractionOfDay(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  double fraction = parseNumber(cell).value_or(1), exact = fraction * 86400;
  if (!(fraction >= 0 && fraction < 1))
    return std::nullopt;
  double doubt =
      cell.find_first_of("eE") != cell.npos
          ? 1e-3
          : 86400 * std::pow(10.0, 2.0 - static_cast<double>(cell.size()));
  for (double unit : {60.0, 1.0})
    if (double round = unit * std::round(exact / unit);
        std::fabs(round - exact) <= std::clamp(doubt, 1e-4, unit / 2) &&
        round < 86400)
      return seconds(std::llround(round));
  return milliseconds(std::llround(exact * 1000));
}

std::optional<microseconds> parseTimeOfDay(std::string_view cell) {
  std::array<int, 3> parts{};
  std::string_view whole = cell, first = takeDigits(cell);
  if (first.size() <= 2 && !cell.empty() &&
      std::string_view(".,eE").find(cell.front()) != cell.npos)
    return parseFractionOfDay(std::string(whole));
  if (first.size() == 9 && cell.empty())
    return parseTimeOfDay(concat(first.substr(0, 6), '.', first.substr(6)));
  if (first.empty() || first.size() > 6)
    return std::nullopt;
  parts[0] = toInt(first);
  bool isHour = first.size() <= 2 && !cell.starts_with(':') && !cell.empty() &&
                (cell.back() | 32) == 'm';
  if (isHour && cell.starts_with('-'))
    cell.remove_prefix(1);
  if (!cell.starts_with(':') && !isHour) {
    int packed = parts[0] * (first.size() <= 4 ? 100 : 1);
    parts = {packed / 10000, packed / 100 % 100, packed % 100};
  }
  for (size_t i = 1; i < 3 && cell.starts_with(':'); ++i) {
    cell.remove_prefix(1);
    std::string_view digits = takeDigits(cell);
    if (digits.size() != 2)
      return std::nullopt;
    parts[i] = toInt(digits);
  }
  microseconds fraction{};
  if (cell.starts_with('.') || cell.starts_with(',')) {
    cell.remove_prefix(1);
    std::string digits(takeDigits(cell));
    digits.resize(6, '0');
    fraction = microseconds(toInt(digits));
  }
  if (std::ranges::any_of(cell, isLetter)) {
    std::string suffix = toLower(trim(cell));
    std::erase(suffix, '.');
    if (suffix.starts_with("am") && !suffix.starts_with("ame"))
      parts[0] %= 12;
    else if (suffix.starts_with("pm"))
      parts[0] = parts[0] % 12 + 12;
  }
  if (parts[0] > 23 || parts[1] > 59 || parts[2] > 59)
    return std::nullopt;
  return hours(parts[0]) + minutes(parts[1]) + seconds(parts[2]) + fraction;
}

std::optional<Offset> findOffset(std::string_view time) {
  size_t start = time.find_first_not_of("0123456789:., ");
  if (start == time.npos || parseNumber(time))
    return std::nullopt;
  std::string_view zone = time.substr(start);
  if (size_t sign = zone.find_first_of("+-"); sign != zone.npos) {
    std::string_view rest = zone.substr(sign + 1), digits = takeDigits(rest);
    if (!digits.empty() && digits.size() <= 4) {
      int packed = toInt(digits) * (digits.size() <= 2 ? 100 : 1);
      if (rest.size() >= 3 && rest.front() == ':' &&
          isDigits(rest.substr(1, 2)))
        packed += toInt(rest.substr(1, 2));
      Offset size = hours(packed / 100) + minutes(packed % 100);
      if (size <= hours(16))
        return zone[sign] == '-' ? -size : size;
    }
  }
  // Names that stand for several zones, such as CST and IST, are left out.
  static constexpr std::pair<std::string_view, int> names[] = {
      {"z utc gmt", 0}, {"cet", 1},     {"cest eet", 2}, {"eest msk", 3},
      {"hkt sgt", 8},   {"jst kst", 9}, {"edt", -4},     {"est", -5},
      {"pdt", -7},      {"pst", -8}};
  std::string word = toLower(zone.substr(zone.rfind(' ') + 1));
  for (auto [spellings, ahead] : names)
    if (hasWord(spellings, word))
      return hours(ahead);
  return std::nullopt;
}

static WrittenDate fromTime(Time time) {
  year_month_day date(getDay(time));
  return {{static_cast<int>(date.year()),
           static_cast<int>(static_cast<unsigned>(date.month())),
           static_cast<int>(static_cast<unsigned>(date.day()))},
          DateOrder::YearFirst,
          time - getDay(time),
          /*hasTime=*/true};
}

/// Reads `20210312`, with a time after it or not.
static std::optional<WrittenDate> parseCompact(std::string_view cell) {
  if (cell.size() < 8 || !isDigits(cell.substr(0, 8)) ||
      (isDigits(cell) && cell.size() != 8 && cell.size() != 12 &&
       cell.size() != 14))
    return std::nullopt;
  WrittenDate date{{toInt(cell.substr(0, 4)), toInt(cell.substr(4, 2)),
                    toInt(cell.substr(6, 2))},
                   DateOrder::YearFirst};
  std::string_view time = cell.substr(8);
  if (!isDigits(time) && !time.empty() && time != ".0") {
    if (time.front() != ' ' && time.front() != 'T')
      return std::nullopt;
    time = trim(time.substr(1));
  }
  if (!time.empty() && time != ".0") {
    std::optional<microseconds> timeOfDay = parseTimeOfDay(time);
    if (!timeOfDay)
      return std::nullopt;
    date.timeOfDay = *timeOfDay;
    date.hasTime = true;
    date.offset = findOffset(time);
  }
  if (date.numbers[0] < 1800 || date.numbers[0] > 2200 || !date.isPlausible())
    return std::nullopt;
  return date;
}

/// Reads a count since 1970, whose unit shows in its size, or a spreadsheet's
/// count of days.
static std::optional<WrittenDate> parseCount(double count, bool isDateColumn) {
  double size = std::fabs(count);
  if (isDateColumn && count >= 1e4 && count < 1e5)
    return fromTime(sys_days(1899y / 12 / 30) +
                    seconds(std::llround(count * 86400)));
  bool isMidnight = isDateColumn && std::fmod(count, 86400) == 0;
  if ((size < 1e8 && !isMidnight) || size >= 9e18)
    return std::nullopt;
  double scale = size < 1e10 ? 1e6 : size < 1e13 ? 1e3 : size < 1e16 ? 1 : 1e-3;
  WrittenDate date = fromTime(Time(microseconds(std::llround(count * scale))));
  date.offset = Offset(0);
  return date;
}

std::optional<WrittenDate> parseEpoch(std::string_view cell, double unit) {
  std::optional<double> count = parseNumber(cell);
  if (!count || std::fabs(*count) >= 1e11 ||
      cell.find_first_of("eE") != cell.npos)
    return std::nullopt;
  WrittenDate date = fromTime(Time(microseconds(std::llround(*count * unit))));
  date.offset = Offset(0);
  return date;
}

int parseMonth(std::string_view word) {
  static constexpr std::string_view names[] = {"jan ene gen sty",
                                               "feb fev lut",
                                               "mar mrz maer mrt maa",
                                               "apr avr abr kwi",
                                               "may mai mag mei maj",
                                               "jun juin giu cze",
                                               "jul juil lug lip",
                                               "aug aou ago sie",
                                               "sep set wrz",
                                               "oct okt ott out paz",
                                               "nov lis",
                                               "dec dez dic gru"};
  for (int month = 1; month <= 12; ++month)
    if (hasWord(names[month - 1], word.substr(0, 3)) ||
        hasWord(names[month - 1], word.substr(0, 4)))
      return month;
  return 0;
}

/// Reads a day that is written with separators or a month's name.
static std::optional<WrittenDate> parseDay(std::string_view text) {
  std::vector<std::string> numbers;
  int month = 0, leadingWords = 0;
  for (std::string &word : splitWords(text)) {
    if (isDigits(word) && word.size() <= 4)
      numbers.push_back(std::move(word));
    else if (int named = parseMonth(word))
      month = named;
    // A weekday may lead, in any language.
    else if (isDigits(word) ||
             (!hasWord("t z utc gmt st nd rd th er de of r", word) &&
              (month || !numbers.empty() || ++leadingWords > 2)))
      return std::nullopt;
  }
  WrittenDate date;
  bool yearLeads = !numbers.empty() && numbers.front().size() == 4;
  if (month) {
    if (numbers.size() == 1 && yearLeads)
      numbers.emplace_back("1");
    if (numbers.size() != 2)
      return std::nullopt;
    numbers.insert(numbers.begin() + 1, std::to_string(month));
    date.order = DateOrder::DayFirst;
  } else if (numbers.size() == 2 && yearLeads && text.find('-') == 4) {
    numbers.emplace_back("1");
  }
  if (numbers.size() != 3 || numbers[1].size() > 2 ||
      numbers[yearLeads ? 2 : 0].size() > 2 ||
      (!yearLeads && numbers[2].size() % 2 != 0))
    return std::nullopt;
  if (yearLeads)
    date.order = DateOrder::YearFirst;
  date.hasShortYear = !yearLeads && numbers[2].size() == 2;
  date.isDotted = text.find('.') != text.npos;
  std::ranges::transform(numbers, date.numbers.begin(), toInt);
  return date;
}

static bool startsWithIsoDay(std::string_view text) {
  return text.size() >= 10 && text[4] == '-' && text[7] == '-' &&
         isDigits(text.substr(0, 4)) && isDigits(text.substr(5, 2)) &&
         isDigits(text.substr(8, 2));
}

/// Reads `210315`, and `2021.08`. A spreadsheet writes October as `2021.1`.
static std::optional<WrittenDate> parseShortNumber(std::string_view cell) {
  if (cell.size() == 6 && isDigits(cell))
    return WrittenDate{.numbers = {toInt(cell.substr(0, 2)),
                                   toInt(cell.substr(2, 2)),
                                   toInt(cell.substr(4))},
                       .hasShortYear = true,
                       .isPacked = true};
  if (cell.size() < 6 || !isDigits(cell.substr(0, 4)) ||
      (cell[4] != '.' && cell[4] != ',') || !isDigits(cell.substr(5)) ||
      (cell.size() != 7 && cell.substr(5) != "1"))
    return std::nullopt;
  return WrittenDate{{toInt(cell.substr(0, 4)),
                      cell.size() == 7 ? toInt(cell.substr(5)) : 10, 1},
                     DateOrder::YearFirst};
}

std::optional<WrittenDate> DateStyle::parse(std::string_view cell,
                                            bool isDateColumn) const {
  constexpr double daysFrom1900To1904 = 1462;
  if (!format.empty())
    return parseFormatted(cell, format);
  if (double count = startsIn1904 ? parseNumber(cell).value_or(0) : 0;
      count >= 1e4 && count < 9e4)
    return parseCount(count + daysFrom1900To1904, isDateColumn);
  return parseDate(cell, isDateColumn);
}

/// Most files write three numbers, with the year first or last, and perhaps a
/// clock's hours, minutes and seconds. That needs no look at words.
static std::optional<WrittenDate> parseFigures(std::string_view cell) {
  size_t at = 0;
  // Gives how many digits the number has.
  auto take = [&](int &number) {
    size_t first = at;
    for (number = 0; at < cell.size() && at - first < 5 && isDigit(cell[at]);
         ++at)
      number = 10 * number + (cell[at] - '0');
    return at - first;
  };
  auto skip = [&](char mark) {
    return at < cell.size() && cell[at] == mark && ++at;
  };
  auto isShort = [](size_t digits) { return digits == 1 || digits == 2; };
  std::optional<WrittenDate> date(std::in_place);
  auto &[first, second, third] = date->numbers;
  size_t leading = take(first);
  char mark = at < cell.size() ? cell[at] : ' ';
  bool isGood = (mark == '-' || mark == '/' || mark == '.') && skip(mark) &&
                isShort(take(second)) && skip(mark) &&
                (leading == 4 ? isShort(take(third))
                              : isShort(leading) && take(third) == 4);
  if (isGood && at < cell.size()) {
    int hour = 0, minute = 0, seconds = 0;
    isGood = (skip(' ') || skip('T')) && isShort(take(hour)) && skip(':') &&
             take(minute) == 2 && (!skip(':') || take(seconds) == 2) &&
             at == cell.size() && hour < 24 && minute < 60 && seconds < 60;
    date->timeOfDay =
        hours(hour) + minutes(minute) + std::chrono::seconds(seconds);
    date->hasTime = true;
  }
  if (leading == 4)
    date->order = DateOrder::YearFirst;
  date->isDotted = mark == '.';
  if (!isGood)
    date.reset();
  return date;
}

static std::optional<WrittenDate> parseAnyDate(std::string_view cell,
                                               bool isDateColumn) {
  std::optional<WrittenDate> date;
  if (isDateColumn && cell.size() < 8 && (date = parseShortNumber(cell)))
    return date;
  size_t timeStart = cell.find(':');
  // An hour may stand without minutes, as in `08-PM`.
  if (timeStart == cell.npos && cell.size() > 10 && !isDigit(cell.back()) &&
      hasWord("am pm", toLower(cell.substr(cell.size() - 2))))
    timeStart = cell.find_last_of(digitCharacters);
  if (timeStart != cell.npos)
    timeStart = cell.substr(0, timeStart).find_last_not_of(digitCharacters) + 1;
  std::string_view day = cell.substr(0, timeStart);
  if (day.size() <= 11 && startsWithIsoDay(day) &&
      (day.size() == 10 || !isDigit(day[10]))) {
    date = {{toInt(day.substr(0, 4)), toInt(day.substr(5, 2)),
             toInt(day.substr(8, 2))},
            DateOrder::YearFirst};
  } else if ((date = parseCompact(cell))) {
    return date;
  } else if (std::optional<double> count = parseNumber(cell)) {
    // In exponent form, a spreadsheet has already rounded the time away.
    if (cell.find_first_of("eE") != cell.npos)
      return std::nullopt;
    return parseCount(*count, isDateColumn);
  } else if (cell.size() > 80 || !(date = parseDay(day))) {
    return std::nullopt;
  }
  bool isZone = day.ends_with('+') || day.ends_with('-');
  if (timeStart != cell.npos && !isZone) {
    std::optional<microseconds> time = parseTimeOfDay(cell.substr(timeStart));
    if (!time)
      return std::nullopt;
    date->timeOfDay = *time;
    date->hasTime = true;
    date->offset = findOffset(cell.substr(timeStart));
  } else if (timeStart != cell.npos) {
    date->offset = findOffset(cell.substr(timeStart - 1));
  }
  return date;
}

std::optional<WrittenDate> parseDate(std::string_view cell, bool isDateColumn) {
  std::optional<WrittenDate> date = parseFigures(cell);
  if (!date)
    date = parseAnyDate(cell, isDateColumn);
  return date;
}

} // namespace bourse::backtest
