#include "bourse/Backtest/Prices/Zones.h"

#include <cstdlib>
#include <ctime>
#include <fstream>
#include <utility>

namespace bourse::backtest {

using namespace std::chrono;

bool isZoneName(std::string_view name) {
  if (name == "UTC")
    return true;
  const char *folder = std::getenv("TZDIR");
  std::string magic(4, ' ');
  std::ifstream(concat(folder ? folder : "/usr/share/zoneinfo", '/', name))
      .read(magic.data(), 4);
  return magic == "TZif";
}

namespace {
/// Sets the C library's zone while it exists.
class LocalZone {
public:
  explicit LocalZone(const std::string &name) {
    if (const char *old = std::getenv("TZ"))
      previous = old;
    setenv("TZ", name.c_str(), /*replace=*/1);
    tzset();
  }
  LocalZone(const LocalZone &) = delete;
  ~LocalZone() {
    if (previous)
      setenv("TZ", previous->c_str(), /*replace=*/1);
    else
      unsetenv("TZ");
    tzset();
  }

  Offset getOffsetAt(Time instant) const {
    std::time_t count = floor<seconds>(instant).time_since_epoch().count();
    std::tm parts{};
    localtime_r(&count, &parts);
    return Offset(parts.tm_gmtoff);
  }

private:
  std::optional<std::string> previous;
};
} // namespace

std::vector<Offset> findOffsets(const std::string &zone,
                                std::span<const Time> times) {
  LocalZone local(zone);
  std::vector<Offset> offsets(times.size());
  bool isNewestFirst = times.front() > times.back();
  std::optional<sys_days> day;
  Offset before{}, after{};
  Time latest = Time::min();
  for (size_t seen = 0; seen < times.size(); ++seen) {
    size_t index = isNewestFirst ? times.size() - 1 - seen : seen;
    Time time = times[index];
    if (std::exchange(day, getDay(time)) != getDay(time)) {
      before = local.getOffsetAt(*day - days(1));
      after = local.getOffsetAt(*day + days(2));
    }
    auto fits = [&](Offset offset) {
      return local.getOffsetAt(time - offset) == offset;
    };
    bool isAfter = before != after && fits(after) &&
                   (!fits(before) || time - before <= latest);
    offsets[index] = isAfter ? after : before;
    latest = time - offsets[index];
  }
  return offsets;
}

} // namespace bourse::backtest
