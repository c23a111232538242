// The entry points for strings, lists and tagged values.

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"
#include "runtime/core/List.h"
#include "runtime/core/Run.h"

#include <cmath>

namespace bourse::rt {

List *List::create(Heap &heap, int64_t capacity) {
  List *list = heap.makeWithTail<List>(capacity * sizeof(Any));
  list->elements = reinterpret_cast<Any *>(list + 1);
  list->capacity = capacity;
  return list;
}

void List::trace(Heap &heap) const {
  heap.mark(owner);
  for (Any element : std::span(elements, used))
    if (isString(element))
      heap.mark(asString(element));
}

static std::string describe(Any value) {
  if (isString(value))
    return concat("the string \"", abbreviate(asString(value)->view()), '"');
  return concat("the number ", formatRounded(asNumber(value)));
}

void bourseWrongType(Site site, Any value) {
  fail(site, isString(value) ? "a number" : "a string",
       " is needed here, but this is ", describe(value));
}

void bourseDivisionByZero(Site site) { fail(site, "division by zero"); }

void bourseBadPosition(Site site, const List *list, double position) {
  if (list->size == 0)
    fail(site, "the list is empty, so it has no position ",
         formatRounded(position));
  fail(site, "the list has no position ", formatRounded(position),
       "; its positions are the whole numbers from 0 to ", list->size - 1);
}

bool bourseStringEqual(const String *lhs, const String *rhs) {
  return lhs->view() == rhs->view();
}

Any bourseJoin(Run *run, Site site, Any lhs, Any rhs) {
  if (!isString(lhs) || !isString(rhs))
    fail(site, "cannot add ", describe(lhs), " and ", describe(rhs));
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
    fail(site, "cannot order ", describe(lhs), " and ", describe(rhs));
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

static void checkElement(Site site, const List *list, Any element) {
  if (list->size > 0 && isString(list->elements[0]) != isString(element))
    fail(site, "a list of ", isString(element) ? "numbers" : "strings",
         " cannot hold ", describe(element));
}

const List *bourseListCreate(Run *run, int64_t capacity) {
  run->collectIfDue();
  return List::create(run->heap, capacity);
}

void bourseListFill(Site site, List *list, Any element) {
  checkElement(site, list, element);
  list->fill(element);
}

const String *bourseListPick(const List *list, double position) {
  static constexpr String empty{0};
  if (!isWhole(position) || position < 0 ||
      position >= static_cast<double>(list->size))
    return &empty;
  Any element = list->elements[static_cast<int64_t>(position)];
  return isString(element) ? asString(element) : &empty;
}

const List *bourseListAppend(Run *run, Site site, const List *list,
                             Any element) {
  checkElement(site, list, element);
  if ((list->size + 1) * sizeof(Any) > maxStringSize)
    fail(site, "the list would have more than the limit of 2^27 elements");
  List *owner = list->owner;
  List *longer = nullptr;
  if (list->size == owner->used && owner->used < owner->capacity) {
    longer = run->heap.make<List>();
    longer->owner = owner;
    longer->elements = owner->elements;
    longer->elements[owner->used++] = element;
    longer->size = owner->used;
  } else {
    longer = List::create(run->heap, list->size + list->size / 2 + 2);
    for (Any earlier : *list)
      longer->fill(earlier);
    longer->fill(element);
  }
  run->collectIfDue();
  return longer;
}

bool bourseListContains(const List *list, Any wanted) {
  return std::ranges::any_of(*list, [&](Any element) {
    return bourseAnyCompare({}, Comparison::Equal, element, wanted);
  });
}

const List *bourseListRanking(Run *run, const List *keys) {
  List *positions = List::create(run->heap, keys->size);

  auto sortBy = [&](auto getKey) {
    std::vector<std::pair<decltype(getKey(Any{})), int64_t>> sorted;
    sorted.reserve(keys->size);
    for (Any key : *keys)
      sorted.emplace_back(getKey(key), sorted.size());
    std::ranges::sort(sorted);
    for (auto [key, position] : sorted)
      positions->fill(box(static_cast<double>(position)));
  };
  if (keys->size > 0 && isString(*keys->begin()))
    sortBy([](Any key) { return asString(key)->view(); });
  else
    sortBy([](Any key) {
      return std::isnan(asNumber(key)) ? std::pair(true, 0.0)
                                       : std::pair(false, asNumber(key));
    });
  run->collectIfDue();
  return positions;
}

const List *bourseListLeaders(Run *run, const List *scores, double count) {
  std::vector<std::pair<double, int64_t>> sorted;
  sorted.reserve(scores->size);
  for (const Any &score : *scores)
    if (!isString(score) && !std::isnan(asNumber(score)))
      sorted.emplace_back(-asNumber(score), &score - scores->begin());
  auto kept = static_cast<int64_t>(
      count >= 1 ? std::min(count, static_cast<double>(sorted.size())) : 0);
  std::ranges::partial_sort(sorted, sorted.begin() + kept);
  List *positions = List::create(run->heap, kept);
  for (auto [score, position] : std::span(sorted).first(kept))
    positions->fill(box(static_cast<double>(position)));
  run->collectIfDue();
  return positions;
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
