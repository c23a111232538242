

#include "runtime/grid/store/Builtins.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Encoding.h"
#include "runtime/grid/store/Operators.h"

#include <cstdio>

namespace bourse::rt {

using Values = std::span<const Value>;

template <bool endsLine>
static Value print(Store &store, Site, Values arguments) {
  std::string text = arguments.empty() ? "" : format(store, arguments.front());
  if (endsLine)
    text += '\n';
  if (!text.empty())
    store.noteChange(0);
  writeOutput(text);
  return Value::Void;
}

/// Makes sure that some input is pending, unless there is no more.
static bool fillInput(Store &store) {
  std::deque<char32_t> &pending = store.pendingInput;
  if (pending.empty()) {
    flushOutput();
    std::string line;
    for (int c; !line.ends_with('\n') && (c = getchar_unlocked()) != EOF;)
      line += static_cast<char>(c);
    if (line.ends_with("\r\n"))
      line.erase(line.size() - 2, 1);
    if (line.starts_with("\xEF\xBB\xBF"))
      line.erase(0, 3);
    std::ranges::copy(toCells(toUtf8(line)), std::back_inserter(pending));
  }
  if (!pending.empty())
    store.noteChange(0);
  return !pending.empty();
}

static Value inputLine(Store &store, Site, Values) {
  if (!fillInput(store))
    return Value::Void;
  std::u32string line(store.pendingInput.begin(), store.pendingInput.end());
  store.pendingInput.clear();
  if (line.ends_with('\n'))
    line.pop_back();
  return toValue(store.heap.make<StringBox>(std::move(line)));
}

static Value inputCharacter(Store &store, Site, Values) {
  if (!fillInput(store))
    return Value::Void;
  std::u32string character(1, store.pendingInput.front());
  store.pendingInput.pop_front();
  return store.makeText(character);
}

static Number needNumber(Site site, Value value) {
  std::optional<Number> number = getNumber(value);
  if (!number)
    fail(site, "a Number is needed here, not ", describe(value));
  return *number;
}

static Value convertToNumber(Store &store, Site site, Values arguments) {
  Value source = arguments.empty() ? Value::Void : arguments.front();
  auto getBase = [&](size_t index) {
    return toBase(needNumber(site, arguments[index]).value.simplify());
  };
  auto *text = unboxAs<StringBox>(source);
  if (!text && arguments.size() == 3)
    fail(site, "Number with two bases needs a String first, not ",
         describe(source));
  Number number(source == Value::True);
  if (text)
    number = parseExact(fromCells(text->get()), arguments.size() == 3
                                                    ? std::optional(getBase(1))
                                                    : std::nullopt);
  else if (isSmall(source) || isBox(source))
    number = Number(needNumber(site, source).value);
  if (arguments.size() > 1)
    number =
        Number(number.value, Notation::withBase(getBase(arguments.size() - 1)));
  return makeNumber(store.heap, number);
}

static Value toString(Store &store, Site, Values arguments) {
  return store.makeText(arguments.empty() ? ""
                                          : format(store, arguments.front()));
}

static Value toBoolean(Store &, Site, Values arguments) {
  Value source = arguments.empty() ? Value::Void : arguments.front();
  if (std::optional<Number> number = getNumber(source))
    return toValue(number->value.getSign() != 0);
  if (auto *text = unboxAs<StringBox>(source))
    return toValue(!text->get().empty() && text->get() != U"false");
  return toValue(source != Value::Void && source != Value::False);
}

template <bool comparesValues, bool comparesBases, bool comparesPrefixes>
static Value compareNumbers(Store &, Site site, Values arguments) {
  Number a = needNumber(site, arguments[0]), b = needNumber(site, arguments[1]);
  return toValue((!comparesBases || a.notation.base == b.notation.base) &&
                 (!comparesPrefixes || a.notation == b.notation) &&
                 (!comparesValues || a.value == b.value));
}

static Value roundDown(Store &store, Site site, Values arguments) {
  Number number = needNumber(site, arguments[0]);
  if (number.value.getSpecial() || number.value.getMachineInteger())
    return arguments[0];
  return makeNumber(store.heap,
                    {Real(mpq_class(number.value.floor())), number.notation});
}

static int64_t needWhole(Site site, Value value, std::string_view what,
                         int64_t most) {
  Number number = needNumber(site, value);
  number.value = number.value.simplify();
  const int64_t *whole = number.value.getMachineInteger();
  if (!whole || *whole < 0 || *whole > most)
    fail(site, what, " must be a whole number from 0 to ", most, ", not ",
         abbreviate(number.spell()));
  return *whole;
}

static Value getCode(Store &, Site site, Values arguments) {
  auto *string = unboxAs<StringBox>(arguments[0]);
  if (!string || string->get().size() != 1)
    fail(site, "String.code needs a String of one character");
  return makeSmall(string->get().front());
}

static Value fromCode(Store &store, Site site, Values arguments) {
  auto code = static_cast<char32_t>(
      needWhole(site, arguments[0], "a character's code", 0x10FFFF));
  if (code >= 0xD800 && code < 0xE000)
    fail(site, "no character has a code from 55296 to 57343");
  return store.makeText(std::u32string(1, code));
}

static Value fillArray(Store &store, Site site, Values arguments) {
  int64_t length =
      needWhole(site, arguments[0], "an Array's length", maxGridCells);
  std::vector<Value> items = ArrayBox::reserve(length);
  items.assign(length, arguments[1]);
  return toValue(store.heap.make<ArrayBox>(std::move(items)));
}

void defineBuiltins(Store &store) {
  Heap &heap = store.heap;
  auto &globalScope = store.globalScope;
  auto define = [&](std::string_view name, size_t least, size_t most,
                    Builtin::Function *function) {
    auto *builtin = heap.make<Builtin>();
    builtin->name = name;
    builtin->leastArguments = least;
    builtin->mostArguments = most;
    builtin->function = function;
    globalScope[std::string(name)].value = toValue(builtin);
  };
  define("print", 1, 1, print<false>);
  define("println", 0, 1, print<true>);
  define("inputLine", 0, 0, inputLine);
  define("inputChar", 0, 0, inputCharacter);
  define("Number", 0, 3, convertToNumber);
  define("String", 0, 1, toString);
  define("Boolean", 0, 1, toBoolean);
  define("Void", 0, 1, [](Store &, Site, Values) { return Value::Void; });
  define("Number.valuesEqual", 2, 2, compareNumbers<true, false, false>);
  define("Number.basesEqual", 2, 2, compareNumbers<false, true, false>);
  define("Number.equal", 2, 2, compareNumbers<true, true, true>);
  define("Number.floor", 1, 1, roundDown);
  define("String.code", 1, 1, getCode);
  define("String.fromCode", 1, 1, fromCode);
  define("Array", 0, 0, [](Store &owner, Site, Values) {
    return toValue(owner.heap.make<ArrayBox>());
  });
  define("Array.filled", 2, 2, fillArray);
  globalScope["NaN"].value = makeNumber(heap, Real(Real::Special::NaN));
  globalScope["Infinity"].value =
      makeNumber(heap, Real(Real::Special::Infinity));
}

} // namespace bourse::rt
