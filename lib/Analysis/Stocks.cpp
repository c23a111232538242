#include "bourse/Analysis/Stocks.h"

#include "FunctionAnalysis.h"
#include "bourse/Analysis/Snapshots.h"

#include "mlir/Analysis/CallGraph.h"
#include "mlir/IR/Matchers.h"
#include "llvm/ADT/SCCIterator.h"

#include <set>

using namespace mlir;
using namespace bourse;

namespace {
struct StocksState : AnalysisState {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(StocksState)
  using AnalysisState::AnalysisState;
  void print(raw_ostream &out) const override { out << terms.size(); }

  Terms terms;
};

/// The longer bars to take of a name, innermost first, with their minutes.
using Spans = SmallVector<std::pair<Span, const Term *>, 4>;
} // namespace

/// Longer bars come only with bars of their source, so to leave the outermost
/// out loses none, and recursion cannot pile them up. Nor does it lose any to
/// leave all out, where the minutes are not known.
static Spans addInnermost(Spans spans, std::optional<Span> span,
                          const Term *minutes) {
  constexpr size_t maxSpans = 4;
  if (span == Span::Every && !minutes)
    return {};
  if (span)
    spans.insert(spans.begin(), {*span, minutes});
  spans.truncate(std::min(spans.size(), maxSpans));
  return spans;
}

static bool mayHoldNames(Type type) {
  return isa<StringType, ListType, AnyType, SymbolType>(type);
}

const Term *StockAnalysis::intern(const Term &term) {
  SmallVector<const void *> key = {
      term.leaf.getAsOpaquePointer(), term.type.getAsOpaquePointer(),
      term.span ? stringifySpan(*term.span).data() : nullptr};
  if (term.op)
    key.append({term.op->getName().getAsOpaquePointer(),
                term.op->getAttrDictionary().getAsOpaquePointer()});
  llvm::append_range(key, term.operands);
  return &terms.try_emplace(key, term).first->second;
}

/// Looks through one function or one expression.
class StockAnalysis::Search {
public:
  using Summary = function_ref<const Terms &(func::FuncOp)>;

  Search(StockAnalysis &analysis, Operation *scope, Summary getSummary)
      : analysis(analysis), usage(analysis.usage), scope(scope) {
    scope->walk([&](Operation *op) { visit(op, getSummary); });
  }

  Terms found;

private:
  void visit(Operation *op, Summary getSummary);
  /// Each gives null if the value cannot be worked out beforehand.
  const Term *spell(Value value);
  const Term *spellAnew(Value value);
  const Term *substitute(const Term *term, func::CallOp call);
  /// Each adds the names that a value may be.
  void add(const Term *term, const Spans &spans);
  void trace(Value value, const Spans &spans);
  void trace(const Term *term, func::CallOp call, const Spans &spans);
  void takeApart(const Term *term, const Spans &spans);
  void traceText(func::FuncOp function, const Spans &spans);

  StockAnalysis &analysis;
  const UsageAnalysis &usage;
  Operation *scope;
  DenseMap<Value, const Term *> spelt;
  std::set<std::pair<const void *, Spans>> traced;
};

const Term *StockAnalysis::Search::spell(Value value) {
  if (auto known = spelt.find(value); known != spelt.end())
    return known->second;
  const Term *term = spellAnew(value);
  return spelt[value] = term;
}

const Term *StockAnalysis::Search::spellAnew(Value value) {
  Operation *op = value.getDefiningOp();
  Operation *home = value.getParentBlock()->getParentOp();
  if (isa<SeriesType>(value.getType()))
    return nullptr;
  if (!scope->isAncestor(home) || (!op && home == scope))
    return analysis.intern({.leaf = value, .type = value.getType()});
  if (!op || op->getNumResults() > 1)
    return nullptr;
  if (isa<VariableOp>(op))
    return spell(op->getOperand(0));
  if (auto expression = dyn_cast<ExpressionOp>(op))
    return expression.getYielded().getType().isF64() && value.getType().isF64()
               ? spell(expression.getYielded())
               : nullptr;
  if (op->getNumRegions() > 0)
    return nullptr;
  if (Usage own = usage.get(op); own.readsMarket || !own.fault.empty())
    return nullptr;
  Term term{.op = op, .type = value.getType()};
  if (auto longer = dyn_cast<MarketLongerOp>(op))
    term = {.span = longer.getSpan(), .type = value.getType()};
  for (Value operand : op->getOperands())
    if (!term.operands.emplace_back(spell(operand)))
      return nullptr;
  return analysis.intern(term);
}

const Term *StockAnalysis::Search::substitute(const Term *term,
                                              func::CallOp call) {
  if (term->leaf)
    return spell(
        call.getOperand(cast<BlockArgument>(term->leaf).getArgNumber()));
  Term copy = *term;
  for (const Term *&operand : copy.operands)
    if (operand = substitute(operand, call); !operand)
      return nullptr;
  return analysis.intern(copy);
}

void StockAnalysis::Search::add(const Term *term, const Spans &spans) {
  for (auto [span, minutes] : spans) {
    Term longer{.span = span, .operands = {term}, .type = term->type};
    if (minutes)
      longer.operands.push_back(minutes);
    term = analysis.intern(longer);
  }
  found.insert(term);
}

/// A function that gives a name may have it from its own text.
void StockAnalysis::Search::traceText(func::FuncOp function,
                                      const Spans &spans) {
  if (!traced.insert({function, spans}).second)
    return;
  function.walk([&](Operation *op) {
    if (op->getNumResults() != 1 || !mayHoldNames(op->getResult(0).getType()))
      return;
    if (auto call = dyn_cast<func::CallOp>(op))
      traceText(usage.getCallee(call), spans);
    else if (op->getNumOperands() == 0 && op->getNumRegions() == 0 &&
             !usage.get(op).readsMarket)
      add(analysis.intern({.op = op, .type = op->getResult(0).getType()}),
          spans);
  });
}

void StockAnalysis::Search::trace(Value value, const Spans &spans) {
  if (!mayHoldNames(value.getType()) ||
      !traced.insert({value.getAsOpaquePointer(), spans}).second)
    return;
  Operation *op = value.getDefiningOp();
  // A tag may hide a number, and a symbol is told by its name.
  if (!isa_and_present<MarketSymbolOp, BoxOp>(op))
    if (const Term *term = spell(value))
      return add(term, spans);
  for (Value incoming : getIncomingValues(value))
    trace(incoming, spans);
  if (!op)
    return;
  if (auto longer = dyn_cast<MarketLongerOp>(op))
    return trace(longer.getTickers(),
                 addInnermost(spans, longer.getSpan(),
                              longer.getMinutes() ? spell(longer.getMinutes())
                                                  : nullptr));
  for (Value operand : op->getOperands().take_front(
           op->getNumRegions() == 0 ? op->getNumOperands() : 0))
    trace(operand, spans);
  if (auto call = dyn_cast<func::CallOp>(op))
    traceText(usage.getCallee(call), spans);
}

static bool hasLeaf(const Term *term) {
  return term->leaf || llvm::any_of(term->operands, hasLeaf);
}

/// Null if `term` could grow with each turn of a cycle of calls.
static const Term *keepIfSteady(const Term *term) {
  return term && (term->leaf || !hasLeaf(term)) ? term : nullptr;
}

/// Round a cycle of calls, a name that is worked out from parameters would be
/// another each time. There all that it is made from count, which are finite.
void StockAnalysis::Search::trace(const Term *term, func::CallOp call,
                                  const Spans &spans) {
  if (!mayHoldNames(term->type))
    return;
  bool isCycle = analysis.cycles.lookup(scope) ==
                 analysis.cycles.lookup(usage.getCallee(call));
  if (term->leaf) {
    Value argument =
        call.getOperand(cast<BlockArgument>(term->leaf).getArgNumber());
    const Term *given = isCycle ? spell(argument) : nullptr;
    return given ? takeApart(given, spans) : trace(argument, spans);
  }
  if (const Term *whole = isCycle ? nullptr : substitute(term, call))
    return add(whole, spans);
  if (!hasLeaf(term))
    return add(term, spans);
  const Term *minutes =
      term->getMinutes() ? substitute(term->getMinutes(), call) : nullptr;
  for (const Term *operand : term->operands)
    trace(operand, call,
          addInnermost(spans, term->span,
                       isCycle ? keepIfSteady(minutes) : minutes));
  if (auto inner = dyn_cast_if_present<func::CallOp>(term->op))
    traceText(usage.getCallee(inner), spans);
}

void StockAnalysis::Search::takeApart(const Term *term, const Spans &spans) {
  if (!mayHoldNames(term->type))
    return;
  if (keepIfSteady(term))
    return add(term, spans);
  for (const Term *operand : term->operands)
    takeApart(operand, addInnermost(spans, term->span,
                                    keepIfSteady(term->getMinutes())));
  if (auto inner = dyn_cast_if_present<func::CallOp>(term->op))
    traceText(usage.getCallee(inner), spans);
}

void StockAnalysis::Search::visit(Operation *op, Summary getSummary) {
  if (auto call = dyn_cast<func::CallOp>(op)) {
    for (const Term *term : getSummary(usage.getCallee(call)))
      trace(term, call, {});
  } else if (op != scope && usage.readsPrices(op)) {
    if (auto expression = dyn_cast<ExpressionOp>(op))
      trace(expression.getYielded(), {});
    // A heading is a string too, but no stock's name.
    for (Value name : op->getOperands().drop_back(isa<MarketColumnOp>(op)))
      trace(name, {});
  }
}

class StockAnalysis::Propagation : public FunctionAnalysis {
public:
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(Propagation)
  Propagation(DataFlowSolver &solver, StockAnalysis &analysis)
      : FunctionAnalysis(solver), analysis(analysis) {}

private:
  using FunctionAnalysis::visit;
  void visit(ProgramPoint *point, func::FuncOp function) override {
    auto *state = getOrCreate<StocksState>(point);
    if (const Usage &usage = analysis.usage.get(function);
        !usage.readsMarket || !usage.fault.empty())
      return;
    Search search(analysis, function,
                  [&](func::FuncOp callee) -> const Terms & {
                    return getOrCreateFor<StocksState>(
                               point, getProgramPointAfter(callee))
                        ->terms;
                  });
    propagateIfChanged(state,
                       ChangeResult{state->terms.set_union(search.found)});
  }

  StockAnalysis &analysis;
};

StockAnalysis::StockAnalysis(ModuleOp module, const UsageAnalysis &usage)
    : usage(usage) {
  const CallGraph graph(module);
  int count = 0;
  for (auto group = llvm::scc_begin(&graph); !group.isAtEnd(); ++group) {
    ++count;
    for (const CallGraphNode *node : *group)
      if (!node->isExternal())
        cycles[node->getCallableRegion()->getParentOp()] = count;
  }
  solver.load<Propagation>(*this);
  (void)solver.initializeAndRun(module);
}

const Terms &StockAnalysis::get(func::FuncOp function) {
  return solver.lookupState<StocksState>(solver.getProgramPointAfter(function))
      ->terms;
}

Terms StockAnalysis::get(ExpressionOp expression) {
  // The terms of an expression name operations that are about to be rewritten.
  auto kept = std::exchange(terms, {});
  Search search(*this, expression, [&](func::FuncOp callee) -> const Terms & {
    return get(callee);
  });
  latest = std::exchange(terms, std::move(kept));
  return std::move(search.found);
}
