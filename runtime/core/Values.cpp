// The entry points for strings, tagged values and arithmetic.

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"
#include "runtime/core/List.h"
#include "runtime/core/Run.h"

#include <cmath>

namespace bourse::rt {

std::string describeValue(Any value) {
  if (isString(value))
    return concat("the string \"", abbreviate(asString(value)->view()), '"');
  return concat("the number ", formatRounded(asNumber(value)));
}

void bourseWrongType(Site site, Any value) {
  fail(site, isString(value) ? "a number" : "a string",
       " is needed here, but this is ", describeValue(value));
}

void bourseDivisionByZero(Site site) { fail(site, "division by zero"); }

bool bourseStringEqual(const String *lhs, const String *rhs) {
  return lhs->view() == rhs->view();
}

Any bourseJoin(Run *run, Site site, Any lhs, Any rhs) {
  if (!isString(lhs) || !isString(rhs))
    fail(site, "cannot add ", describeValue(lhs), " and ", describeValue(rhs));
  std::string_view first = asString(lhs)->view();
  std::string_view second = asString(rhs)->view();
  if (first.size() + second.size() > maxStringSize)
    fail(site, "the joined string would be longer than the limit of 1 GiB");
  Any joined = box(run->makeString(first, second));
  run->collectIfDue();
  return joined;
}

bool bourseCompareText(Site site, Comparison comparison, Any lhs, Any rhs) {
  if (isString(lhs) && isString(rhs))
    return holds(comparison, asString(lhs)->view(), asString(rhs)->view());
  if (comparison != Comparison::Equal && comparison != Comparison::NotEqual)
    fail(site, "cannot order ", describeValue(lhs), " and ",
         describeValue(rhs));
  return comparison == Comparison::NotEqual;
}

const String *bourseStringCharacter(Run *run, Site site, const String *string,
                                    double position) {
  std::string_view text = string->view();
  auto &cursor = run->cursor;
  if (cursor.text != string)
    cursor = {string, 1, 0};
  bool isValid = isWhole(position) && position >= 1 &&
                 position <= static_cast<double>(text.size());
  int64_t wanted = isValid ? static_cast<int64_t>(position) : 1;
  for (; cursor.position > wanted; --cursor.position)
    while (--cursor.offset > 0 && isContinuationByte(text[cursor.offset]))
      ;
  auto measure = [&] {
    size_t end = cursor.offset + 1;
    while (end < text.size() && isContinuationByte(text[end]))
      ++end;
    return end - cursor.offset;
  };
  for (; cursor.position < wanted && cursor.offset < text.size();
       ++cursor.position)
    cursor.offset += measure();
  if (!isValid || cursor.offset == text.size())
    fail(site, "position ", formatShortest(position),
         " is out of range: the string has ",
         plural(static_cast<int64_t>(countCodePoints(text)), "character"),
         ", counted from 1");
  const String *character =
      run->makeString(text.substr(cursor.offset, measure()));
  run->collectIfDue();
  return character;
}

double bourseRemainderSlowly(Site site, double dividend, double divisor) {
  if (divisor == 0)
    bourseDivisionByZero(site);
  return getRemainder(dividend, divisor);
}

double boursePower(Site site, double base, double exponent) {
  if (base == 0 && exponent < 0)
    bourseDivisionByZero(site);
  return std::pow(base, exponent);
}

// These are calls, not intrinsics, because LLVM would rewrite some of them
// into forms that round differently, and only when it optimises.
double boursePow(double base, double exponent) {
  return std::pow(base, exponent);
}
double bourseLog(double number) { return std::log(number); }
double bourseExp(double number) { return std::exp(number); }

void boursePrintValue(Run *run, Any value) {
  if (isString(value))
    run->addToLine(asString(value)->view());
  else
    run->addToLine(run->formatNumber(asNumber(value)));
}

void boursePrintList(Run *run, const List *list) {
  std::string text = "[";
  for (const Any &element : *list) {
    if (&element != list->begin())
      text += ", ";
    if (!isString(element)) {
      text += run->formatNumber(asNumber(element));
      continue;
    }
    text += '"';
    for (char c : asString(element)->view())
      text += c == '"' ? std::string_view("\\\"") : std::string_view(&c, 1);
    text += '"';
  }
  run->addToLine(text + "]");
}

} // namespace bourse::rt
