// The out-of-line entry points of `bourse.grid` and `bourse.real`.

#include "bourse/Base/Error.h"
#include "runtime/grid/Machine.h"
#include "runtime/grid/store/Names.h"
#include "runtime/grid/store/Operators.h"
#include "runtime/grid/store/Spelling.h"

namespace bourse::rt {

/// Takes up the caller's depth, since what follows may call back.
static Machine &at(Machine *machine, Depth depth) {
  machine->depth = static_cast<int32_t>(depth);
  return *machine;
}

/// Compiled code keeps its values on the stack, so this is a safe point.
static Value collectAround(Machine *machine, Value result) {
  machine->collectIfDue();
  return result;
}

void bourseGridMismatch(Site site) {
  fail(site, "the compiled code does not match its grid");
}

void bourseGridAddFile(Machine *machine, Site site, const String *path,
                       const String *text) {
  machine->addFile(site, path->view(), text->view());
}

void bourseGridAddOrigins(Machine *machine, const String *bytes) {
  machine->addOrigins(bytes->view());
}

void bourseGridAddBody(Machine *machine, Site site, int32_t body,
                       int32_t isFrameless, BodyFunction *function) {
  if (machine->options.interprets)
    return;
  if (body >= std::ssize(machine->code))
    bourseGridMismatch(site);
  machine->code[body].function = function;
  machine->code[body].isFrameless = isFrameless;
}

Scope *bourseGridSomeScope(Machine *machine, Site site) {
  if (machine->files.empty())
    bourseGridMismatch(site);
  return machine->files.front().scope;
}

void bourseGridRun(Machine *machine) { machine->runFiles(); }
void bourseGridRepeat(Machine *) { throw Finished(); }
void bourseGridFinish(Machine *machine, Site site, Value shown) {
  machine->finish(site, shown);
}

Value bourseGridLeave(Machine *machine, Exit kind, int32_t instruction) {
  machine->lastExit.kind = kind;
  machine->lastExit.instruction = instruction;
  return Value::Unknown;
}

static const Instruction &getDeclaration(Site site, Scope *scope,
                                         int32_t instruction) {
  if (!scope->visits.has(instruction) ||
      scope->body->instructions[instruction].variable == noInstruction)
    bourseGridMismatch(site);
  return scope->body->instructions[instruction];
}

bool bourseGridKeep(Machine *machine, Site site, Depth depth, int32_t index,
                    Scope *scope) {
  const Instruction &instruction = getDeclaration(site, scope, index);
  const Variable &variable = scope->variables[instruction.variable];
  if (!variable.isSettled)
    return false;
  machine->lastExit.declarationEnd =
      at(machine, depth)
          .declare(site, *scope, *instruction.statement, &variable,
                   variable.value, true);
  return true;
}

void bourseGridDeclare(Machine *machine, Site site, Depth depth, int32_t index,
                       Scope *scope, Value value) {
  const Instruction &instruction = getDeclaration(site, scope, index);
  machine->lastExit.declarationEnd =
      at(machine, depth)
          .declare(site, *scope, *instruction.statement,
                   &scope->variables[instruction.variable], value, false);
}

static Variable &findBound(Machine &machine, Site site, const String *name,
                           int32_t reach, int32_t slot, Scope &scope) {
  if (scope.bindings.has(slot) && scope.bindings[slot].binder)
    return scope.bindings[slot];
  Variable &named = lookUp(site, scope, name->view(), reach);
  Variable &variable = followReferences(named);
  scope.bindings.bind(machine, slot, variable,
                      &variable != &named && named.scope == &scope);
  return variable;
}

/// While all scopes are as planned, a look-up reads no grid.
Value bourseGridPeekSlowly(Machine *machine, const String *name, int32_t reach,
                           int32_t slot, Scope *scope) {
  Value value = Value::Unknown;
  if (!machine->hasRewrites)
    attempt([&] {
      Variable &variable = findBound(*machine, {}, name, reach, slot, *scope);
      value = variable.declaration && !variable.isReference() &&
                      (variable.declaration->hasBody() ||
                       variable.declaration->value.isConstant())
                  ? machine->read({}, variable)
                  : variable.value;
    });
  return value;
}

/// Between Booleans, or texts of one length, no debris is harmful.
bool bourseGridTryStoreSlowly(Variable *variable, Value value) {
  Scope &scope = *variable->scope;
  return (isFlag(value) || measure(scope.store, value) ==
                               measure(scope.store, variable->value)) &&
         scope.deferred.add(*variable, value, {});
}

Value bourseGridLoadSlowly(Machine *machine, Site site, Depth depth,
                           const String *name, int32_t reach, int32_t slot,
                           Scope *scope) {
  return machine->read(
      site, findBound(at(machine, depth), site, name, reach, slot, *scope));
}

void bourseGridStoreSlowly(Machine *machine, Site site, Depth depth,
                           const String *name, int32_t reach, int32_t slot,
                           Scope *scope, Value value) {
  Variable &bound =
      findBound(at(machine, depth), site, name, reach, slot, *scope);
  // An error must name the variable itself, not where its reference leads.
  if (!machine->tryWrite(site, bound, value))
    machine->write(site, lookUp(site, *scope, name->view(), reach), value);
  machine->collectIfDue();
}

void bourseGridStoreElementSlowly(Machine *machine, Site site, Depth depth,
                                  const String *name, int32_t reach,
                                  int32_t slot, Scope *scope, Value index,
                                  Value element) {
  Variable &bound =
      findBound(at(machine, depth), site, name, reach, slot, *scope);
  if (machine->tryWriteElement(site, bound, index, element))
    return machine->collectIfDue();
  Value whole = replaceElement(*machine, site, machine->read(site, bound),
                               {&index, 1}, element);
  bourseGridStoreSlowly(machine, site, depth, name, reach, slot, scope, whole);
}

static const Place &getPlace(Site site, Value value) {
  auto *place = unboxAs<Place>(value);
  if (!place)
    bourseGridMismatch(site);
  return *place;
}

Value bourseGridPlace(Machine *machine, const String *name, int32_t reach,
                      Scope *scope) {
  return collectAround(
      machine, toValue(makePlace(*scope, {std::string(name->view()), reach})));
}

Value bourseGridMemberPlace(Machine *machine, Site site, const String *name,
                            Value owner) {
  return collectAround(machine,
                       toValue(makeMemberPlace(site, owner, name->view())));
}

Value bourseGridElementPlace(Machine *machine, Site site, Value sequence,
                             Value index) {
  return toValue(makeElementPlace(getPlace(site, sequence), index));
}

Value bourseGridRead(Machine *machine, Site site, Depth depth, Value place) {
  return at(machine, depth).read(site, getPlace(site, place));
}

void bourseGridWrite(Machine *machine, Site site, Depth depth, Value place,
                     Value value) {
  at(machine, depth).write(site, getPlace(site, place), value);
}

Value bourseGridMemberSlowly(Machine *machine, Site site, Depth depth,
                             const String *name, Value owner) {
  return at(machine, depth).getMember(site, owner, name->view());
}

Value bourseGridElementSlowly(Machine *machine, Site site, Value sequence,
                              Value index) {
  return collectAround(machine, getElement(*machine, site, sequence, index));
}

Value bourseGridReplace(Machine *machine, Site site, const Value *operands,
                        int64_t count) {
  return replaceElement(*machine, site, operands[0],
                        {operands + 2, operands + count}, operands[1]);
}

bool bourseGridIsUndeclared(const String *name, Scope *scope) {
  std::string_view word = name->view();
  return ((word == "break" || word == "continue") && scope->seesJumps()) ||
         !findOutward(scope, word);
}

Value bourseGridArray(Machine *machine, const Value *items, int64_t count) {
  return collectAround(machine, toValue(machine->heap.make<ArrayBox>(
                                    std::vector(items, items + count))));
}

Value bourseGridInstance(Machine *machine, Site site, int64_t number) {
  return getInstance(*machine, site, number);
}

Value bourseGridCall(Machine *machine, Site site, Depth depth,
                     const Value *operands, int64_t count) {
  return collectAround(
      machine, at(machine, depth)
                   .call(site, operands[0], {operands + 1, operands + count}));
}

bool bourseGridTakesReference(int32_t index, Value callee) {
  return Machine::takesReference(callee, index);
}

void bourseGridCheck(Machine *machine, Site site, int32_t body,
                     int32_t parameter, Value value) {
  const Statement *header = body < std::ssize(machine->code)
                                ? machine->code[body].body->header
                                : nullptr;
  if (!header || parameter >= std::ssize(header->parameters))
    bourseGridMismatch(site);
  Machine::checkSignature(site, *header, parameter, value);
}

Value bourseGridArgument(Machine *machine, Site site, int32_t index) {
  if (index >= std::ssize(machine->arguments))
    bourseGridMismatch(site);
  return machine->arguments[index];
}

void bourseGridNotBoolean(Site site, Value value) {
  test(site, value);
  __builtin_unreachable();
}

Value bourseGridTextSlowly(Machine *machine, const String *text) {
  Value &value = machine->textConstants[text];
  return value != Value::Unknown ? value
                                 : value = machine->makeText(text->view());
}

Value bourseRealConstant(Machine *machine, const String *text) {
  Value &value = machine->numberConstants[text];
  return value != Value::Unknown
             ? value
             : value = makeNumber(machine->heap, parseExact(text->view()));
}

Value bourseRealCalculate(Machine *machine, Site site, Arithmetic op, Value lhs,
                          Value rhs) {
  return collectAround(machine, calculate(*machine, site, op, lhs, rhs));
}

Value bourseRealDivideDown(Machine *machine, Site site, Value lhs, Value rhs) {
  return collectAround(machine, divideDown(*machine, site, lhs, rhs));
}

Value bourseRealNegate(Machine *machine, Site site, Value operand) {
  return collectAround(machine, negate(*machine, site, operand));
}

bool bourseRealCompareSlowly(Site site, Comparison comparison, Value lhs,
                             Value rhs) {
  return compare(site, comparison, lhs, rhs);
}

} // namespace bourse::rt
