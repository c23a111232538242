#include "runtime/grid/store/Spelling.h"

#include "bourse/Base/Error.h"
#include "runtime/grid/store/Names.h"
#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

// Nothing at all would make [Void] read back as [].
static constexpr std::string_view voidItem = "$Void()";

template <typename Write>
static std::string joinItems(const ArrayBox &array, Write write) {
  std::string text = "[";
  for (Value item : array.get()) {
    text += text.size() > 1 ? "," : "";
    text += item == Value::Void ? std::string(voidItem) : write(item);
    if (text.size() > 4 * maxGridCells)
      fail({}, "the value is too long to write");
  }
  return text + ']';
}

/// Whether the function's bare name, looked up in `from`, means that function.
static bool leadsBack(const Routine &routine, Scope &from) {
  const Variable *found = findOutward(&from, routine.header->declared.name);
  return found && found->scope == routine.outer && found->declaration &&
         found->declaration->start == routine.header->start;
}

std::string spellIn(Scope &scope, Value value) {
  if (auto *array = unboxAs<ArrayBox>(value))
    return joinItems(*array, [&](Value item) { return spellIn(scope, item); });
  if (unboxAs<NumberBox>(value))
    measure(scope.store, value);
  auto *routine = unboxAs<Routine>(value);
  return routine && !leadsBack(*routine, scope)
             ? concat('@', routine->outer->getNumber(), '.', spell(value))
             : spell(value);
}

std::string spell(Value value) {
  if (isSmall(value))
    return std::to_string(getSmall(value));
  if (!isBox(value))
    return value == Value::True ? "true" : value == Value::False ? "false" : "";
  if (auto *box = unboxAs<NumberBox>(value))
    return box->handle ? concat('@', box->handle) : box->number.spell();
  if (auto *box = unboxAs<StringBox>(value))
    return quote(fromCells(box->get()));
  if (auto *array = unboxAs<ArrayBox>(value))
    return joinItems(*array, spell);
  if (auto *routine = unboxAs<Routine>(value))
    return Name{routine->header->declared.name}.spell();
  if (auto *builtin = unboxAs<Builtin>(value))
    return concat('$', builtin->name);
  if (auto *scope = unboxAs<Scope>(value))
    return concat('@', scope->getNumber());
  return "";
}

std::string format(Store &store, Value value) {
  if (auto *box = unboxAs<NumberBox>(value))
    return box->number.format(store.options.digits);
  if (auto *box = unboxAs<StringBox>(value))
    return fromCells(box->get());
  if (auto *array = unboxAs<ArrayBox>(value))
    return joinItems(*array, [&](Value item) {
      return unboxAs<StringBox>(item) ? spell(item) : format(store, item);
    });
  return spell(value);
}

std::string describe(Value value) {
  if (!isBox(value))
    return isSmall(value)         ? "a Number"
           : value == Value::Void ? "Void"
                                  : "a Boolean";
  if (auto *routine = unboxAs<Routine>(value))
    return concat(routine->header->kind == Statement::Class ? "the class '"
                                                            : "the function '",
                  abbreviate(routine->header->declared.name), "'");
  if (auto *scope = unboxAs<Scope>(value))
    return scope->header
               ? "an instance of " + abbreviate(scope->header->declared.name)
               : "a file's scope";
  return unboxAs<NumberBox>(value)   ? "a Number"
         : unboxAs<StringBox>(value) ? "a String"
         : unboxAs<ArrayBox>(value)  ? "an Array"
                                     : spell(value);
}

template <bool isEnd>
static std::u32string spellPart(Value value, size_t count) {
  std::u32string text;
  // The end is gathered backwards.
  auto add = [&](std::u32string_view part) {
    if (isEnd)
      text.append(part.rbegin(), part.rend());
    else
      text += part;
  };
  auto addItems = [&](const auto &sequence, std::u32string_view ends,
                      std::u32string_view separator, auto spellItem) {
    text += ends[isEnd];
    for (size_t i = 0, size = sequence.size(); i < size && text.size() < count;
         ++i) {
      text += i > 0 ? separator : U"";
      add(spellItem(sequence[isEnd ? size - 1 - i : i]));
    }
    text += ends[!isEnd];
  };
  if (auto *array = unboxAs<ArrayBox>(value))
    addItems(*array, U"[]", U",", [&](Value item) {
      return item == Value::Void ? toCells(voidItem)
                                 : spellPart<isEnd>(item, count);
    });
  else if (auto *string = unboxAs<StringBox>(value))
    addItems(*string, U"\"\"", U"", [](char32_t item) {
      if (measureItem(item) == 1)
        return std::u32string(1, item);
      std::u32string quoted = toCells(quote(fromCells({&item, 1})));
      return quoted.substr(1, quoted.size() - 2);
    });
  else
    add(toCells(spell(value)));
  text.resize(std::min(count, text.size()));
  if (isEnd)
    std::ranges::reverse(text);
  return text;
}

std::u32string spellStart(Value value, size_t count) {
  return spellPart<false>(value, count);
}
std::u32string spellEnd(Value value, size_t count) {
  return spellPart<true>(value, count);
}

int64_t measureItem(char32_t item) {
  if (item == '"' || item == '\\' || item == '\n' || item == '\t')
    return 2;
  // A control character is an escape with one or two digits.
  return item < 16 ? 5 : item < ' ' ? 6 : isArrow(item) ? notPlain : 1;
}

/// Without a store, gives 0 where a new `@N` is needed.
static int64_t measureWith(Store *store, Value value);

template <typename Box, typename MeasureItem>
static int64_t measureItems(const Box &box, int64_t punctuation,
                            MeasureItem measureOne) {
  if (box.textLength)
    return box.textLength;
  int64_t length = punctuation;
  for (auto item : box.get()) {
    int64_t own = measureOne(item);
    if (own <= 0)
      return own;
    length += own;
  }
  return box.textLength = length;
}

static int64_t measureWith(Store *store, Value value) {
  if (isSmall(value))
    return countCharacters(getSmall(value));
  if (!isBox(value))
    return value == Value::True ? 4 : value == Value::False ? 5 : 0;
  if (auto *string = unboxAs<StringBox>(value))
    return measureItems(*string, 2,
                        [](char32_t item) { return measureItem(item); });
  if (auto *array = unboxAs<ArrayBox>(value))
    return measureItems(*array, std::max<int64_t>(std::ssize(*array) + 1, 2),
                        [&](Value item) {
                          return item == Value::Void ? std::ssize(voidItem)
                                                     : measureWith(store, item);
                        });
  if (auto *scope = unboxAs<Scope>(value))
    return scope->number ? 1 + countCharacters(scope->number)
           : store       ? 1 + countCharacters(scope->getNumber())
                         : 0;
  auto *box = unboxAs<NumberBox>(value);
  if (!box)
    return notPlain;
  if (!box->textLength && box->number.canBeSpelt())
    box->textLength = box->number.measure();
  if (!box->textLength && store) {
    box->store = store;
    store->numbered[box->handle = ++store->lastNumber] = box;
    box->textLength = 1 + countCharacters(box->handle);
  }
  return box->textLength;
}

int64_t measure(Store &store, Value value) {
  return measureWith(&store, value);
}

int64_t measureItem(Value item) {
  return item == Value::Void ? std::ssize(voidItem)
                             : measureWith(nullptr, item);
}

template <typename Box, typename IsSame>
static bool haveSameItems(const Box &a, const Box &b, IsSame isSame) {
  if (a.size() != b.size())
    return false;
  if (std::optional<size_t> index = a.findChange(b))
    return isSame(a[*index], b[*index]);
  return a.size() == 1 ? isSame(a[0], b[0])
                       : std::ranges::equal(a.get(), b.get(), isSame);
}

bool hasSameText(Value a, Value b) {
  if (a == b || !isBox(a) || !isBox(b) || getBox(a)->kind != getBox(b)->kind)
    return a == b;
  if (auto *string = unboxAs<StringBox>(a))
    return haveSameItems(*string, *unboxAs<StringBox>(b), std::equal_to());
  if (auto *array = unboxAs<ArrayBox>(a))
    return haveSameItems(*array, *unboxAs<ArrayBox>(b), hasSameText);
  if (auto *box = unboxAs<NumberBox>(a))
    return box->number.hasSameText(unboxAs<NumberBox>(b)->number);
  auto *routine = unboxAs<Routine>(a);
  return routine && routine->isSameAs(*unboxAs<Routine>(b));
}

} // namespace bourse::rt
