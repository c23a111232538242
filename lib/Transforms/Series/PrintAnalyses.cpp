#include "bourse/Transforms/Passes.h"

#include "bourse/Analysis/Demand.h"
#include "bourse/Analysis/Stocks.h"

namespace bourse {
#define GEN_PASS_DEF_PRINTANALYSES
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static void print(raw_ostream &out, const Term *term) {
  if (term->leaf) {
    out << "parameter" << cast<BlockArgument>(term->leaf).getArgNumber();
    return;
  }
  if (term->span)
    out << stringifySpan(*term->span);
  else if (term->operands.empty() && !term->op->getAttrDictionary().empty())
    out << term->op->getAttrDictionary().begin()->getValue();
  else
    out << term->op->getName().stripDialect();
  if (term->operands.empty())
    return;
  out << '(';
  llvm::interleaveComma(term->operands, out,
                        [&](const Term *each) { print(out, each); });
  out << ')';
}

namespace {
struct PrintAnalysesPass : bourse::impl::PrintAnalysesBase<PrintAnalysesPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void PrintAnalysesPass::runOnOperation() {
  static constexpr StringLiteral demandNames[] = {"present", "level",
                                                  "history"};
  UsageAnalysis usage(getOperation());
  DemandAnalysis demands(getOperation(), usage);
  StockAnalysis stocks(getOperation(), usage);
  raw_ostream &out = llvm::errs();
  for (auto function : getOperation().getOps<func::FuncOp>()) {
    if (isInLibrary(function))
      continue;
    out << function.getName() << ": ";
    usage.get(function).print(out);
    out << " takes=[";
    llvm::interleaveComma(
        llvm::seq(function.getNumArguments()), out, [&](unsigned index) {
          out << demandNames[static_cast<int>(demands.get(function, index))];
        });
    out << "] stocks=[";
    llvm::interleaveComma(stocks.get(function), out,
                          [&](const Term *term) { print(out, term); });
    out << "]\n";
  }
  markAllAnalysesPreserved();
}
