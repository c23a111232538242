// The emitter's part for the elements of lists and the entries of tables.
//
// Lists are values, yet a variable's list is changed where it is. That is right
// because any read that could keep the list goes through `bourse.list.share`.

#include "Emitter.h"
#include "Primitives.h"
#include "Tidy.h"

using mlir::Value;

namespace bourse::stl {

/// Whether `expression` is sure to leave `list` as it is.
static bool isInert(const Expression &expression, const Variable *list) {
  bool isSure = true;
  forEachPart(expression, [&](const Expression &part) {
    isSure &= part.kind != Expression::Assignment &&
              !(part.callee && !part.callee->isInLibrary && list->isShared);
  });
  return isSure;
}

void Emitter::borrowList(const Expression &call) {
  if (call.primitive && (call.name == "len" || call.name == "at") &&
      call.operands.front().kind == Expression::Name &&
      isInert(call.operands.back(), call.operands.front().variable))
    borrowed.insert(&call.operands.front());
}

bool Emitter::tryToPush(const Expression &assignment) {
  const Expression *list = findExtendedList(assignment);
  if (!list || !isInert(assignment.operands.back(), list->variable))
    return false;
  const Expression &call = assignment.operands.back();
  Value element = emitAs(call.operands.back(), Type::Element);
  moveTo(call.offset);
  write(*list->variable,
        ListPushOp::create(builder, read(*list->variable), element));
  return true;
}

Value Emitter::emitName(const Expression &name) {
  Value value = read(*name.variable);
  if (!name.variable->isChangedInPlace || borrowed.contains(&name))
    return value;
  auto share = ListShareOp::create(builder, value);
  giveName(share, name.name.drop_front());
  return share;
}

Value Emitter::emitIndex(const Expression &index) {
  const Variable &variable = *index.operands.front().variable;
  Value key = emitAs(index.operands.back(),
                     variable.isTable ? Type::String : Type::Number);
  moveTo(index.offset);
  if (!variable.isTable)
    return convert(ListAtOp::create(builder, read(variable), key), index.type);
  Value slot = TableSlotOp::create(builder, key);
  Value entry = TableGetOp::create(builder, read(variable), slot);
  giveName(entry.getDefiningOp(), variable.name.drop_front());
  return isInExpression
             ? VariableOp::create(builder, variable.name, entry, false)
             : entry;
}

void Emitter::emitIndexTarget(const Expression &index, Value value) {
  const Variable &variable = *index.operands.front().variable;
  Value key = emitAs(index.operands.back(),
                     variable.isTable ? Type::String : Type::Number);
  moveTo(index.offset);
  value = convert(value, variable.isTable ? Type::Number : Type::Element);
  if (!variable.isTable)
    return write(variable,
                 ListSetOp::create(builder, read(variable), key, value));
  Value slot = TableSlotOp::create(builder, key);
  write(variable, TableSetOp::create(builder, read(variable), slot, value));
}

} // namespace bourse::stl
