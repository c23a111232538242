// The global scope's functions and classes.

#include "runtime/grid/Machine.h"
#include "runtime/grid/Operators.h"
#include "runtime/support/Console.h"
#include "runtime/support/Encoding.h"

#include <cstdio>

namespace bourse::rt {

using Values = std::span<const Value>;

template <bool endsLine>
static Value print(Machine &machine, Site, Values arguments) {
  std::string text =
      arguments.empty() ? "" : format(machine, arguments.front());
  if (endsLine)
    text += '\n';
  if (!text.empty())
    machine.noteChange(0);
  writeOutput(text);
  return Value::Void;
}

/// Makes sure that some input is pending, unless there is no more.
static bool fillInput(Machine &machine) {
  std::deque<char32_t> &pending = machine.pendingInput;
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
    machine.noteChange(0);
  return !pending.empty();
}

static Value inputLine(Machine &machine, Site, Values) {
  if (!fillInput(machine))
    return Value::Void;
  std::u32string line(machine.pendingInput.begin(), machine.pendingInput.end());
  machine.pendingInput.clear();
  if (line.ends_with('\n'))
    line.pop_back();
  return toValue(machine.heap.make<StringBox>(std::move(line)));
}

static Value inputCharacter(Machine &machine, Site, Values) {
  if (!fillInput(machine))
    return Value::Void;
  std::u32string character(1, machine.pendingInput.front());
  machine.pendingInput.pop_front();
  return toValue(machine.heap.make<StringBox>(character));
}

static Number needNumber(Site site, Value value) {
  std::optional<Number> number = getNumber(value);
  if (!number)
    fail(site, "a Number is needed here, not ", describe(value));
  return *number;
}

static Value toNumber(Machine &machine, Site site, Values arguments) {
  Value source = arguments.empty() ? Value::Void : arguments.front();
  auto getBase = [&](size_t index) {
    return toBase(needNumber(site, arguments[index]).value);
  };
  auto *text = unboxAs<StringBox>(source);
  if (!text && arguments.size() == 3)
    fail(site, "Number with two bases needs a String first, not ",
         describe(source));
  Number number(source == Value::True);
  if (text)
    number = parseExact(fromCells(text->text), arguments.size() == 3
                                                   ? std::optional(getBase(1))
                                                   : std::nullopt);
  else if (isSmall(source) || isBox(source))
    number = Number(needNumber(site, source).value);
  if (arguments.size() > 1)
    number =
        Number(number.value, Notation::withBase(getBase(arguments.size() - 1)));
  return makeNumber(machine.heap, number);
}

static Value toString(Machine &machine, Site, Values arguments) {
  return makeText(machine.heap,
                  arguments.empty() ? "" : format(machine, arguments.front()));
}

static Value toBoolean(Machine &, Site, Values arguments) {
  Value source = arguments.empty() ? Value::Void : arguments.front();
  if (std::optional<Number> number = getNumber(source))
    return toValue(number->value.getSign() != 0);
  if (auto *text = unboxAs<StringBox>(source))
    return toValue(!text->text.empty() && text->text != U"false");
  return toValue(source != Value::Void && source != Value::False);
}

template <bool comparesValues, bool comparesBases, bool comparesPrefixes>
static Value compareNumbers(Machine &, Site site, Values arguments) {
  Number a = needNumber(site, arguments[0]), b = needNumber(site, arguments[1]);
  return toValue((!comparesBases || a.notation.base == b.notation.base) &&
                 (!comparesPrefixes || a.notation == b.notation) &&
                 (!comparesValues || a.value == b.value));
}

void Machine::defineBuiltins() {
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
  define("Number", 0, 3, toNumber);
  define("String", 0, 1, toString);
  define("Boolean", 0, 1, toBoolean);
  define("Void", 0, 1, [](Machine &, Site, Values) { return Value::Void; });
  define("Number.valuesEqual", 2, 2, compareNumbers<true, false, false>);
  define("Number.basesEqual", 2, 2, compareNumbers<false, true, false>);
  define("Number.equal", 2, 2, compareNumbers<true, true, true>);
  globalScope["NaN"].value = makeNumber(heap, Real(Real::Special::NaN));
  globalScope["Infinity"].value =
      makeNumber(heap, Real(Real::Special::Infinity));
}

} // namespace bourse::rt
