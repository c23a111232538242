// The common entry points that compiled code may inline.

#include "runtime/core/List.h"
#include "runtime/core/Run.h"

namespace bourse::rt {

void bourseStep(Run *run, Site site) { run->step(site); }

void bourseEnter(Run *run, Site site, Depth depth) {
  if (static_cast<int32_t>(depth) >= run->checkedDepth) [[unlikely]]
    bourseCheckCall(run, site, depth);
}

uint64_t *bourseGlobals(Run *run) { return run->globals.data(); }

double bourseUnboxNumber(Site site, Any value) {
  if (isString(value)) [[unlikely]]
    bourseWrongType(site, value);
  return asNumber(value);
}

const String *bourseUnboxString(Site site, Any value) {
  if (!isString(value)) [[unlikely]]
    bourseWrongType(site, value);
  return asString(value);
}

Any bourseAnyAdd(Run *run, Site site, Any lhs, Any rhs) {
  if (isString(lhs) || isString(rhs))
    return bourseJoin(run, site, lhs, rhs);
  return box(asNumber(lhs) + asNumber(rhs));
}

bool bourseAnyCompare(Site site, Comparison comparison, Any lhs, Any rhs) {
  if (isString(lhs) || isString(rhs))
    return bourseCompareText(site, comparison, lhs, rhs);
  return holds(comparison, asNumber(lhs), asNumber(rhs));
}

double bourseListLength(const List *list) {
  return static_cast<double>(list->size);
}

Any bourseListAt(Site site, const List *list, double position) {
  if (position >= 0 && position < static_cast<double>(list->size)) [[likely]] {
    auto index = static_cast<int64_t>(position);
    if (static_cast<double>(index) == position) [[likely]]
      return list->elements[index];
  }
  bourseBadPosition(site, list, position);
}

const List *bourseListSet(Run *run, Site site, const List *list,
                          double position, Any element) {
  Any old = bourseListAt(site, list, position);
  if (!list->isPrivate || isString(old) != isString(element)) [[unlikely]]
    return bourseListSetSlowly(run, site, list, position, element);
  list->elements[static_cast<int64_t>(position)] = element;
  return list;
}

const List *bourseListPush(Run *run, Site site, const List *list, Any element) {
  if (list->size >= list->pushLimit ||
      isString(list->elements[0]) != isString(element)) [[unlikely]]
    return bourseListPushSlowly(run, site, list, element);
  List &own = const_cast<List &>(*list);
  int64_t size = own.size;
  own.elements[size] = element;
  own.owner->used = own.size = size + 1;
  return list;
}

const List *bourseListShare(const List *list) {
  list->pushLimit = 0;
  list->isPrivate = false;
  return list;
}

double bourseTableGet(const List *table, int64_t slot) {
  return slot >= 0 && slot < table->size ? asNumber(table->elements[slot]) : 0;
}

const List *bourseTableSet(Run *run, Site site, const List *table, int64_t slot,
                           double value) {
  if (!table->isPrivate || slot < 0 || slot >= table->size) [[unlikely]]
    return bourseTableSetSlowly(run, site, table, slot, value);
  table->elements[slot] = box(value);
  return table;
}

double bourseRemainder(Site site, double dividend, double divisor) {
  // Whole numbers are the common case, and `fmod` is several times slower.
  if (dividend >= 0 && dividend < 0x1p63 && divisor >= 1 && divisor < 0x1p63)
      [[likely]] {
    auto top = static_cast<int64_t>(dividend);
    auto bottom = static_cast<int64_t>(divisor);
    if (static_cast<double>(top) == dividend &&
        static_cast<double>(bottom) == divisor) [[likely]]
      return static_cast<double>(static_cast<int64_t>(
          static_cast<uint64_t>(top) % static_cast<uint64_t>(bottom)));
  }
  return bourseRemainderSlowly(site, dividend, divisor);
}

double bourseDivide(Site site, double dividend, double divisor) {
  if (divisor == 0) [[unlikely]]
    bourseDivisionByZero(site);
  return dividend / divisor;
}

} // namespace bourse::rt
