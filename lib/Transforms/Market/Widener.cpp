#include "Widener.h"

#include "bourse/Base/Assert.h"
#include "runtime/Abi.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace bourse;
using Treatment = LanePlan::Treatment;

Widener::Widener(const LanePlan &plan, Operation *target)
    : plan(plan), target(target), outside(dropNames(target->getLoc()), target),
      inside(outside) {
  inside.createBlock(&target->getRegion(0));
  always = getSplat(inside.getBoolAttr(true));
  stops = getSplat(inside.getBoolAttr(false));
  if (plan.counts)
    skipped = addGiven();
}

Value Widener::addGiven(Type element) {
  return target->getRegion(0).insertArgument(
      givenCount++,
      MarketScanOp::getLaneType(element ? element : inside.getF64Type()),
      inside.getLoc());
}

Value Widener::getSplat(TypedAttr scalar) {
  return arith::ConstantOp::create(
      inside,
      DenseElementsAttr::get(MarketScanOp::getLaneType(scalar.getType()),
                             Attribute(scalar)));
}

Value Widener::negate(Value flags) {
  return inside.createOrFold<arith::XOrIOp>(flags, always);
}

Value Widener::both(Value left, Value right) {
  return inside.createOrFold<arith::AndIOp>(right, left);
}

void Widener::stopAt(Value flags, bool goesOn) {
  mayStray |= !goesOn && !matchPattern(flags, m_Zero());
  stops = inside.createOrFold<arith::OrIOp>(flags, stops);
}

/// With fills at the close, a look at the account sells what is being unwound,
/// before any target can take that back.
void Widener::stopIfUnwound(Value isReached) {
  if (unwinds)
    stopAt(both(isReached, unwinds));
}

Value Widener::findUnknown(Value figures) {
  if (Type element = cast<VectorType>(figures.getType()).getElementType();
      !element.isF64())
    return arith::CmpIOp::create(inside, arith::CmpIPredicate::slt, figures,
                                 getSplat(inside.getZeroAttr(element)));
  return arith::CmpFOp::create(inside, arith::CmpFPredicate::OEQ, figures,
                               getSplat(inside.getF64FloatAttr(INFINITY)));
}

Value Widener::widen(Value value) {
  if (isa<VectorType>(value.getType()) || inputs.contains(value))
    return inputs.lookupOrDefault(value);
  if (TypedAttr constant; matchPattern(value, m_Constant(&constant))) {
    inputs.map(value, getSplat(constant));
  } else {
    target->insertOperands(target->getNumOperands(), value);
    inputs.map(value,
               target->getRegion(0).addArgument(
                   MarketScanOp::getLaneType(value.getType()), value.getLoc()));
  }
  return inputs.lookup(value);
}

void Widener::forward(ValueRange from, ValueRange to) {
  values.map(to,
             llvm::map_to_vector(from, [&](Value each) { return get(each); }));
}

void Widener::add(Block &block, Value isReached) {
  for (Operation &op : block.without_terminator())
    add(op, isReached);
}

void Widener::add(Operation &op, Value isReached) {
  BOURSE_ASSERT(plan.getTreatment(&op) != Treatment::Stop,
                "the plan keeps stops out of what is widened");
  switch (plan.getTreatment(&op)) {
  case Treatment::Stop:
  case Treatment::Omit:
    return;
  case Treatment::Hoist:
    return hoisted.push_back(outside.clone(op, values));
  case Treatment::Standing: {
    stopIfUnwound(isReached);
    auto figure = MarketStandingOp::create(
        outside,
        isa<MarketPositionOp>(op) ? Standing::Position : Standing::EntryPrice,
        get(op.getOperand(0)));
    hoisted.push_back(figure);
    values.map(op.getResult(0), figure.getResult());
    Value lanes = widen(figure);
    // A position is NaN only where reading it ends the run.
    return stopAt(
        both(isReached, arith::CmpFOp::create(inside, arith::CmpFPredicate::UNO,
                                              lanes, lanes)),
        /*goesOn=*/isa<MarketPositionOp>(op));
  }
  case Treatment::Sample:
    // A series that a peek knows now, it knows at all later bars.
    if (isa<MarketPeekOp>(op))
      stopAt(both(isReached, findUnknown(widen(MarketPeekOp::create(
                                 outside, get(op.getOperand(0)))))));
    return values.map(op.getResult(0), getLanes(op.getOperand(0)));
  case Treatment::Count:
    return addCount(op, isReached);
  case Treatment::Aim:
    return isa<MarketSteerOp>(target)
               ? addWeight(cast<MarketTargetOp>(op), isReached)
               : addAim(cast<MarketTargetOp>(op), isReached);
  case Treatment::Unwind:
    if (isa<MarketSteerOp>(target))
      return addTurn(nullptr, getSplat(inside.getF64FloatAttr(0)), isReached);
    mayStray = true;
    unwinds = unwinds ? inside.createOrFold<arith::OrIOp>(isReached, unwinds)
                      : isReached;
    return;
  case Treatment::Renewal:
    return addRenewal(op, isReached);
  case Treatment::Plot:
    return stopAt(both(isReached, negate(widen(MarketPlotIsIdleOp::create(
                                      outside, get(op.getOperand(0)))))));
  case Treatment::OfStock:
    if (!isa<MarketPositionOp>(op))
      stopAt(both(isReached, findUnknown(get(op.getResult(0)))));
    return;
  case Treatment::Member: {
    Value &members = membersOf[op.getOperand(0)];
    if (!members) {
      OpBuilder beforeLoop(target->getParentOp());
      members = MarketMembersOp::create(beforeLoop, outside.getLoc(),
                                        op.getOperand(0));
    }
    Value lanes = widen(members);
    return values.map(op.getResult(0),
                      inside.createOrFold<arith::CmpFOp>(
                          arith::CmpFPredicate::ONE, lanes,
                          getSplat(inside.getF64FloatAttr(0))));
  }
  case Treatment::Peek: {
    auto figure = MarketPeekOp::create(outside, get(op.getOperand(0)));
    values.map(op.getResult(0), figure.getResult());
    return stopAt(both(isReached, findUnknown(widen(figure))));
  }
  case Treatment::Note:
    return addNote(op, isReached);
  case Treatment::Widen:
    return addArithmetic(op, isReached);
  case Treatment::Keep: {
    bool keepsFirst = plan.keepsFirst(op.getOperand(1), op.getOperand(2));
    Value picksFirst = getLanes(op.getOperand(0));
    values.map(op.getResult(0), get(op.getOperand(keepsFirst ? 1 : 2)));
    return stopAt(
        both(isReached, keepsFirst ? negate(picksFirst) : picksFirst));
  }
  case Treatment::Branch:
    return addBranch(cast<scf::IfOp>(op), isReached);
  }
}

Value Widener::addCounter(Value counter, Value moves, Value stride) {
  Value start = widen(counter), flags = widen(moves), strides = widen(stride);
  auto getAfter = [&](Value bars) -> Value {
    return arith::SelectOp::create(
        inside, flags,
        arith::AddFOp::create(inside, start,
                              arith::MulFOp::create(inside, strides, bars)),
        start);
  };
  values.map(counter, getAfter(skipped));
  return getAfter(arith::AddFOp::create(inside, skipped,
                                        getSplat(inside.getF64FloatAttr(1))));
}

/// The first lane is one bar after the figure is read.
void Widener::addCount(Operation &op, Value isReached) {
  Value figure;
  if (isa<MarketBarOp>(op)) {
    figure = MarketBarOp::create(outside);
  } else {
    stopIfUnwound(isReached);
    figure = MarketStandingOp::create(outside, Standing::BarsHeld,
                                      get(op.getOperand(0)));
    stopAt(both(isReached, findUnknown(widen(figure))));
  }
  hoisted.push_back(figure.getDefiningOp());
  Value lanes = widen(figure);
  Value next =
      arith::AddFOp::create(inside, lanes, getSplat(inside.getF64FloatAttr(1)));
  values.map(op.getResult(0),
             arith::AddFOp::create(inside, next, skipped).getResult());
}

void Widener::addAim(MarketTargetOp aim, Value isReached) {
  Value met = getLanes(aim.getSymbol()), weight = getLanes(aim.getWeight());
  if (unwinds) {
    Value holds =
        arith::CmpFOp::create(inside, arith::CmpFPredicate::ONE, weight,
                              getSplat(inside.getF64FloatAttr(0)));
    unwinds = both(unwinds, negate(both(isReached, holds)));
  }
  stopAt(both(isReached, arith::CmpFOp::create(
                             inside, arith::CmpFPredicate::UNE, weight, met)));
}

/// A weight that is not finite fails, even if a later one would replace it.
void Widener::addWeight(MarketTargetOp aim, Value isReached) {
  Value weight = getLanes(aim.getWeight());
  Value size = math::AbsFOp::create(inside, weight);
  stopAt(both(isReached, arith::CmpFOp::create(
                             inside, arith::CmpFPredicate::UEQ, size,
                             getSplat(inside.getF64FloatAttr(INFINITY)))));
  addTurn(get(aim.getSymbol()), weight, isReached);
}

void Widener::addTurn(Value symbol, Value weights, Value isReached) {
  Value turns = getSplat(inside.getF64FloatAttr(turnCount++));
  if (aims.empty())
    aims[nullptr] = {getSplat(inside.getF64FloatAttr(INFINITY)), turns};
  aims.insert({symbol, aims.front().second});
  for (auto &[stock, aim] : aims)
    if (!symbol || stock == symbol)
      aim = {
          inside.createOrFold<arith::SelectOp>(isReached, weights, aim.weights),
          inside.createOrFold<arith::SelectOp>(isReached, turns, aim.turns)};
}

/// One weight that is NaN stops them all.
void Widener::finishAims() {
  SmallVector<Value> weights, turns;
  for (auto [symbol, aim] : llvm::drop_begin(aims)) {
    weights.push_back(aim.weights);
    turns.push_back(aims.size() > 2 ? aim.turns
                                    : getSplat(inside.getF64FloatAttr(0)));
  }
  weights.front() = inside.createOrFold<arith::SelectOp>(
      stops, getSplat(inside.getF64FloatAttr(NAN)), weights.front());
  MarketAimOp::create(inside, weights, turns);
}

/// A lane that is not reached adds -0 to a total, which changes no number; and
/// else it notes infinity.
void Widener::addNote(Operation &op, Value isReached) {
  auto [variable, number] = plan.getNote(&op);
  bool isTotal = variable && variable.getType().isF64();
  Value lanes = number ? getLanes(number) : getSplat(inside.getF64FloatAttr(0));
  if (number && !isTotal)
    stopAt(both(isReached, findUnknown(lanes)));
  Value others = gathered.lookup(variable);
  if (!others)
    others = getSplat(inside.getF64FloatAttr(isTotal ? -0.0 : INFINITY));
  lanes = inside.createOrFold<arith::SelectOp>(isReached, lanes, others);
  if (variable) {
    gathered[variable] = lanes;
    return values.map(op.getResult(0), variable);
  }
  notedWeights.emplace_back(op.getLoc(), lanes);
  if (isDue)
    stopAt(both(isReached, isDue));
}

Value Widener::findClear(Value level, bool isFall) {
  Value margin = arith::MulFOp::create(
      inside, math::AbsFOp::create(inside, level),
      getSplat(inside.getF64FloatAttr(isFall ? rt::touchTolerance
                                             : -rt::touchTolerance)));
  // A level that is not finite is clear of nothing.
  return arith::CmpFOp::create(
      inside, isFall ? arith::CmpFPredicate::OGT : arith::CmpFPredicate::OLT,
      isFall ? lowest : highest, arith::AddFOp::create(inside, level, margin));
}

void Widener::addRenewal(Operation &op, Value isReached) {
  using enum arith::CmpFPredicate;
  if (!renewed) {
    renewed = get(getOrderedSymbol(&op));
    lowest = addGiven();
    highest = addGiven();
    addGiven();
    replaces.fill(createFlag(outside, false));
  }
  auto guard = dyn_cast<MarketGuardOp>(op);
  if (auto path = plan.findUniformPath(&op); path && !isa<MarketRestOp>(op)) {
    Value isTaken = createFlag(outside, true);
    for (auto [condition, holds] : *path)
      isTaken = outside.createOrFold<arith::AndIOp>(
          outside.createOrFold<arith::XOrIOp>(get(condition),
                                              createFlag(outside, !holds)),
          isTaken);
    Value &flag = replaces[guard ? static_cast<size_t>(guard.getKind()) : 2];
    flag = outside.createOrFold<arith::OrIOp>(isTaken, flag);
    straysFirst |= mayStray;
  } else {
    stopAt(both(isReached, negate(widen(replaces.back()))));
  }

  auto compare = [&](arith::CmpFPredicate how, Value lanes, double number) {
    return inside.createOrFold<arith::CmpFOp>(
        how, lanes, getSplat(inside.getF64FloatAttr(number)));
  };
  Value isIdle;
  if (auto rest = dyn_cast<MarketRestOp>(op)) {
    Value units = getLanes(rest.getQuantity());
    Value isPositive = compare(OGT, units, 0);
    Value isValid = both(isPositive, compare(OLT, units, INFINITY));
    isIdle = both(isValid, findClear(getLanes(rest.getPrice()),
                                     (rest.getTrigger() == Trigger::Limit) ==
                                         (rest.getSide() == Side::Buy)));
  } else if (guard) {
    Value position =
        widen(MarketStandingOp::create(outside, Standing::Position, renewed));
    Value level = getLanes(guard.getLevel());
    auto findClearIf = [&](bool isLong) {
      Value isSo = compare(isLong ? OGT : OLT, position, 0);
      return both(isSo, findClear(level, isLong == (guard.getKind() ==
                                                    Guard::StopLoss)));
    };
    Value ifLong = findClearIf(true);
    isIdle = arith::OrIOp::create(inside, ifLong, findClearIf(false));
  }
  if (isIdle)
    stopAt(both(isReached, negate(isIdle)), /*goesOn=*/true);
}

void Widener::finishRenewals() {
  Value zero = createNumber(outside, 0),
        sum = createNumber(outside, straysFirst ? 0 : rt::RenewsFirst);
  for (auto [index, flag] : llvm::enumerate(replaces))
    sum = outside.createOrFold<arith::AddFOp>(
        sum, outside.createOrFold<arith::SelectOp>(
                 flag, createNumber(outside, 1 << index), zero));
  target->insertOperands(0, {renewed, renewed, sum});
  cast<MarketScanOp>(target).setRenews(true);
}

void Widener::addArithmetic(Operation &op, Value isReached) {
  auto operands = llvm::map_to_vector(
      op.getOperands(), [&](Value operand) { return getLanes(operand); });
  if (auto checked = dyn_cast<LanewiseOpInterface>(op)) {
    auto [result, fails] = checked.buildLanes(inside, operands);
    stopAt(both(isReached, fails));
    return values.map(op.getResult(0), result);
  }
  Operation *wide = inside.clone(op, values);
  wide->setOperands(operands);
  for (Value result : wide->getResults())
    result.setType(MarketScanOp::getLaneType(result.getType()));
}

void Widener::addBranch(scf::IfOp branch, Value isReached) {
  Value condition = getLanes(branch.getCondition());
  SmallVector<ValueRange, 2> yielded;
  for (auto [arm, isTaken] : {std::pair(branch.thenBlock(), condition),
                              {branch.elseBlock(), negate(condition)}}) {
    if (plan.alwaysStops(arm)) {
      stopAt(both(isReached, isTaken));
    } else if (arm) {
      add(*arm, both(isReached, isTaken));
      yielded.push_back(arm->back().getOperands());
    }
  }
  for (auto [result, left, right] :
       llvm::zip(branch.getResults(), yielded.front(), yielded.back())) {
    // What was set aside has no lanes, and nothing here uses it.
    if (plan.isSetAside(left))
      continue;
    Value merged = get(left);
    if (merged != get(right)) {
      Value leftLanes = getLanes(left);
      // Without AVX-512, flags are much quicker joined than selected.
      merged =
          result.getType().isInteger(1) && matchPattern(get(right), m_Zero())
              ? both(condition, leftLanes)
              : arith::SelectOp::create(inside, condition, leftLanes,
                                        getLanes(right));
    }
    values.map(Value(result), merged);
  }
}

void Widener::stopIf(Value flag, bool when) {
  stopAt(when ? getLanes(flag) : negate(getLanes(flag)));
}

/// The lanes in which `now` may differ from `before`.
Value Widener::findChange(Value now, Value before) {
  if (now == before)
    return negate(always);
  if (auto select = now.getDefiningOp<arith::SelectOp>();
      select &&
      llvm::is_contained(select->getOperands().drop_front(), before)) {
    bool keepsIfTrue = select.getTrueValue() == before;
    Value change = findChange(
        keepsIfTrue ? select.getFalseValue() : select.getTrueValue(), before);
    return both(change, keepsIfTrue ? negate(select.getCondition())
                                    : select.getCondition());
  }
  if (!cast<VectorType>(now.getType()).getElementType().isF64())
    return arith::XOrIOp::create(inside, now, before);
  // The two zeros are equal, but not the same.
  auto getBits = [&](Value lanes) -> Value {
    return arith::BitcastOp::create(
        inside, MarketScanOp::getLaneType(inside.getI64Type()), lanes);
  };
  Value bits = getBits(now);
  return arith::CmpIOp::create(inside, arith::CmpIPredicate::ne, bits,
                               getBits(before));
}

void Widener::stopIfChanged(Value value, Value before) {
  Value now = getLanes(value);
  stopAt(findChange(now, widen(before)));
}

void Widener::finish() {
  if (unwinds)
    stopAt(unwinds);
  uint32_t row = 0;
  for (Value lanes : llvm::make_second_range(gathered))
    MarketNoteOp::create(inside, row++, lanes);
  for (Value lanes : llvm::make_second_range(notedWeights))
    MarketNoteOp::create(inside, row++, lanes);
  if (isa<MarketSteerOp>(target))
    finishAims();
  else
    MarketYieldOp::create(inside, stops);
  Block &body = target->getRegion(0).front();
  for (Operation &op : llvm::make_early_inc_range(llvm::reverse(body)))
    if (isOpTriviallyDead(&op))
      op.erase();
  // A series stays even if its lanes are unused, since reading it may fail.
  for (unsigned index = body.getNumArguments(),
                operand = target->getNumOperands() - 1;
       index-- > givenCount; --operand)
    if (body.getArgument(index).use_empty() &&
        !isa<SeriesType>(target->getOperand(operand).getType())) {
      body.eraseArgument(index);
      target->eraseOperand(operand);
    }
  if (renewed)
    finishRenewals();
  if (auto steer = dyn_cast<MarketSteerOp>(target)) {
    steer.getProperties().operandSegmentSizes = {
        0, static_cast<int32_t>(target->getNumOperands())};
    for (Value symbol : llvm::drop_begin(aims.keys()))
      steer.getSymbolsMutable().append(symbol);
  }
  for (Operation *scalar : llvm::reverse(hoisted))
    if (scalar->use_empty())
      scalar->erase();
}
