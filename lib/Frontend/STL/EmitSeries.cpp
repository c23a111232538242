// The emitter's part for market expressions.

#include "Emitter.h"
#include "Primitives.h"

#include "llvm/Support/SaveAndRestore.h"

namespace bourse::stl {

using mlir::DiagnosticSeverity;
using mlir::Value;

void Emitter::diagnose(DiagnosticSeverity severity,
                       const llvm::Twine &message) {
  std::string key;
  llvm::raw_string_ostream(key) << builder.getLoc();
  // Code without a place is a copy of what has been checked at its call.
  if (isa<mlir::UnknownLoc>(builder.getLoc()) || !diagnosed.insert(key).second)
    return;
  if (severity == DiagnosticSeverity::Error)
    reporter.error(builder.getLoc(), message);
  else
    reporter.warn(builder.getLoc(), message);
}

Value Emitter::findSeries(const Expression &name) {
  Value value =
      name.kind == Expression::Name ? builder.lookUp(name.variable) : Value();
  return value && isa<SeriesType>(value.getType()) ? value : Value();
}

bool Emitter::readsMarket(const Expression &expression) {
  bool reads = usage.get(expression).readsMarket;
  forEachPart(expression, [&](const Expression &part) {
    reads |= findSeries(part) != nullptr;
  });
  return reads;
}

void Emitter::checkOwnPast(const Expression &call) {
  if (!call.primitive || call.operands.empty() || !usage.takesSeries(call, 0))
    return;
  const Expression &inner = call.operands.front(), &bars = call.operands.back();
  if (!frame->function || inner.callee != frame->function ||
      (call.name == "ago" &&
       (bars.kind != Expression::Number || bars.number > 0)) ||
      !llvm::equal(inner.operands, frame->function->parameters,
                   [](const Expression &a, const Expression &b) {
                     return a.variable == b.variable;
                   }))
    return;
  moveTo(call.offset);
  diagnose(DiagnosticSeverity::Error,
           "'" + inner.name +
               "' would need its own value at this bar; it can use its past, "
               "as in ago(" +
               inner.name + "(...), 1)");
}

Value Emitter::emitArgument(const Expression &call, size_t index) {
  const Expression &argument = call.operands[index];
  if (!usage.takesSeries(call, index))
    return emitAs(argument, getTypeOfName(getParameterName(call, index)));
  bool isOwn = call.callee && !call.callee->isInLibrary;
  if (!isOwn && isStock(argument, usage)) {
    Value symbol =
        MarketSymbolOp::create(builder, emitAs(argument, Type::String));
    return MarketSeriesOp::create(builder, Indicator::Close, symbol,
                                  createNumber(builder, 0));
  }

  std::string fault = usage.get(argument).fault;
  bool hasHistory = readsMarket(argument);
  bool isLevel = !hasHistory && usage.takesLevel(call, index);
  moveTo(argument.offset);
  if (!fault.empty() && !isOwn && !isLevel) {
    diagnose(DiagnosticSeverity::Error,
             "this is worked out for earlier bars too, but it " + fault);
  } else if (!hasHistory && call.primitive) {
    diagnose(
        DiagnosticSeverity::Error,
        "this reads no prices, and a plain number or variable has no earlier "
        "values; write the calculation itself here, or put it in a function, "
        "as in $function spread() { return price(\"A\") - price(\"B\"); }");
  } else if (const Expression *name = usage.findSnapshot(argument);
             name && !isLevel && !isInLibrary() && (hasHistory || isOwn)) {
    moveTo(name->offset);
    diagnose(DiagnosticSeverity::Warning,
             "'" + name->name +
                 "' was worked out from prices, but here it keeps its present "
                 "value for all earlier bars; for its history, write the "
                 "calculation itself here, or put it in a function");
  } else if (isOwn && hasHistory && fault.empty() && !findSeries(argument) &&
             usage.get(*call.callee).movesClock) {
    diagnose(DiagnosticSeverity::Warning,
             "'" + call.name +
                 "' moves the clock and works this out anew at each bar, so it "
                 "is no fixed level; to fix it, put it in a variable first, "
                 "and pass the variable");
  }
  if (hasHistory && fault.empty())
    return emitSeries(argument);
  if (call.primitive || (!isOwn && !isLevel && !fault.empty()))
    return createDefault(builder, builder.getLoc(),
                         builder.getType<SeriesType>());
  return emitAs(argument, Type::Number);
}

Value Emitter::emitSeries(const Expression &expression) {
  if (Value series = findSeries(expression))
    return series;
  Value series;
  builder.isolate([&] {
    for (const Variable *variable : usage.get(expression).shared)
      builder.write(variable, read(*variable));
    llvm::SaveAndRestore mode(isInFormula, true);
    // An indicator with fixed settings is a series already.
    bool isFigure =
        expression.primitive && expression.type == Type::Number &&
        expression.name != "bar" &&
        (expression.primitive->access != Access::Nothing ||
         (!expression.operands.empty() && usage.takesSeries(expression, 0)));
    for (auto [index, operand] : llvm::enumerate(expression.operands))
      isFigure =
          isFigure && operand.type != Type::List &&
          (usage.takesSeries(expression, index) || !readsMarket(operand));
    if (!isFigure) {
      series = emitFormula(expression);
      return;
    }
    mlir::Operation *figure = emit(expression).getDefiningOp();
    auto sample = mlir::dyn_cast<MarketSampleOp>(figure);
    series =
        sample ? sample.getSeries()
               : mlir::cast<IndicatorOpInterface>(figure).buildSeries(builder);
    figure->erase();
  });
  return series;
}

llvm::SmallVector<Value> Emitter::emitBarSources(const Expression &expression) {
  llvm::SetVector<Value> sources;
  forEachPart(expression, [&](const Expression &part) {
    if (Value series = findSeries(part))
      sources.insert(series);
  });
  // The pieces come from other functions, whose places would mislead.
  Frame quiet{.function = frame->function, .keepsPlace = true};
  llvm::SaveAndRestore current(frame, &quiet);
  for (const StockSource &source :
       stocks.find(expression, [&](const Expression &names) {
         return !readsMarket(names);
       })) {
    Value names =
        emitAs(source.names,
               source.names.type == Type::List ? Type::List : Type::String);
    for (Span span : source.spans)
      names = MarketLongerOp::create(builder, span, names);
    sources.insert(names);
  }
  return llvm::to_vector(sources);
}

Value Emitter::emitFormula(const Expression &expression) {
  // Read outside, a parameter is one more variable, and runs that agree on it
  // share the series.
  llvm::SaveAndRestore outer(evaluated);
  forEachPart(expression, [&](const Expression &part) {
    if (part.primitive && part.name == "param" &&
        llvm::all_of(part.operands, [](const Expression &each) {
          return each.kind <= Expression::String;
        }))
      evaluated.try_emplace(&part, emit(part));
  });
  moveTo(expression.offset);
  auto formula = MarketFormulaOp::create(builder, emitBarSources(expression));
  mlir::OpBuilder::InsertionGuard guard(builder);
  builder.createBlock(&formula.getExpression());
  MarketYieldOp::create(builder, emitAs(expression, Type::Number));
  return formula;
}

} // namespace bourse::stl
