// Folders of the operations in ValueOps.td. None folds what would stop the
// program.

#include "bourse/Dialect/Bourse.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/Operators.h"
#include "bourse/Base/Text.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/IR/Matchers.h"
#include "mlir/IR/PatternMatch.h"
#include "llvm/Support/JSON.h"

#include <cmath>

using namespace mlir;
using namespace bourse;

/// Folding a chain of joins keeps every result, so long ones are left to run.
static constexpr size_t maxJoinedBytes = 1024;
static constexpr size_t maxAppendedElements = 64;

static bool isScalar(Attribute value) {
  auto number = dyn_cast_if_present<FloatAttr>(value);
  return number ? number.getType().isF64() : isa_and_present<StringAttr>(value);
}

static bool isList(ArrayRef<Attribute> elements) {
  return llvm::all_of(elements, [&](Attribute element) {
    return isScalar(element) &&
           isa<StringAttr>(element) == isa<StringAttr>(elements.front());
  });
}

static std::optional<double> getNumber(Attribute value) {
  auto number = dyn_cast_if_present<FloatAttr>(value);
  return number ? std::optional(number.getValueAsDouble()) : std::nullopt;
}

static Attribute makeNumber(Operation *op, double number) {
  return Builder(op).getF64FloatAttr(number);
}

/// The index that `position` stands for, among `count` that start at `first`.
static std::optional<size_t> getIndex(Attribute position, int first,
                                      size_t count) {
  double index = getNumber(position).value_or(-1) - first;
  if (index < 0 || index >= static_cast<double>(count) || !base::isWhole(index))
    return std::nullopt;
  return static_cast<size_t>(index);
}

LogicalResult ConstantOp::verify() {
  auto elements = dyn_cast<ArrayAttr>(getValue());
  if (isa<AnyType>(getType()))
    return isScalar(getValue()) ? success()
                                : emitOpError("needs an f64 or a string");
  if (!elements || !isList(elements.getValue()))
    return emitOpError("needs an array of f64 or of strings");
  return success();
}

OpFoldResult ConstantOp::fold(FoldAdaptor) { return getValue(); }

OpFoldResult StringOp::fold(FoldAdaptor) { return getValueAttr(); }

OpFoldResult StringEqualOp::fold(FoldAdaptor adaptor) {
  if (getLhs() == getRhs())
    return BoolAttr::get(getContext(), true);
  auto lhs = dyn_cast_if_present<StringAttr>(adaptor.getLhs());
  auto rhs = dyn_cast_if_present<StringAttr>(adaptor.getRhs());
  if (!lhs || !rhs)
    return {};
  return BoolAttr::get(getContext(), lhs.getValue() == rhs.getValue());
}

OpFoldResult StringCharacterOp::fold(FoldAdaptor adaptor) {
  auto text = dyn_cast_if_present<StringAttr>(adaptor.getText());
  if (!text || text.size() > maxJoinedBytes || !llvm::json::isUTF8(text))
    return {};
  std::u32string cells = base::toCells(text.getValue());
  std::optional<size_t> index =
      getIndex(adaptor.getPosition(), 1, cells.size());
  if (!index)
    return {};
  return StringAttr::get(getContext(),
                         base::fromCells(cells.substr(*index, 1)));
}

OpFoldResult BoxOp::fold(FoldAdaptor adaptor) {
  return isScalar(adaptor.getValue()) ? adaptor.getValue() : Attribute();
}

OpFoldResult UnboxOp::fold(FoldAdaptor adaptor) {
  if (Attribute value = adaptor.getValue();
      isScalar(value) && isa<FloatAttr>(value) == getType().isF64())
    return value;
  auto box = getValue().getDefiningOp<BoxOp>();
  if (!box || box.getValue().getType() != getType())
    return {};
  return box.getValue();
}

OpFoldResult AnyAddOp::fold(FoldAdaptor adaptor) {
  if (auto a = getNumber(adaptor.getLhs()), b = getNumber(adaptor.getRhs());
      a && b)
    return makeNumber(*this, *a + *b);
  auto lhs = dyn_cast_if_present<StringAttr>(adaptor.getLhs());
  auto rhs = dyn_cast_if_present<StringAttr>(adaptor.getRhs());
  if (!lhs || !rhs || lhs.size() + rhs.size() > maxJoinedBytes)
    return {};
  return StringAttr::get(getContext(), lhs.getValue() + rhs.getValue());
}

OpFoldResult AnyCompareOp::fold(FoldAdaptor adaptor) {
  Attribute lhs = adaptor.getLhs(), rhs = adaptor.getRhs();
  if (!isScalar(lhs) || !isScalar(rhs))
    return {};
  auto comparison = static_cast<base::Comparison>(getPredicate());
  auto answer = [&](const auto &a, const auto &b) {
    return BoolAttr::get(getContext(), base::holds(comparison, a, b));
  };
  if (auto a = getNumber(lhs), b = getNumber(rhs); a && b)
    return answer(*a, *b);
  if (auto a = dyn_cast<StringAttr>(lhs), b = dyn_cast<StringAttr>(rhs); a && b)
    return answer(a.getValue(), b.getValue());
  if (getPredicate() > Comparison::NotEqual)
    return {};
  return BoolAttr::get(getContext(), getPredicate() == Comparison::NotEqual);
}

OpFoldResult ListCreateOp::fold(FoldAdaptor adaptor) {
  if (!isList(adaptor.getElements()))
    return {};
  return ArrayAttr::get(getContext(), adaptor.getElements());
}

// An unused list stays only for the error that a mixed one would be.
LogicalResult ListCreateOp::canonicalize(ListCreateOp op,
                                         PatternRewriter &rewriter) {
  if (!op->use_empty())
    return failure();
  Type elementType;
  for (Value element : op.getElements()) {
    Type type;
    if (auto box = element.getDefiningOp<BoxOp>())
      type = box.getValue().getType();
    else if (Attribute value;
             matchPattern(element, m_Constant(&value)) && isScalar(value))
      type = isa<FloatAttr>(value) ? Type(rewriter.getF64Type())
                                   : rewriter.getType<StringType>();
    if (!type || (elementType && type != elementType))
      return failure();
    elementType = type;
  }
  rewriter.eraseOp(op);
  return success();
}

OpFoldResult ListLengthOp::fold(FoldAdaptor adaptor) {
  if (auto list = dyn_cast_if_present<ArrayAttr>(adaptor.getList()))
    return makeNumber(*this, static_cast<double>(list.size()));
  auto list = getList().getDefiningOp<ListCreateOp>();
  return list ? makeNumber(*this, list->getNumOperands()) : Attribute();
}

OpFoldResult ListAtOp::fold(FoldAdaptor adaptor) {
  if (auto list = dyn_cast_if_present<ArrayAttr>(adaptor.getList()))
    if (auto index = getIndex(adaptor.getPosition(), 0, list.size()))
      return list[*index];
  if (auto list = getList().getDefiningOp<ListCreateOp>())
    if (auto index = getIndex(adaptor.getPosition(), 0, list->getNumOperands()))
      return list->getOperand(*index);
  return {};
}

OpFoldResult ListAppendOp::fold(FoldAdaptor adaptor) {
  auto list = dyn_cast_if_present<ArrayAttr>(adaptor.getList());
  if (!list || list.size() >= maxAppendedElements)
    return {};
  SmallVector<Attribute> elements(list.getValue());
  elements.push_back(adaptor.getElement());
  return isList(elements) ? ArrayAttr::get(getContext(), elements)
                          : Attribute();
}

OpFoldResult ListContainsOp::fold(FoldAdaptor adaptor) {
  auto list = dyn_cast_if_present<ArrayAttr>(adaptor.getList());
  Attribute wanted = adaptor.getElement();
  if (!list || !isScalar(wanted))
    return {};
  return BoolAttr::get(getContext(), llvm::any_of(list, [&](Attribute element) {
                         return isa<FloatAttr>(wanted)
                                    ? getNumber(element) == getNumber(wanted)
                                    : element == wanted;
                       }));
}

OpFoldResult DivideOp::fold(FoldAdaptor adaptor) {
  auto a = getNumber(adaptor.getLhs()), b = getNumber(adaptor.getRhs());
  return a && b && *b != 0 ? makeNumber(*this, *a / *b) : Attribute();
}

LogicalResult DivideOp::canonicalize(DivideOp op, PatternRewriter &rewriter) {
  APFloat divisor(0.0);
  if (!matchPattern(op.getRhs(), m_ConstantFloat(&divisor)) || divisor.isZero())
    return failure();
  rewriter.replaceOpWithNewOp<arith::DivFOp>(op, op.getLhs(), op.getRhs());
  return success();
}

std::pair<Value, Value> DivideOp::buildLanes(ImplicitLocOpBuilder &builder,
                                             ValueRange lanes) {
  Value quotient = arith::DivFOp::create(builder, lanes[0], lanes[1]);
  Value zero = createDefault(builder, builder.getLoc(), quotient.getType());
  return {quotient, arith::CmpFOp::create(builder, arith::CmpFPredicate::OEQ,
                                          lanes[1], zero)};
}

OpFoldResult RemainderOp::fold(FoldAdaptor adaptor) {
  auto a = getNumber(adaptor.getLhs()), b = getNumber(adaptor.getRhs());
  return a && b && *b != 0 ? makeNumber(*this, base::getRemainder(*a, *b))
                           : Attribute();
}

/// With a whole divisor, and both below 2^52, the product is exact, so only the
/// difference rounds, as it does in `getRemainder`. The quotient can be wrong
/// only by having been rounded up to a whole number, which leaves less than 0.
std::pair<Value, Value> RemainderOp::buildLanes(ImplicitLocOpBuilder &builder,
                                                ValueRange lanes) {
  using enum arith::CmpFPredicate;
  Value dividend = lanes[0], divisor = lanes[1];
  auto getNumber = [&](double number) -> Value {
    TypedAttr value = builder.getF64FloatAttr(number);
    if (auto vector = dyn_cast<VectorType>(dividend.getType()))
      value = DenseElementsAttr::get(vector, number);
    return arith::ConstantOp::create(builder, value);
  };
  Value zero = getNumber(0), limit = getNumber(0x1p52);
  Value times = math::FloorOp::create(
      builder, arith::DivFOp::create(builder, dividend, divisor));
  Value rest = arith::SubFOp::create(
      builder, dividend, arith::MulFOp::create(builder, times, divisor));
  Value fails = arith::CmpFOp::create(builder, OLT, rest, zero);
  auto failIf = [&](arith::CmpFPredicate how, Value left, Value right) {
    fails = arith::OrIOp::create(
        builder, fails, arith::CmpFOp::create(builder, how, left, right));
  };
  failIf(OGE, math::AbsFOp::create(builder, dividend), limit);
  failIf(OGE, divisor, limit);
  failIf(OLE, divisor, zero);
  failIf(UNE, divisor, math::FloorOp::create(builder, divisor));
  // A remainder of 0 has the dividend's sign.
  Value isZero = arith::CmpFOp::create(builder, OEQ, rest, zero);
  return {arith::SelectOp::create(
              builder, isZero, arith::MulFOp::create(builder, dividend, zero),
              rest),
          fails};
}

OpFoldResult PowerOp::fold(FoldAdaptor adaptor) {
  auto a = getNumber(adaptor.getLhs()), b = getNumber(adaptor.getRhs());
  return a && b && !(*a == 0 && *b < 0) ? makeNumber(*this, std::pow(*a, *b))
                                        : Attribute();
}
