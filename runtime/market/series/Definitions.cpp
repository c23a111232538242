#include "runtime/market/series/Definitions.h"

#include "bourse/Base/Text.h"
#include "runtime/core/List.h"
#include "runtime/market/data/Calendar.h"

namespace bourse::rt {

using Source = Series::Source;

std::string findFault(Role role, double bars) {
  int least = role == Role::Window;
  if (isWhole(bars) && bars >= least)
    return {};
  return concat("the number of bars is ", formatRounded(bars),
                ", but it must be a whole number, at least ", least,
                bars < 0 ? "; a strategy cannot look into the future" : "");
}

template <typename Part>
static void addToKey(std::string &key, const Part &part) {
  if constexpr (std::is_convertible_v<Part, std::string_view>)
    key += part;
  else
    key.append(std::bit_cast<std::array<char, sizeof(Part)>>(part).data(),
               sizeof(Part));
}

static void addValueToKey(std::string &key, Any value) {
  addToKey(key,
           isString(value) ? Any{stringTag + asString(value)->size} : value);
  if (isString(value))
    key += asString(value)->view();
}

template <typename Define, typename... Parts>
Series &Definitions::intern(Define define, Operands operands,
                            const Parts &...parts) {
  key.clear();
  (addToKey(key, parts), ...);
  for (const Operand &operand : operands)
    if (operand.role == Role::List) {
      addToKey(key, operand.as<const List *>()->size);
      for (Any element : *operand.as<const List *>())
        addValueToKey(key, element);
    } else {
      addValueToKey(key, operand.role == Role::String
                             ? box(operand.as<const String *>())
                             : operand.as<Any>());
    }
  if (Series *known = table.find(key)) {
    known->owner = known->owner == run ? run : 0;
    return *known;
  }
  Series &series = table.add(key, clock);
  series.owner = run;
  define(series);
  series.mayFail = !series.fault.empty();
  series.isSound &= !series.mayFail;
  return series;
}

static void addInput(Series &series, Series &input) {
  series.inputs.push_back(&input);
  series.cycles |= input.cycles;
  series.isSound &= input.isSound;
  if (series.fault.empty())
    series.fault = input.fault;
}

/// All counts beyond the history give the same values.
static int64_t countBars(Series &series, Role role, double bars) {
  if (series.fault.empty())
    series.fault = findFault(role, bars);
  return series.fault.empty()
             ? static_cast<int64_t>(std::min(
                   bars, static_cast<double>(series.ticks->size() + 1)))
             : 0;
}

/// It is never advanced, so nothing writes to the values.
static void setValues(Series &series, const std::vector<double> &values) {
  series.values = const_cast<double *>(values.data());
  series.end = std::ssize(values);
  series.isWhole = true;
}

Series &Definitions::getStock(Indicator kind, const Instrument &instrument) {
  auto define = [&](Series &series) {
    series.ticks = &stocks.clock;
    if (instrument.index == Instrument::unknown) {
      series.fault = describeUnknownStock(stocks.data, instrument.name);
      return;
    }
    const auto &history = static_cast<const History &>(instrument);
    if (!hasClockBars(kind))
      series.ticks = &history.ticks;
    if (kind <= Indicator::Volume)
      return setValues(series, history.bars.get(kind));
    series.source = Source::Reader;
    series.reader = [kind, &history,
                     &data = stocks.data](int64_t bar, std::span<double> out) {
      for (double &value : out)
        value = data.read(history, kind, bar++);
    };
  };
  return intern(define, {}, Source::Column, kind, instrument.name);
}

Series &Definitions::getColumn(const Instrument &instrument,
                               std::string_view heading) {
  Series &closes = getStock(Indicator::Close, instrument);
  if (!closes.fault.empty())
    return closes;
  const auto &history = static_cast<const History &>(instrument);
  auto define = [&](Series &series) {
    const Column *column = history.findColumn(heading);
    series.fault =
        column ? column->fault : describeUnknownColumn(history, heading);
    series.ticks = column ? &history.getTicks(*column) : closes.ticks;
    if (series.fault.empty())
      setValues(series, column->values);
  };
  return intern(define, {}, Source::Column, Indicator::Ago, history.serial,
                heading);
}

Series &Definitions::getCalendar(Calendar field) {
  auto define = [&](Series &series) {
    CalendarReader reader(field, stocks.data.timeline.stamps,
                          field >= Calendar::LeftInDay ? &stocks.getSchedule()
                                                       : nullptr);
    series.source = Source::Reader;
    series.ticks = &stocks.clock;
    series.reader = reader;
    if (reader.needsOrder())
      series.lookback = Lookback::AllBars;
  };
  return intern(define, {}, Source::Reader, field);
}

Series &Definitions::getDelay(Series &input, double distance) {
  auto define = [&](Series &series) {
    series.source = Source::Delay;
    series.ticks = input.ticks;
    addInput(series, input);
    series.distance = countBars(series, Role::Distance, distance);
  };
  return intern(define, {}, Source::Delay, &input, distance);
}

/// An unknown name is reported where it is read.
const Ticks *Definitions::findTicks(Operands over) {
  std::vector<const Ticks *> parts;
  auto add = [&](const Instrument *stock) {
    if (stock && stock->index != Instrument::unknown)
      parts.push_back(&static_cast<const History *>(stock)->ticks);
  };
  for (const Operand &source : over)
    if (source.role == Role::Series)
      parts.push_back(source.as<Series *>()->ticks);
    else if (source.role == Role::Symbol)
      add(source.as<const Instrument *>());
    else
      for (Any name : *source.as<const List *>())
        add(isString(name) ? stocks.find(asString(name)->view()) : nullptr);
  return &stocks.unite(std::move(parts));
}

Series &Definitions::getStream(SeriesFunction *kernel, Lookback lookback,
                               int32_t words, int32_t rows, uint64_t parameters,
                               Operands operands, Operands over,
                               Series *otherwise) {
  const Ticks *ticks = findTicks(over);
  auto define = [&](Series &series) {
    series.source = Source::Kernel;
    series.ticks = ticks;
    series.function = kernel;
    series.lookback = lookback;
    series.stateWords = words;
    series.rows = rows;
    series.parameters = parameters;
    series.arguments.resize(kernelHeaderWords);
    for (Operand operand : operands) {
      if (operand.role == Role::Series)
        addInput(series, *operand.as<Series *>());
      if (operand.role == Role::Rate && operand.as<double>() < 0 &&
          series.fault.empty())
        series.fault = "the step and the limit of sar must not be negative";
      if (operand.role >= Role::Distance) {
        int64_t bars = countBars(series, operand.role, operand.as<double>());
        series.warmUp += bars - (operand.role == Role::Window);
        series.stateWords += operand.wordsPerBar * bars;
        series.lead = std::max(series.lead, operand.wordsPerBar > 0 ? bars : 0);
        operand.word = std::bit_cast<uint64_t>(static_cast<double>(bars));
      }
      series.arguments.push_back(operand.word);
    }
  };
  Series &stream = intern(define, operands, Source::Kernel, kernel, ticks);
  return otherwise && !stream.isSound ? *otherwise : stream;
}

/// A copy of an argument that outlasts the run that made it.
uint64_t Definitions::keep(const Operand &operand) {
  auto copy = [&](const String *text) {
    table.bytes += text->size;
    return makeString(table.heap, text->view());
  };
  if (operand.role == Role::String)
    return std::bit_cast<uint64_t>(copy(operand.as<const String *>()));
  if (operand.role != Role::List)
    return operand.word;
  List *list = List::create(table.heap, operand.as<const List *>()->size);
  for (Any element : *operand.as<const List *>())
    list->fill(isString(element) ? box(copy(asString(element))) : element);
  return std::bit_cast<uint64_t>(list);
}

Series &Definitions::getFormula(SeriesFunction *function, int32_t cycle,
                                bool isPerRun, uint64_t parameters,
                                Operands operands, Operands over) {
  const Ticks *ticks = findTicks(over);
  auto define = [&](Series &series) {
    series.source = Source::Formula;
    series.ticks = ticks;
    series.function = function;
    series.isSound = false;
    series.parameters = isPerRun ? ~uint64_t{0} : parameters;
    series.isRecursive = cycle > 0;
    series.cycles = uint64_t{series.isRecursive} << cycle % 64;
    if (series.isRecursive)
      series.lookback = Lookback::AllBars;
    for (const Operand &operand : operands) {
      series.arguments.push_back(keep(operand));
      if (operand.role == Role::Series)
        series.cycles |= operand.as<Series *>()->cycles;
    }
  };
  return intern(define, operands, Source::Formula, function, ticks,
                isPerRun ? run : 0);
}

} // namespace bourse::rt
