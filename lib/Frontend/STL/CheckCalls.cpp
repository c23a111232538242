// The checker's half for calls and keywords.

#include "Checker.h"
#include "Primitives.h"

#include "bourse/Base/Text.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace bourse::stl {

std::string Checker::Signature::spell(StringRef name) const {
  return name.str() + "(" + join(parameters, ", ") + ")";
}

bool Checker::Signature::accepts(size_t index, Type type) const {
  bool takesStock = primitive
                        ? index < primitive->seriesParameters
                        : function->parameters[index].takes != Takes::Value;
  return fits(type, getTypeOfName(parameters[index])) ||
         (takesStock && type == Type::String);
}

size_t Checker::Signature::countFits(const Expression &call) const {
  return count_if(seq(parameters.size()), [&](size_t index) {
    return accepts(index, call.operands[index].type);
  });
}

void Checker::declareFunctions() {
  auto declare = [&](const Function &declared) {
    Signature form{{}, &declared, nullptr};
    for (const Expression &parameter : declared.parameters)
      form.parameters.push_back(parameter.name);
    signatures[declared.name].push_back(form);
  };
  for (const Primitive &primitive : getPrimitives()) {
    Signature form{{}, nullptr, &primitive};
    SplitString(primitive.parameters, form.parameters);
    signatures[primitive.name].push_back(form);
  }
  for_each(library.functions, declare);
  if (&program == &library)
    return;

  // The library's own names get a spelling that no program can reach.
  for (auto [hidden, keyword] : {std::pair("_buy", "buy"),
                                 {"_sell", "sell"},
                                 {"_wma", "wma"},
                                 {"_delta", "delta"}}) {
    SmallVector<Signature, 1> forms = signatures[hidden];
    signatures[keyword] = forms;
  }
  signatures.remove_if(
      [](const auto &entry) { return entry.first.starts_with("_"); });
  StringSet<> declared;
  for (const Function &own : program.functions) {
    if (own.isFinally)
      continue;
    if (!declared.insert(own.name).second) {
      reporter.error(own.offset,
                     "there is already a function '" + own.name + "'");
      continue;
    }
    signatures[own.name].clear();
    declare(own);
  }
}

void Checker::reportUnknownFunction(const Expression &call) {
  std::vector<std::string_view> names = {"while", "wait", "print", "return"};
  append_range(names, make_first_range(signatures));
  std::string message =
      "there is no function '" + base::abbreviate(call.name) + "'";
  if (call.name == "close")
    reporter.error(call.offset,
                   message + "; the closing price is price(%stock)",
                   reporter.replace(call.offset, call.name, "price"));
  else
    reporter.errorInWord(call.offset, message, call.offset, call.name, names);
}

bool Checker::checkKeyword(const Expression &keyword) {
  bool takesNumber = keyword.operands.size() == 2;
  const Expression &stocks = keyword.operands.back();
  std::string example = "; write, for example, " + keyword.name.str() +
                        (takesNumber ? " 10" : "") + " \"AAPL\"";
  if (takesNumber && !fits(keyword.operands.front().type, Type::Number))
    reporter.error(keyword.operands.front().offset,
                   "'" + keyword.name + "' needs a number first" + example);
  else if (stocks.type == Type::Number || stocks.elementType == Type::Number)
    reporter.error(stocks.offset,
                   "'" + keyword.name +
                       "' needs the name of a stock, or a list of names" +
                       example);
  else
    return true;
  return false;
}

void Checker::reportMismatch(const Expression &call,
                             ArrayRef<Signature> forms) {
  const Signature *nearest = nullptr;
  for (const Signature &form : forms)
    if (form.parameters.size() == call.operands.size() &&
        (!nearest || form.countFits(call) > nearest->countFits(call)))
      nearest = &form;
  if (nearest) {
    for (auto [index, argument] : enumerate(call.operands))
      if (!nearest->accepts(index, argument.type))
        require(argument, getTypeOfName(nearest->parameters[index]),
                "'" + nearest->parameters[index] + "' in " +
                    nearest->spell(call.name));
    return;
  }
  reporter.error(call.offset,
                 "'" + call.name + "' is given " +
                     base::plural(std::ssize(call.operands), "value") +
                     ", but it is called as " +
                     join(map_range(forms,
                                    [&](const Signature &form) {
                                      return form.spell(call.name);
                                    }),
                          " or "));
}

static void checkPeriod(Reporter &reporter, const Expression &period) {
  if (period.kind == Expression::String &&
      !is_contained({"day", "week", "month", "quarter", "year"}, period.text))
    reporter.error(period.offset, R"(the period is "day", "week", "month", )"
                                  R"("quarter" or "year")");
}

/// Carries what is known of a list's elements through the library.
Type Checker::refineResult(Expression &call, const Signature &form) {
  if (form.function) {
    if (form.function->isInLibrary &&
        is_contained(form.parameters, "@numbers") &&
        call.operands.front().elementType == Type::String)
      reporter.error(call.operands.front().offset,
                     "'" + call.name +
                         "' needs a list of numbers, but these are strings");
    if (form.function->isInLibrary && call.name == "bars_left")
      checkPeriod(reporter, call.operands.front());
    if (form.function->isInLibrary && form.function->result == Type::List)
      call.elementType = call.name == "range"
                             ? Type::Number
                             : call.operands.front().elementType;
    return form.function->result;
  }
  if (call.name == "at")
    return call.operands.front().elementType;
  if (call.name == "symbols")
    call.elementType = Type::String;
  if (call.name == "append") {
    const Expression &element = call.operands.back();
    call.elementType = call.operands.front().elementType;
    require(element, call.elementType, "appending to this list");
    if (element.type == Type::Number || element.type == Type::String)
      call.elementType = element.type;
  }
  if (call.name == "param")
    program.parameterNames.insert(call.operands.front().text);
  return form.primitive->result;
}

Type Checker::checkCall(Expression &call) {
  for (Expression &argument : call.operands)
    check(argument);
  std::string name = call.name.str();
  if (call.kind == Expression::Keyword) {
    if (!checkKeyword(call))
      return Type::Number;
    if (&program == &library)
      name.insert(0, "_");
  }
  auto *found = signatures.find(name);
  if (found == signatures.end()) {
    reportUnknownFunction(call);
    return Type::Invalid;
  }
  for (const Signature &form : found->second) {
    if (form.parameters.size() != call.operands.size() ||
        form.countFits(call) < call.operands.size())
      continue;
    call.callee = form.function;
    call.primitive = form.primitive;
    return refineResult(call, form);
  }
  reportMismatch(call, found->second);
  return Type::Invalid;
}

} // namespace bourse::stl
