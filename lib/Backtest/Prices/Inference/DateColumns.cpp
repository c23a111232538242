// Finds the columns that tell when a row was.

#include "LayoutFinder.h"

namespace bourse::backtest {

bool LayoutFinder::findDateParts() {
  auto find = [&](std::string_view names, std::string_view sign) {
    for (int column = 0; column < std::ssize(header.cells); ++column)
      if (isOneOf(names, header[column]) || header[column] == sign)
        return column;
    return noColumn;
  };
  auto year = std::ranges::find_if(header.cells, isYearHeading);
  int month = find("month mon mth mm monat mois mes mese maand месяц", "月");
  if (year == header.cells.end() || month == noColumn)
    return false;
  layout.date = static_cast<int>(year - header.cells.begin());
  layout.month = month;
  layout.day = find("day dd dom date tag jour dia giorno dag день", "日");
  layout.hour = find("hour hr hh stunde", "時");
  layout.minute =
      layout.hour == noColumn ? noColumn : find("minute min mi", "分");
  return layout.isDateNamed = true;
}

/// A column that only says when the same bars end is no rival.
void LayoutFinder::inferDate() {
  Evidence evidence(layout);
  std::vector<int> written, counted, dayNumbers, found;
  for (int column = 0; column < std::ssize(sample.cells); ++column) {
    bool isNumber = isAmount(sample[column]),
         isPlain = layout.dates.isDate(sample[column]);
    if (isNumber && column < std::ssize(headings) && headings[column] &&
        headings[column]->role != Role::TimeOfDay)
      continue;
    if (isPlain && (!isNumber || (column < 2 && sample[column].size() == 8) ||
                    !layout.dates.format.empty()))
      written.push_back(column);
    else if (evidence.countsTime(column) || (isPlain && column == 0))
      (isPlain ? counted : dayNumbers).push_back(column);
  }
  for (const std::vector<int> *kind : {&dayNumbers, &counted, &written})
    found = kind->empty() ? found : *kind;
  if (found.empty() && layout.dates.isDate(sample[1]) &&
      (headings.size() < 2 || !headings[1]))
    found = {1};
  if (found.empty())
    return;
  auto isConstant = [&](int column) { return evidence.isConstant(column); };
  if (!std::ranges::all_of(found, isConstant))
    std::erase_if(found, isConstant);
  auto rivals = found;
  std::erase_if(rivals, [&](int column) {
    return column != found.front() &&
           evidence.staysWithinBars(column, found.front());
  });
  // Without a header, a day number on the left goes before prices that look
  // like one.
  if (rivals.size() > 1 && (!header.cells.empty() || found.front() > 0))
    failAt(sample, "several columns hold dates; ", offer(Role::Date, rivals));
  layout.date = found.front();
  layout.isDateNamed = !layout.dates.isDate(sample[layout.date]) ||
                       (isAmount(sample[layout.date]) && layout.date > 1);
  layout.toldByValues.push_back(layout.date);
}

void LayoutFinder::findDateColumn() {
  auto getBest = [&](Role role) {
    if (hasChosen(role))
      return chosen[role].empty() ? noColumn : chosen[role].front();
    std::multimap<int, int> columns = rank(role);
    return columns.empty() ? noColumn : columns.begin()->second;
  };
  layout.date = getBest(Role::Date);
  layout.timeOfDay = getBest(Role::TimeOfDay);
  if (layout.date == noColumn && !hasChosen(Role::TimeOfDay) &&
      layout.dates.isDate(sample[layout.timeOfDay], true) &&
      (sample[layout.timeOfDay].size() != 6 ||
       survey.findDate(sample) == noColumn ||
       survey.findDate(sample) == layout.timeOfDay))
    std::swap(layout.date, layout.timeOfDay);
  layout.isDateNamed = layout.date != noColumn;
  if (hasChosen(Role::Date) || layout.dates.isDate(sample[layout.date], true))
    return;
  int written = survey.findDate(sample);
  if ((written == noColumn || isAmount(sample[written])) && findDateParts())
    return;
  // A first row may be odd, so a heading counts for more than a run of numbers.
  if (layout.date == noColumn ||
      (layout.dates.isDate(sample[written]) &&
       !(isAmount(sample[written]) && recogniseHeading(header[written]))))
    inferDate();
  if (layout.date == noColumn && isAmount(sample[layout.timeOfDay]))
    layout.isDateNamed = (layout.date = layout.timeOfDay) != noColumn;
  if (layout.date == layout.timeOfDay)
    layout.timeOfDay = noColumn;
  if (layout.date == noColumn)
    failAt(sample, "no column holds a date; ", offer(Role::Date, std::array{0}),
           ", and ", suggestFormat(sample[0]), " or the like");
}

} // namespace bourse::backtest
