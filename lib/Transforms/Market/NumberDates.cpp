// Why it is right. A bar's date is always spelt YYYY-MM-DD. Two such strings
// have their dashes in the same places, so they compare as the numbers that
// their digits make.

#include "bourse/Transforms/Passes.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/Matchers.h"
#include "llvm/ADT/StringExtras.h"

namespace bourse {
#define GEN_PASS_DEF_NUMBERDATES
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// Gives YYYYMMDD if `value` is a constant that is spelt as a date.
static std::optional<double> readDate(Value value) {
  constexpr StringLiteral shape = "0000-00-00";
  StringAttr text;
  if (!matchPattern(value, m_Constant(&text)) || text.size() != shape.size())
    return std::nullopt;
  double number = 0;
  for (auto [letter, expected] : llvm::zip(text, shape)) {
    if (expected == '-' ? letter != '-' : !llvm::isDigit(letter))
      return std::nullopt;
    if (expected != '-')
      number = 10 * number + (letter - '0');
  }
  return number;
}

/// Lists the uses of `date`, boxed or not. Gives false unless each compares it
/// with a constant date.
static bool findComparisons(Value date, SmallVector<OpOperand *> &found) {
  return llvm::all_of(date.getUses(), [&](OpOperand &use) {
    Operation *user = use.getOwner();
    if (isa<BoxOp>(user))
      return findComparisons(user->getResult(0), found);
    found.push_back(&use);
    return isa<AnyCompareOp, StringEqualOp>(user) &&
           readDate(user->getOperand(1 - use.getOperandNumber()));
  });
}

static Value buildNumber(MarketDateOp date) {
  ImplicitLocOpBuilder builder(date.getLoc(), date);
  auto read = [&](Calendar field) -> Value {
    return MarketSampleOp::create(builder,
                                  MarketCalendarOp::create(builder, field));
  };
  Value number = read(Calendar::Year), hundred = createNumber(builder, 100);
  for (Calendar field : {Calendar::Month, Calendar::Day}) {
    Value shifted = arith::MulFOp::create(builder, number, hundred);
    number = arith::AddFOp::create(builder, shifted, read(field));
  }
  return number;
}

static void compareNumbers(OpOperand &use, Value number) {
  using enum arith::CmpFPredicate;
  static constexpr arith::CmpFPredicate predicates[] = {OEQ, ONE, OLT,
                                                        OLE, OGT, OGE};
  Operation *user = use.getOwner();
  ImplicitLocOpBuilder builder(user->getLoc(), user);
  auto get = [&](unsigned index) -> Value {
    if (std::optional<double> constant = readDate(user->getOperand(index)))
      return createNumber(builder, *constant);
    return number;
  };
  Value lhs = get(0), rhs = get(1);
  auto ordering = dyn_cast<AnyCompareOp>(user);
  user->replaceAllUsesWith(arith::CmpFOp::create(
      builder,
      ordering ? predicates[static_cast<size_t>(ordering.getPredicate())] : OEQ,
      lhs, rhs));
  user->erase();
}

namespace {
struct NumberDatesPass : bourse::impl::NumberDatesBase<NumberDatesPass> {
  void runOnOperation() override;
};
} // namespace

void NumberDatesPass::runOnOperation() {
  // A market expression may run before the clock's first bar.
  if (getOperation().getName() != entryFunctionName ||
      getRuntime(getOperation()->getParentOfType<ModuleOp>()) !=
          RuntimeKind::Backtest)
    return;
  SmallVector<MarketDateOp> dates;
  getOperation().walk([&](MarketDateOp date) { dates.push_back(date); });
  for (MarketDateOp date : dates) {
    SmallVector<OpOperand *> uses;
    if (!findComparisons(date, uses))
      continue;
    Value number = buildNumber(date);
    for (OpOperand *use : uses)
      compareNumbers(*use, number);
    for (Operation *box : llvm::make_early_inc_range(date->getUsers()))
      box->erase();
    date.erase();
    ++numNumbered;
  }
}
