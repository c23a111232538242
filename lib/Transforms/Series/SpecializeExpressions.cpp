// The specializer's half for arguments that may be needed at earlier bars.

#include "Specializer.h"

#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace bourse;

void Specializer::complain(DiagnosticSeverity severity, Location loc,
                           const Twine &message) {
  // Code without a place is a copy of what has been checked at its call.
  auto place = loc->findInstanceOf<FileLineColLoc>();
  if (!place || !complainedOf.insert(place).second)
    return;
  if (severity == DiagnosticSeverity::Error)
    complaints.error(place, message);
  else
    complaints.warn(place, message);
}

/// What `value` is a plain copy of.
static Value lookThrough(Value value) {
  if (auto expression = value.getDefiningOp<ExpressionOp>())
    return lookThrough(expression.getYielded());
  auto variable = value.getDefiningOp<VariableOp>();
  return variable ? variable.getValue() : value;
}

void Specializer::checkOwnPast(ExpressionOp expression, Context context) {
  auto call = expression.getYielded().getDefiningOp<func::CallOp>();
  auto moving = dyn_cast_if_present<MarketMovingOp>(
      expression->use_empty() ? nullptr : *expression->user_begin());
  if (!call || !moving || usage.getCallee(call) != context.plain ||
      isInLibrary(context.plain) ||
      (moving.getKind() == Indicator::Ago &&
       !matchPattern(moving.getWindow(), m_AnyZeroFloat())))
    return;
  auto function = expression->getParentOfType<func::FuncOp>();
  for (auto [given, parameter] :
       llvm::zip(call.getOperands(), function.getArguments()))
    if (lookThrough(given) != parameter)
      return;
  StringRef name = getSourceName(context.plain);
  complain(DiagnosticSeverity::Error, moving.getLoc(),
           "'" + name +
               "' would need its own value at this bar; it can use its past, "
               "as in ago(" +
               name + "(...), 1)");
}

bool Specializer::check(ExpressionOp expression, const Usage &inside,
                        Demand demand, func::FuncOp callee, Context context) {
  Location loc = expression.getLoc();
  bool isOwn = callee && !isInLibrary(callee);
  if (!inside.readsMarket && demand == Demand::Level)
    return true;
  if (!inside.fault.empty() && !isOwn) {
    complain(DiagnosticSeverity::Error, loc,
             "this is worked out for earlier bars too, but it " + inside.fault);
    return false;
  }
  if (!inside.readsMarket && !callee) {
    complain(
        DiagnosticSeverity::Error, loc,
        "this reads no prices, and a plain number or variable has no earlier "
        "values; write the calculation itself here, or put it in a function, "
        "as in $function spread() { return price(\"A\") - price(\"B\"); }");
    return false;
  }
  VariableOp snapshot;
  if (!isInLibrary(context.plain) && (inside.readsMarket || isOwn))
    expression.walk([&](VariableOp variable) {
      if (!snapshot && snapshots.contains(variable.getLoc()))
        snapshot = variable;
    });
  if (snapshot)
    complain(DiagnosticSeverity::Warning, snapshot.getLoc(),
             "'" + snapshot.getVariable() +
                 "' was worked out from prices, but here it keeps its present "
                 "value for all earlier bars; for its history, write the "
                 "calculation itself here, or put it in a function");
  else if (isOwn && inside.readsMarket && inside.fault.empty() &&
           !isa<SeriesType>(lookThrough(expression.getResult()).getType()) &&
           usage.get(callee).movesClock)
    complain(DiagnosticSeverity::Warning, loc,
             "'" + getSourceName(callee) +
                 "' moves the clock and works this out anew at each bar, so it "
                 "is no fixed level; to fix it, put it in a variable first, "
                 "and pass the variable");
  return true;
}

Value Specializer::runHere(ExpressionOp expression, Context context) {
  // They move first, so that a formula among them sees the others as outside.
  auto ops = llvm::to_vector(
      llvm::make_pointer_range(expression.getBody()->without_terminator()));
  for (Operation *op : ops)
    op->moveBefore(expression);
  for (Operation *op : ops)
    rewrite(op, context);
  expression.getAssigned().replaceAllUsesWith(
      expression.getBody()->back().getOperands().drop_front());
  return expression.getYielded();
}

/// An indicator with fixed settings is a series already. A column's is not the
/// one that is meant, since it may have other bars than its stock.
bool Specializer::isIndicator(ExpressionOp expression) const {
  Operation *figure = expression.getYielded().getDefiningOp();
  return isa_and_present<IndicatorOpInterface, MarketSampleOp>(figure) &&
         !isa<MarketColumnOp>(figure) && figure->hasOneUse() &&
         figure->getBlock() == expression.getBody() &&
         llvm::none_of(*expression.getBody(), [&](Operation &op) {
           return &op != figure &&
                  llvm::none_of(op.getResultTypes(),
                                llvm::IsaPred<SeriesType>) &&
                  usage.get(&op).readsMarket;
         });
}

namespace {
/// Builds terms, before the expression that they were found in.
struct TermBuilder {
  Value build(const Term *term);
  /// A name that only tells a formula's bars must not fail for its position.
  Value buildNames(const Term *term);

  const UsageAnalysis &usage;
  ImplicitLocOpBuilder builder;
  DenseMap<const Term *, Value> built{};
};
} // namespace

Value TermBuilder::buildNames(const Term *term) {
  if (!isa<AnyType>(term->type) || term->span)
    return build(term);
  if (isa_and_present<ListAtOp>(term->op)) {
    Value list = build(term->operands[0]);
    return ListPickOp::create(builder, list, build(term->operands[1]));
  }
  if (isa_and_present<BoxOp>(term->op) &&
      isa<StringType>(term->operands[0]->type))
    return build(term->operands[0]);
  return createDefault(builder, builder.getLoc(),
                       builder.getType<StringType>());
}

Value TermBuilder::build(const Term *term) {
  if (term->leaf || built.contains(term))
    return term->leaf ? term->leaf : built.at(term);
  Value value;
  if (term->span) {
    Value names = buildNames(term->operands[0]);
    value = MarketLongerOp::create(
        builder, *term->span, names,
        term->getMinutes() ? build(term->getMinutes()) : Value());
  } else if (isa<UnboxOp>(term->op) && isa<StringType>(term->type) &&
             isa_and_present<ListAtOp>(term->operands[0]->op)) {
    value = buildNames(term->operands[0]);
  } else {
    auto operands = llvm::map_to_vector(
        term->operands, [&](const Term *each) { return build(each); });
    if (auto call = dyn_cast<func::CallOp>(term->op);
        call && !isInLibrary(usage.getCallee(call)))
      EnterOp::create(builder);
    Operation *copy = builder.clone(*term->op);
    copy->setOperands(operands);
    copy->setLoc(builder.getLoc());
    value = copy->getResult(0);
  }
  return built[term] = value;
}

Value Specializer::buildFormula(ExpressionOp expression, Context context) {
  // Read outside, a parameter is one more variable, and runs that agree on it
  // share the series.
  SetVector<Value> over;
  expression.walk([&](Operation *op) {
    if (isa<ParameterOp>(op) &&
        llvm::all_of(op->getOperands(), [&](Value each) {
          return matchPattern(each, m_Constant()) &&
                 !expression->isAncestor(each.getDefiningOp());
        }))
      op->moveBefore(expression);
    for (Value operand : op->getOperands())
      if (isa<SeriesType>(operand.getType()) &&
          !expression.getRegion().isAncestor(operand.getParentRegion()))
        over.insert(operand);
  });
  Operation *start = expression->getPrevNode();
  TermBuilder terms{usage, {expression.getLoc(), expression}};
  if (usage.getInside(expression).needsEveryTick)
    over.clear();
  else
    for (const Term *term : stocks.get(expression))
      over.insert(terms.buildNames(term));
  auto formula = MarketFormulaOp::create(terms.builder, over.getArrayRef());
  for (Operation &op : llvm::make_early_inc_range(llvm::make_range(
           start ? ++start->getIterator() : formula->getBlock()->begin(),
           formula->getIterator())))
    rewrite(&op, context);
  formula.getExpression().takeBody(expression.getRegion());
  Operation *yield = &formula.getBody()->back();
  IRRewriter(yield).replaceOpWithNewOp<MarketYieldOp>(yield,
                                                      yield->getOperand(0));
  rewrite(formula.getExpression(), context);
  ++formulas;
  return formula;
}

Value Specializer::buildSeries(ExpressionOp expression, const Usage &inside,
                               Context context) {
  if (Value given = lookThrough(expression.getResult());
      isa<SeriesType>(given.getType()))
    return given;
  ImplicitLocOpBuilder builder(expression.getLoc(), expression);
  DenseMap<StringAttr, Value> globals;
  if (!context.globals) {
    for (StringAttr name : inside.globals)
      globals[name] = LoadOp::create(builder, getGlobalType(name), name);
    context.globals = &globals;
  }
  if (!isIndicator(expression))
    return buildFormula(expression, context);
  Operation *figure = runHere(expression, context).getDefiningOp();
  auto sample = dyn_cast<MarketSampleOp>(figure);
  Value series = sample
                     ? sample.getSeries()
                     : cast<IndicatorOpInterface>(figure).buildSeries(builder);
  expression.getBody()->back().erase();
  figure->erase();
  return series;
}

/// Makes the region yield `type`.
static void convertYielded(ExpressionOp expression, Type type) {
  Operation *yield = &expression.getBody()->back();
  ImplicitLocOpBuilder builder(expression.getLoc(), yield);
  Value value = expression.getYielded();
  if (value.getType() == type)
    return;
  if (!isa<AnyType>(value.getType()))
    value = BoxOp::create(builder, value);
  yield->setOperand(0, UnboxOp::create(builder, type, value));
}

void Specializer::rewriteExpression(ExpressionOp expression, Context context) {
  ImplicitLocOpBuilder builder(expression.getLoc(), expression);
  auto getDemand = [&](OpOperand &use) {
    auto call = dyn_cast<func::CallOp>(use.getOwner());
    return call ? demands.get(usage.getCallee(call), use.getOperandNumber())
                : Demand::Present;
  };
  bool isSeries = isa<SeriesType>(expression.getResult().getType());
  OpOperand *argument = isSeries ? nullptr : findArgumentUse(expression);
  Demand demand = isSeries   ? Demand::History
                  : argument ? getDemand(*argument)
                             : Demand::Present;
  Type yielded = expression.getYielded().getType();
  Usage inside = demand == Demand::Present && yielded.isF64()
                     ? Usage()
                     : usage.getInside(expression);
  bool isStock = isa<StringType>(yielded) ||
                 (isa<AnyType>(yielded) && !inside.readsMarket);
  convertYielded(expression, isStock ? Type(builder.getType<StringType>())
                                     : builder.getF64Type());
  if (isSeries)
    checkOwnPast(expression, context);

  Value result;
  if (isStock) {
    Value symbol =
        MarketSymbolOp::create(builder, runHere(expression, context));
    result = MarketSeriesOp::create(
        builder, Indicator::Close, symbol,
        createDefault(builder, builder.getLoc(), builder.getF64Type()));
  } else if (demand != Demand::Present &&
             !check(expression, inside, demand,
                    argument ? usage.getCallee(
                                   cast<func::CallOp>(argument->getOwner()))
                             : nullptr,
                    context)) {
    result =
        createDefault(builder, builder.getLoc(), builder.getType<SeriesType>());
    for (Value assigned : expression.getAssigned())
      assigned.replaceAllUsesWith(
          createDefault(builder, builder.getLoc(), assigned.getType()));
  } else if (demand != Demand::Present && inside.readsMarket &&
             inside.fault.empty()) {
    result = buildSeries(expression, inside, context);
  } else {
    result = runHere(expression, context);
  }
  for (OpOperand &use :
       llvm::make_early_inc_range(expression.getResult().getUses()))
    use.set(isSeries || result.getType().isF64() ||
                    getDemand(use) != Demand::Present
                ? result
                : MarketSampleOp::create(builder, result));
  expression.erase();
}
