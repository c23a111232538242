// The entry points for lists and tables.
#include "runtime/core/List.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/WideVectors.h"
#include "runtime/Entries.h"
#include "runtime/core/Run.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace bourse::rt {

List *List::create(Heap &heap, int64_t capacity) {
  List *list = heap.makeWithTail<List>(capacity * sizeof(Any));
  list->elements = reinterpret_cast<Any *>(list + 1);
  list->capacity = capacity;
  return list;
}

void List::trace(Heap &heap) const {
  heap.mark(owner);
  if (used > 0 && isString(elements[0]) && !hasOnlyConstants)
    for (Any element : std::span(elements, used))
      heap.mark(asString(element));
}

void bourseBadPosition(Site site, const List *list, double position) {
  if (list->size == 0)
    fail(site, "the list is empty, so it has no position ",
         formatRounded(position));
  fail(site, "the list has no position ", formatRounded(position),
       "; its positions are the whole numbers from 0 to ", list->size - 1);
}

static void checkElement(Site site, const List *list, Any element) {
  if (list->size > 0 && isString(list->elements[0]) != isString(element))
    fail(site, "a list of ", isString(element) ? "numbers" : "strings",
         " cannot hold ", describeValue(element));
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

/// New storage has room for at least `more` elements, with this one.
static const List *append(Run *run, Site site, const List *list, Any element,
                          int64_t more) {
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
    // Short lists are made again at every bar, so they grow in few steps.
    longer = List::create(
        run->heap,
        list->size + std::max({std::min<int64_t>(3 * list->size + 8, 1024),
                               list->size / 2, more}));
    std::ranges::copy(*list, longer->elements);
    longer->size = list->size;
    longer->fill(element);
  }
  list->isPrivate = false;
  list->pushLimit = 0;
  run->collectIfDue();
  return longer;
}

const List *bourseListAppend(Run *run, Site site, const List *list,
                             Any element) {
  return append(run, site, list, element, 1);
}

static const List *push(Run *run, Site site, const List *list, Any element,
                        int64_t more) {
  bool wasPrivate = list->isPrivate;
  const List *longer = append(run, site, list, element, more);
  longer->isPrivate = wasPrivate || longer->owner == longer;
  longer->pushLimit =
      std::min<int64_t>(longer->owner->capacity, maxStringSize / sizeof(Any));
  return longer;
}

const List *bourseListPushSlowly(Run *run, Site site, const List *list,
                                 Any element) {
  return push(run, site, list, element, 1);
}

const List *pushAll(Run &run, Site site, const List *list,
                    std::span<const Any> elements) {
  while (!elements.empty()) {
    if (list->size >= list->pushLimit ||
        isString(list->elements[0]) != isString(elements.front())) {
      // A few more tend to follow.
      list = push(&run, site, list, elements.front(), std::ssize(elements) + 8);
      elements = elements.subspan(1);
    }
    List &own = const_cast<List &>(*list);
    int64_t count = std::min(std::ssize(elements), own.pushLimit - own.size);
    std::copy_n(elements.data(), count, own.elements + own.size);
    own.owner->used = own.size += count;
    elements = elements.subspan(count);
  }
  return list;
}

/// A private copy of `list`, with zeros up to `size`.
static List *copyToChange(Run &run, const List &list, int64_t size) {
  run.collectIfDue();
  List *copy = List::create(run.heap, size);
  for (Any element : list)
    copy->fill(element);
  while (copy->size < size)
    copy->fill(box(0.0));
  copy->isPrivate = true;
  return copy;
}

const List *bourseListSetSlowly(Run *run, Site site, const List *list,
                                double position, Any element) {
  bourseListAt(site, list, position);
  checkElement(site, list, element);
  List *copy = copyToChange(*run, *list, list->size);
  copy->elements[static_cast<int64_t>(position)] = element;
  return copy;
}

const List *bourseTableSetSlowly(Run *run, Site site, const List *table,
                                 int64_t slot, double value) {
  if (static_cast<uint64_t>(slot) >= maxStringSize / sizeof(Any))
    fail(site, "the table would have more than the limit of 2^27 entries");
  List *copy = copyToChange(
      *run, *table, slot < table->size ? table->size : slot + slot / 2 + 1);
  copy->elements[slot] = box(value);
  return copy;
}

bool bourseListContains(Run *run, const List *list, Any wanted) {
  auto first = static_cast<uint64_t>(
      box(reinterpret_cast<const String *>(run->distinctStrings.data())));
  auto isDistinct = [first,
                     size = run->distinctStrings.size_bytes()](Any value) {
    return static_cast<uint64_t>(value) - first < size;
  };
  // Among the names of stocks, addresses tell.
  if (isDistinct(wanted)) {
    auto [matches, others] = base::withWideVectors([=] {
      int64_t equal = 0, unknown = 0;
      for (Any element : *list) {
        equal += element == wanted;
        unknown += !isDistinct(element);
      }
      return std::pair(equal, unknown);
    });
    if (matches > 0 || others == 0)
      return matches > 0;
  }
  return std::ranges::any_of(*list, [&](Any element) {
    return bourseAnyCompare({}, Comparison::Equal, element, wanted);
  });
}

} // namespace bourse::rt
