// Folders of the operations in RealOps.td. They use the runtime's arithmetic,
// so folding cannot change a result.

#include "bourse/Dialect/Bourse.h"

#include "bourse/Base/Error.h"
#include "runtime/reals/Number.h"

#include "llvm/Support/JSON.h"

using namespace mlir;
using namespace bourse;

/// Larger constants would cost the compiler more than they save the program.
static constexpr size_t maxFoldedText = 1024;
static constexpr int64_t maxFoldedBits = 4096;

static std::optional<int64_t> parseSmall(StringRef spelling) {
  int64_t integer = 0;
  if (spelling.getAsInteger(10, integer) || !llvm::isInt<63>(integer))
    return std::nullopt;
  return integer;
}

static std::optional<rt::Number> getNumber(Attribute value) {
  auto real = dyn_cast_if_present<RealAttr>(value);
  if (!real || real.getSpelling().size() > maxFoldedText)
    return std::nullopt;
  return rt::parseExact(real.getSpelling().getValue());
}

static std::optional<int64_t> getSmall(Attribute value) {
  auto real = dyn_cast_if_present<RealAttr>(value);
  return real ? parseSmall(real.getSpelling()) : std::nullopt;
}

static std::optional<StringRef> getText(Attribute value) {
  auto text = dyn_cast_if_present<StringAttr>(value);
  if (!text || text.size() > maxFoldedText || !llvm::json::isUTF8(text))
    return std::nullopt;
  return text.getValue();
}

/// An irrational has no constant: its text is an expression.
static Attribute makeConstant(MLIRContext *context, const rt::Number &number) {
  if (number.value.getTerm())
    return {};
  return RealAttr::get(context, StringAttr::get(context, number.spell()));
}

/// Whether the power takes next to no time, which a large one or a root of a
/// large number does not.
static bool isQuickPower(const rt::Real &base, const rt::Real &exponent) {
  if (!base.isRational() || !exponent.isRational())
    return true;
  mpq_class factor = base.toRational(), times = exponent.toRational();
  int64_t bits = std::max(rt::countBits(factor.get_num()),
                          rt::countBits(factor.get_den()));
  return abs(times.get_num()) * bits <= maxFoldedBits &&
         (times.get_den() == 1 || (bits <= 32 && times.get_den() <= 64));
}

std::optional<int64_t> RealConstantOp::getSmall() {
  return parseSmall(getValue());
}

OpFoldResult RealConstantOp::fold(FoldAdaptor) {
  return RealAttr::get(getContext(), getValueAttr());
}

OpFoldResult RealCalculateOp::fold(FoldAdaptor adaptor) {
  if (auto a = getText(adaptor.getLhs()), b = getText(adaptor.getRhs());
      a && b && getKind() == Arithmetic::Add)
    return StringAttr::get(getContext(), *a + *b);
  auto lhs = getNumber(adaptor.getLhs()), rhs = getNumber(adaptor.getRhs());
  if (!lhs || !rhs ||
      (getKind() == Arithmetic::Power && !isQuickPower(lhs->value, rhs->value)))
    return {};
  Attribute result;
  base::attempt([&] {
    result = makeConstant(
        getContext(), {rt::calculate(static_cast<base::Arithmetic>(getKind()),
                                     lhs->value, rhs->value),
                       lhs->notation});
  });
  return result;
}

OpFoldResult RealNegateOp::fold(FoldAdaptor adaptor) {
  std::optional<rt::Number> number = getNumber(adaptor.getOperand());
  return number ? makeConstant(getContext(), {-number->value, number->notation})
                : Attribute();
}

OpFoldResult RealCompareOp::fold(FoldAdaptor adaptor) {
  Attribute lhs = adaptor.getLhs(), rhs = adaptor.getRhs();
  auto answer = [&](const auto &a, const auto &b) {
    return BoolAttr::get(
        getContext(),
        base::holds(static_cast<base::Comparison>(getPredicate()), a, b));
  };
  if (auto a = getNumber(lhs), b = getNumber(rhs); a && b)
    return answer(a->value, b->value);
  // UTF-8 is ordered as its code points are.
  if (auto a = getText(lhs), b = getText(rhs); a && b)
    return answer(*a, *b);
  auto isKnown = llvm::IsaPred<RealAttr, StringAttr, LiteralAttr>;
  if (!lhs || !rhs || !isKnown(lhs) || !isKnown(rhs) ||
      getPredicate() > Comparison::NotEqual ||
      (!isa<LiteralAttr>(lhs) && lhs.getTypeID() == rhs.getTypeID()))
    return {};
  return BoolAttr::get(getContext(),
                       (lhs == rhs) == (getPredicate() == Comparison::Equal));
}

OpFoldResult RealIsSmallOp::fold(FoldAdaptor adaptor) {
  if (getSmall(adaptor.getOperand()) ||
      getOperand().getDefiningOp<RealFromIntegerOp>())
    return BoolAttr::get(getContext(), true);
  if (Operation *source = getOperand().getDefiningOp();
      source && source->hasTrait<NeverNumber>())
    return BoolAttr::get(getContext(), false);
  return {};
}

OpFoldResult RealToIntegerOp::fold(FoldAdaptor adaptor) {
  if (std::optional<int64_t> integer = getSmall(adaptor.getOperand()))
    return IntegerAttr::get(getType(), *integer);
  return {};
}

OpFoldResult RealFromIntegerOp::fold(FoldAdaptor adaptor) {
  auto integer = dyn_cast_if_present<IntegerAttr>(adaptor.getOperand());
  if (!integer)
    return {};
  return makeConstant(getContext(),
                      rt::Real(llvm::SignExtend64<63>(integer.getInt())));
}
