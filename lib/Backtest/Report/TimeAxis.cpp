// Report.js does the same for a chart that has been zoomed.

#include "bourse/Backtest/Report/Chart.h"
#include "bourse/Backtest/Report/Html.h"

namespace bourse::backtest {

using namespace std::chrono;

static constexpr size_t maxLabels = 8;

namespace {
enum class Unit : uint8_t { Year, Month, Day, Hour, Minute };
} // namespace

/// Numbers the years, the months or whatever the unit is.
static int64_t count(Time time, Unit unit) {
  if (unit >= Unit::Day)
    return time.time_since_epoch() / (unit == Unit::Day    ? minutes(days(1))
                                      : unit == Unit::Hour ? minutes(60)
                                                           : minutes(1));
  year_month_day date(getDay(time));
  int years = static_cast<int>(date.year());
  return unit == Unit::Year
             ? years
             : 12 * int64_t{years} + static_cast<unsigned>(date.month()) - 1;
}

static std::string spell(Time time, Unit unit) {
  static constexpr std::string_view names =
      "JanFebMarAprMayJunJulAugSepOctNovDec";
  std::string text = formatTime(time, /*withTime=*/true);
  std::string_view month = names.substr(3 * (count(time, Unit::Month) % 12), 3);
  return unit == Unit::Year    ? text.substr(0, 4)
         : unit == Unit::Month ? concat(month, ' ', text.substr(0, 4))
         : unit == Unit::Day ? concat(std::stoi(text.substr(8, 2)), ' ', month)
                             : text.substr(11, 5);
}

/// The first bar of each unit but the first.
static std::vector<int64_t> findStarts(std::span<const Time> stamps,
                                       Unit unit) {
  std::vector<int64_t> starts;
  for (auto next = stamps.begin();;) {
    int64_t now = count(*next, unit);
    next = std::partition_point(next + 1, stamps.end(), [&](Time time) {
      return count(time, unit) <= now;
    });
    if (next == stamps.end())
      return starts;
    starts.push_back(next - stamps.begin());
  }
}

std::string drawTimeAxis(const Basis &basis) {
  std::span stamps = std::span(basis.data.timeline.stamps)
                         .subspan(basis.period.first, basis.period.size());
  Unit unit = Unit::Year,
       finest = basis.data.isIntraday ? Unit::Minute : Unit::Day;
  std::vector<int64_t> starts;
  while ((starts = findStarts(stamps, unit)).size() < 3 && unit < finest)
    unit = static_cast<Unit>(static_cast<int>(unit) + 1);
  static constexpr size_t steps[][8] = {{1, 2, 5, 10, 20, 50, 100, 500},
                                        {1, 2, 3, 6, 12, 12, 12, 12}};
  size_t step = (starts.size() + maxLabels - 1) / maxLabels;
  if (unit <= Unit::Month) {
    std::span round(steps[static_cast<int>(unit)]);
    step = *std::lower_bound(round.begin(), round.end() - 1, step);
  }
  std::string html = R"(<div class="dates">)";
  for (size_t index = 0; index < starts.size(); ++index)
    if (Time time = stamps[starts[index]];
        (unit <= Unit::Month ? count(time, unit) : index) % step == 0)
      html += element("span", spell(time, unit),
                      placeAt(static_cast<double>(starts[index]) /
                              static_cast<double>(stamps.size() - 1)));
  return html + "</div>";
}

} // namespace bourse::backtest
