#include "StructuredBuilder.h"

#include "bourse/Frontend/Import.h"

#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;

namespace bourse::stl {

Value StructuredBuilder::read(Key key, Type type) {
  Value value = values.lookup(key);
  return value ? value : createDefault(*this, getLoc(), type);
}

void StructuredBuilder::write(Key key, Value value) {
  if (undo)
    undo->insert({key, values.lookup(key)});
  values[key] = value;
}

llvm::MapVector<StructuredBuilder::Key, Value>
StructuredBuilder::isolate(function_ref<void()> body) {
  llvm::MapVector<Key, Value> changed;
  auto *outer = std::exchange(undo, &changed);
  body();
  undo = outer;
  for (auto &[key, value] : changed)
    std::swap(value, values[key]);
  return changed;
}

Value StructuredBuilder::emitIf(Value condition, Arm thenArm, Arm elseArm) {
  struct Branch {
    Region region;
    Value result;
    Location end;
    llvm::MapVector<Key, Value> assigned;
  };
  Location loc = getLoc();
  InsertPoint outside = saveInsertionPoint();
  Branch branches[] = {{{}, {}, loc}, {{}, {}, loc}};
  llvm::MapVector<Key, Type> merged;
  for (auto [branch, arm] : llvm::zip(branches, std::array{thenArm, elseArm})) {
    setLoc(loc);
    createBlock(&branch.region);
    if (arm)
      branch.assigned = isolate([&] { branch.result = arm(); });
    branch.end = getLoc();
    for (auto [key, value] : branch.assigned)
      merged.insert({key, value.getType()});
  }

  SmallVector<Value> yielded;
  for (Branch &branch : branches) {
    setLoc(branch.end);
    setInsertionPointToEnd(&branch.region.front());
    yielded.clear();
    for (auto [key, type] : merged) {
      Value assigned = branch.assigned.lookup(key);
      yielded.push_back(assigned ? assigned : read(key, type));
    }
    if (branch.result)
      yielded.push_back(branch.result);
    scf::YieldOp::create(*this, yielded);
  }
  setLoc(loc);
  restoreInsertionPoint(outside);
  auto op = scf::IfOp::create(*this, ValueRange(yielded).getTypes(), condition,
                              /*addThenBlock=*/false, /*addElseBlock=*/false);
  op.getThenRegion().takeBody(branches[0].region);
  if (elseArm || !yielded.empty())
    op.getElseRegion().takeBody(branches[1].region);
  for (auto [entry, result] : llvm::zip(merged, op.getResults()))
    write(entry.first, result);
  return branches[0].result ? op.getResults().back() : Value();
}

void StructuredBuilder::emitWhile(const llvm::MapVector<Key, Type> &carried,
                                  Arm condition, function_ref<void()> body) {
  auto readAll = [&] {
    return llvm::map_to_vector(
        carried, [&](auto entry) { return read(entry.first, entry.second); });
  };
  auto writeAll = [&](ValueRange newValues) {
    for (auto [entry, value] : llvm::zip_equal(carried, newValues))
      write(entry.first, value);
  };
  Location loc = getLoc();
  SmallVector<Value> initial = readAll();
  SmallVector<Type> types(ValueRange(initial).getTypes());
  SmallVector<Location> locs(types.size(), loc);
  auto op = scf::WhileOp::create(*this, types, initial);
  isolate([&] {
    writeAll(createBlock(&op.getBefore(), {}, types, locs)->getArguments());
    Value goesOn = condition();
    scf::ConditionOp::create(*this, goesOn, readAll());
  });
  isolate([&] {
    writeAll(createBlock(&op.getAfter(), {}, types, locs)->getArguments());
    body();
    scf::YieldOp::create(*this, readAll());
  });
  setLoc(loc);
  setInsertionPointAfter(op);
  writeAll(op.getResults());
}

} // namespace bourse::stl
