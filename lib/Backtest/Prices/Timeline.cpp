#include "bourse/Backtest/Prices/Timeline.h"

#include <utility>

namespace bourse::backtest {

using namespace std::chrono;

namespace {
/// The instants at which one symbol's bars open and end.
struct Spans {
  std::vector<Time> opens, ends;
};

/// A tick in the making.
struct Tick {
  Time instant, stamp;
};
} // namespace

static sys_days addMonths(Time time, int count) {
  year_month_day date(getDay(time));
  return (date.year() / date.month() + months(count)) / 1;
}

static bool isStampedAtWeekEnd(const std::vector<Time> &stamps) {
  return 2 * std::ranges::count_if(stamps,
                                   [](Time stamp) {
                                     weekday day(getDay(stamp));
                                     return day == Friday || day == Saturday;
                                   }) >
         std::ssize(stamps);
}

/// The spans on the file's own clock.
static Spans findLocalSpans(const Listing &listing) {
  const std::vector<Time> &stamps = listing.history.bars.times;
  const Spacing &spacing = listing.spacing;
  bool endsAtStamp =
      spacing.kind == Spacing::Weeks && isStampedAtWeekEnd(stamps);
  Spans spans{stamps, stamps};
  for (size_t own = 0; own < stamps.size(); ++own) {
    Time &open = spans.opens[own], &end = spans.ends[own];
    if (spacing.kind == Spacing::Months) {
      int month = static_cast<int>(
          static_cast<unsigned>(year_month_day(getDay(open)).month()));
      open = addMonths(open, -((month - 1) % spacing.months));
      end = addMonths(open, spacing.months);
    } else if (endsAtStamp) {
      end = end + days(1);
      open = own > 0 ? std::max(end - spacing.length, spans.ends[own - 1])
                     : end - spacing.length;
    } else {
      end = open + spacing.length;
    }
    // A second row in one period covers only the time from its own stamp on.
    if (spacing.kind == Spacing::Months && own > 0 && open <= stamps[own - 1])
      open = stamps[own];
  }
  for (size_t own = 0; own < stamps.size() && listing.isSeries(); ++own) {
    // Among rows with times, one without is known once its day is over.
    if (spans.ends[own] == getEndOfDay(stamps[own]))
      spans.opens[own] = spans.ends[own] += microseconds(1);
    spans.opens[own] += listing.delay;
    spans.ends[own] += listing.delay;
  }
  return spans;
}

/// The offset that `listing` has at about the local time `time`.
static Offset getOffsetNear(const Listing &listing, Time time) {
  const std::vector<Time> &stamps = listing.history.bars.times;
  size_t index =
      std::lower_bound(stamps.begin(), stamps.end(), time) - stamps.begin();
  return listing.offsets[std::min(index, stamps.size() - 1)];
}

/// `zoned` are the listings whose clocks one without a zone may be on.
static Spans findSpans(const Listing &listing,
                       std::span<const Listing *const> zoned) {
  Spans spans = findLocalSpans(listing);
  for (size_t own = 0; own < spans.opens.size() && !zoned.empty(); ++own) {
    Time &open = spans.opens[own], &end = spans.ends[own];
    if (!listing.offsets.empty() && listing.delay > days(0)) {
      open -= getOffsetNear(listing, open);
      end -= getOffsetNear(listing, end);
      continue;
    }
    if (!listing.offsets.empty()) {
      // The clocks may change within a day, but its end is the next one's
      // start.
      bool meetsNext = !listing.history.isIntraday &&
                       own + 1 < spans.opens.size() &&
                       spans.opens[own + 1] == end;
      open -= listing.offsets[own];
      end -= listing.offsets[own + meetsNext];
      continue;
    }
    // Where it could be on several clocks, it opens early and ends late.
    Offset ahead = Offset::min(), behind = Offset::max();
    for (const Listing *other :
         zoned.first(listing.history.isIntraday ? 1 : zoned.size())) {
      ahead = std::max(ahead, getOffsetNear(*other, open));
      behind = std::min(
          behind,
          getOffsetNear(*other, listing.history.isIntraday ? open : end));
    }
    open -= ahead;
    end -= behind;
  }
  // A bar is over once the next has opened, and each needs a tick of its own.
  bool mayOverlap = listing.offsets.empty() && !listing.history.isIntraday &&
                    zoned.size() > 1;
  for (size_t own = 0; own < spans.ends.size(); ++own) {
    if (!mayOverlap && own + 1 < spans.ends.size())
      spans.ends[own] = std::min(spans.ends[own], spans.opens[own + 1]);
    if (own > 0)
      spans.ends[own] =
          std::max(spans.ends[own], spans.ends[own - 1] + microseconds(1));
  }
  return spans;
}

/// Where both have an instant, the stamp in `clock` stays.
static void addTicks(std::vector<Tick> &clock, const std::vector<Tick> &more) {
  if (std::ranges::equal(clock, more, {}, &Tick::instant, &Tick::instant))
    return;
  std::vector<Tick> united;
  united.reserve(std::max(clock.size(), more.size()));
  std::ranges::set_union(clock, more, std::back_inserter(united), {},
                         &Tick::instant, &Tick::instant);
  clock = std::move(united);
}

static int64_t findTick(const std::vector<Tick> &clock, Time instant) {
  return std::ranges::lower_bound(clock, instant, {}, &Tick::instant) -
         clock.begin();
}

namespace {
class TimelineBuilder {
public:
  TimelineBuilder(std::vector<Listing> &listings, bool usesZones);
  Timeline run(std::vector<Listing> &series);

private:
  std::vector<Tick> getTicks(const Listing &listing) const;
  void place(Listing &listing);
  std::vector<Time> findKnownTimes(const Listing &series) const;
  void placeSeries(std::vector<Listing> &series) const;
  void addEvents(Listing &listing, Time lastEnd);

  std::vector<Listing> &listings;
  std::vector<const Listing *> zoned;
  bool isIntraday = false, hasOneLength = true;
  /// The ticks of daily and shorter bars, and then all.
  std::vector<Tick> shortClock, clock;
  Timeline timeline;
};
} // namespace

TimelineBuilder::TimelineBuilder(std::vector<Listing> &listings, bool usesZones)
    : listings(listings) {
  for (const Listing &listing : listings) {
    isIntraday |= listing.history.isIntraday;
    hasOneLength &= listing.spacing == listings.front().spacing;
  }
  for (bool wantsIntraday : {true, false})
    for (const Listing &listing : listings)
      if (usesZones && !listing.offsets.empty() &&
          listing.history.isIntraday == wantsIntraday &&
          std::ranges::none_of(zoned,
                               [&](const Listing *other) {
                                 return !wantsIntraday &&
                                        other->history.isIntraday;
                               }) &&
          std::ranges::none_of(zoned, [&](const Listing *other) {
            return other->offsets == listing.offsets;
          }))
        zoned.push_back(&listing);
}

/// The ticks that `listing` needs.
std::vector<Tick> TimelineBuilder::getTicks(const Listing &listing) const {
  const std::vector<Time> &stamps = listing.history.bars.times;
  std::vector<Time> ends = findSpans(listing, zoned).ends;
  bool isLong = listing.spacing.isLongerThanDaily();
  std::vector<Time> localEnds =
      isLong ? findSpans(listing, {}).ends : std::vector<Time>();
  std::vector<Tick> own;
  own.reserve(ends.size());
  for (size_t bar = 0; bar < ends.size(); ++bar) {
    // A longer bar comes with a shorter one, unless its successor would too.
    if (isLong && !shortClock.empty() &&
        ends[bar] >= shortClock.front().instant - days(1) &&
        ends[bar] <= shortClock.back().instant &&
        (bar + 1 == ends.size() ||
         ends[bar + 1] > shortClock[findTick(shortClock, ends[bar])].instant))
      continue;
    // Beside other lengths, a long bar's own stamp would turn the clock back.
    Time stamp =
        isLong && !hasOneLength ? localEnds[bar] - days(1) : stamps[bar];
    own.push_back({ends[bar], isIntraday && !listing.history.isIntraday
                                  ? getEndOfDay(stamp)
                                  : stamp});
  }
  return own;
}

static void addDividends(const Listing &listing, Timeline &timeline) {
  const History &history = listing.history;
  const std::vector<Time> &stamps = history.bars.times;
  for (auto [day, amount] : listing.dividends)
    if (auto paid = std::lower_bound(stamps.begin(), stamps.end(), day);
        paid != stamps.end())
      timeline.events.push_back({history.ticks[paid - stamps.begin()],
                                 Event::Dividend, history.index, amount});
}

void TimelineBuilder::addEvents(Listing &listing, Time lastEnd) {
  History &history = listing.history;
  addDividends(listing, timeline);
  Time deadline =
      lastEnd + std::max<Time::duration>(days(7), 2 * listing.spacing.length);
  if (Time start = lastEnd + days(1); listing.spacing.kind == Spacing::Months)
    deadline = lastEnd + (addMonths(start, 2 * listing.spacing.months) -
                          addMonths(start, 0));
  int64_t tick = std::max(findTick(clock, deadline + microseconds(1)),
                          history.ticks[history.ticks.size() - 1] + 1);
  if (tick < std::ssize(clock))
    timeline.events.push_back(
        {history.delistedAt = tick, Event::Delisting, history.index});
}

void TimelineBuilder::place(Listing &listing) {
  History &history = listing.history;
  Spans spans = findSpans(listing, zoned);
  std::vector<int64_t> ticks;
  std::vector<int32_t> lastTicksBefore;
  std::vector<bool> isLate;
  bool overlapsOthers = false;
  auto tick = static_cast<int32_t>(findTick(clock, spans.ends.front()));
  for (size_t own = 0; own < spans.ends.size(); ++own) {
    while (clock[tick].instant < spans.ends[own])
      ++tick;
    int32_t before = tick - 1;
    while (before >= 0 && clock[before].instant > spans.opens[own])
      --before;
    overlapsOthers |= before != tick - 1;
    ticks.push_back(tick);
    lastTicksBefore.push_back(before);
    isLate.push_back(clock[tick].instant != spans.ends[own]);
  }
  history.ticks = Ticks(std::move(ticks));
  if (overlapsOthers)
    history.lastTicksBefore = std::move(lastTicksBefore);
  if (listing.spacing.isLongerThanDaily())
    history.isLate = std::move(isLate);
  addEvents(listing, spans.ends.back());
}

std::vector<Time> TimelineBuilder::findKnownTimes(const Listing &series) const {
  std::vector<Time> times = findSpans(series, zoned).ends;
  if (!zoned.empty() || !series.history.isIntraday || series.offsets.empty())
    return times;
  // The clock goes by dates, which are those of the stocks' zone.
  auto stock = std::ranges::find_if(
      listings, [](const Listing &each) { return !each.offsets.empty(); });
  for (size_t own = 0; own < times.size(); ++own) {
    if (stock != listings.end())
      times[own] += getOffsetNear(*stock, times[own]) - series.offsets[own];
    if (own > 0)
      times[own] = std::max(times[own], times[own - 1] + microseconds(1));
  }
  return times;
}

void TimelineBuilder::placeSeries(std::vector<Listing> &series) const {
  auto isTick = [&](int64_t tick, Time time) {
    return tick < std::ssize(clock) && clock[tick].instant == time;
  };
  std::vector<Time> between;
  for (const Listing &each : series)
    for (Time time : findKnownTimes(each))
      if (!isTick(findTick(clock, time), time))
        between.push_back(time);
  std::ranges::sort(between);
  for (Listing &each : series) {
    std::vector<int64_t> moments;
    for (Time time : findKnownTimes(each)) {
      int64_t tick = findTick(clock, time);
      moments.push_back(
          isTick(tick, time)
              ? tick
              : makeMoment(tick - 1, std::ranges::upper_bound(between, time) -
                                         between.begin()));
    }
    each.history.ticks = Ticks(std::move(moments));
  }
}

Timeline TimelineBuilder::run(std::vector<Listing> &series) {
  std::vector<const Listing *> byLength;
  for (const Listing &listing : listings)
    byLength.push_back(&listing);
  std::ranges::sort(byLength, {}, [](const Listing *listing) {
    return std::pair(listing->spacing.length, listing);
  });
  const Listing *previous = nullptr;
  for (const Listing *listing : byLength) {
    if (previous &&
        previous->history.bars.times == listing->history.bars.times &&
        previous->offsets == listing->offsets)
      continue;
    if (listing->spacing.isLongerThanDaily() && previous &&
        !previous->spacing.isLongerThanDaily())
      shortClock = clock;
    addTicks(clock, getTicks(*listing));
    previous = listing;
  }
  for (Listing &listing : listings)
    place(listing);
  placeSeries(series);
  std::ranges::transform(clock, std::back_inserter(timeline.stamps),
                         &Tick::stamp);
  if (!hasOneLength || !zoned.empty() ||
      !std::ranges::is_sorted(timeline.stamps))
    std::ranges::transform(clock, std::back_inserter(timeline.instants),
                           &Tick::instant);
  for (Listing &listing : listings) {
    History &history = listing.history;
    int64_t own = 0;
    if (std::ranges::all_of(history.bars.times, [&](Time stamp) {
          return stamp == timeline.stamps[history.ticks[own++]];
        }))
      history.bars.times = std::vector<Time>();
  }
  return std::move(timeline);
}

/// Where all symbols have the same bars, those are the ticks.
static Timeline shareBars(std::vector<Listing> &listings) {
  Timeline timeline;
  for (Listing &listing : listings) {
    listing.history.ticks = Ticks(0, std::ssize(listing.history.bars));
    addDividends(listing, timeline);
    timeline.stamps = std::exchange(listing.history.bars.times, {});
  }
  return timeline;
}

Timeline buildTimeline(std::vector<Listing> &listings,
                       std::vector<Listing> &series, bool usesZones) {
  bool areAlike = std::ranges::all_of(listings, [&](const Listing &listing) {
    return (!usesZones || listing.offsets.empty()) &&
           listing.history.bars.times == listings.front().history.bars.times;
  });
  Timeline timeline = areAlike && series.empty()
                          ? shareBars(listings)
                          : TimelineBuilder(listings, usesZones).run(series);
  std::ranges::sort(timeline.events, {}, [](const Event &event) {
    return std::tuple(event.tick, event.symbol, event.kind, event.amount);
  });

  return timeline;
}

} // namespace bourse::backtest
